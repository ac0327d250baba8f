import { walkXml, type Attributes } from "../../../core/syntax/xml.ts";
import { statedTime, type Dated, type StatedTime } from "./max-age.ts";
import { badReport } from "./reports.ts";

export type Outcome = "passed" | "flaky" | "skipped" | "failed";

export interface TestCase {
  /** `classname.name`. */
  readonly name: string;
  /** The name as filters see it. */
  readonly spelled: string;
  outcome: Outcome;
  /** A failure of a whole suite. It may hide any test, so no filter leaves it out. */
  wholeSuite: boolean;
}

export interface JunitReport extends Dated {
  readonly cases: readonly TestCase[];
}

const SUITES = ["testsuites", "testsuite"];
const WORST_LAST: readonly Outcome[] = ["passed", "flaky", "skipped", "failed"];
const MARKS = new Map<string, Outcome>([
  ["failure", "failed"],
  ["error", "failed"],
  ["rerunfailure", "failed"],
  ["rerunerror", "failed"],
  ["skipped", "skipped"],
  ["flakyfailure", "flaky"],
  ["flakyerror", "flaky"],
]);

/** Evens out how systems spell a name, or a filter could find a test in one report and miss its failure in another. */
export function oneSpelling(name: string): string {
  return name.normalize().replaceAll("\\", "/").replace(/\s/g, " ");
}

const named = (name: string): Pick<TestCase, "name" | "spelled"> => ({ name, spelled: oneSpelling(name) });

export function parseJunit(text: string, file: string): JunitReport {
  const cases: TestCase[] = [];
  const times = new Set<StatedTime>();
  const suites: { attributes: Attributes; time: StatedTime; firstCase: number; instant: TestCase[] }[] = [];
  let current: TestCase | undefined;
  const failSuite = (name: string | undefined): void =>
    void cases.push({ ...named(`${name ?? file} (the suite itself)`), outcome: "failed", wholeSuite: true });

  walkXml(text, (fault, line) => badReport(file, fault, line), {
    roots: SUITES,
    open(name, attributes) {
      const [suite, mark] = [suites.at(-1), MARKS.get(name)];
      if (SUITES.includes(name)) {
        const time = statedTime(attributes.timestamp) ?? suite?.time;
        suites.push({ attributes, time, firstCase: cases.length, instant: [] });
      } else if (name === "testcase") {
        const parts = new Set([attributes.classname, attributes.name].map((part) => part?.trim()).filter(Boolean));
        current = { ...named([...parts].join(".")), outcome: statedOutcome(attributes), wholeSuite: !attributes.name };
        cases.push(current);
        if (attributes.time === "0") suite?.instant.push(current);
      } else if (mark && current) {
        if (WORST_LAST.indexOf(mark) > WORST_LAST.indexOf(current.outcome)) current.outcome = mark;
        // pytest's word for a module that it could not import.
        if (attributes.message === "collection failure") current.wholeSuite = true;
      } else if (mark === "failed") failSuite(suite?.attributes.name);
    },
    close(name) {
      if (name === "testcase" && current) {
        current.wholeSuite &&= current.outcome === "failed";
        const time = suites.at(-1)?.time;
        // GoogleTest dates a suite that never ran at 1970.
        if (current.outcome !== "skipped" || (typeof time === "object" && time.ms > Date.UTC(1971))) times.add(time);
        current = undefined;
      }
      const suite = SUITES.includes(name) ? suites.pop() : undefined;
      if (!suite) return;
      // jest-junit writes a `test.todo` as a pass that took no time, and leaves it out of the suite's count.
      if (suites.length > 0 && cases.length - suite.firstCase > Number(suite.attributes.tests))
        for (const test of suite.instant) if (test.outcome === "passed") test.outcome = "skipped";
      // A count may be written by locale, as 1,024.
      if (![suite.attributes.failures, suite.attributes.errors].some((count) => /^[^-]*[1-9]/.test(count ?? "")))
        return;
      const explained = cases.slice(suite.firstCase).some(({ outcome }) => outcome === "failed" || outcome === "flaky");
      if (!explained) failSuite(suite.attributes.name);
    },
  });
  return { file, cases, times: [...times] };
}

/** CTest and GoogleTest mark a disabled test by an attribute alone. A word that is not known is no pass. */
function statedOutcome({ status, result }: Attributes): Outcome {
  const words = [status, result].filter(Boolean) as string[];
  if (words.some((word) => /^(?:fail|error)/i.test(word))) return "failed";
  return words.every((word) => /^(?:run|completed|pass|passed|success|ok)$/i.test(word)) ? "passed" : "skipped";
}

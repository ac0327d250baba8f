import * as v from "valibot";
import { fail } from "../../../core/model/diagnostic.ts";
import { substringIndex } from "../../../core/model/lookup.ts";
import { didYouMean } from "../../../core/model/wording.ts";
import type { EvidenceContext, Validator } from "../types.ts";
import { readConfiguration, texts } from "./configuration.ts";
import { oneSpelling, parseJunit, type TestCase } from "./junit-report.ts";
import { checkAge, maxAge } from "./max-age.ts";
import { readReports, verdict } from "./reports.ts";

export const KEYS = {
  path: texts,
  filter: v.optional(texts),
  rule: v.optional(v.picklist(["all", "share"]), "all"),
  flaky: v.optional(v.picklist(["pass", "fail"]), "pass"),
  max_age: maxAge,
};

export const validate: Validator = async ({ configuration }, context) => {
  const { path, filter, rule, flaky, max_age } = await readConfiguration(KEYS, configuration);
  const { reports, all } = await readCases(path, context);
  if (all.cases.length === 0)
    fail("report-empty", `${path.join(", ")} holds no test cases`, "check that the tests ran");
  const cases = filter ? select(all, filter) : all.cases;
  const age = checkAge(reports, max_age);
  const unclean = cases.filter(({ outcome }) => outcome !== "passed");
  const passed = cases.length - unclean.filter(({ outcome }) => outcome !== "flaky" || flaky === "fail").length;
  const score = rule === "share" ? passed / cases.length : Number(passed === cases.length);
  const details = unclean.map(({ outcome, name }) => `${outcome}: ${name}`).sort();
  return { ...verdict(score, `${passed} of ${cases.length} tests passed`, details), ...age };
};

/** The names of the tests that it judges. */
export async function judged(configuration: unknown, context: EvidenceContext): Promise<string[]> {
  const { path, filter } = await readConfiguration(KEYS, configuration);
  const { all } = await readCases(path, context);
  return (filter ? select(all, filter) : all.cases).map(({ name }) => name);
}

async function readCases(path: readonly string[], context: EvidenceContext) {
  const reports = await readReports("JUnit", path, parseJunit, context);
  const all = context.once(`test-cases ${JSON.stringify(path)}`, () =>
    searchable(reports.flatMap(({ cases }) => cases)),
  );
  return { reports, all };
}

function searchable(cases: readonly TestCase[]) {
  const candidates = substringIndex(cases.map(({ spelled }) => spelled));
  return { cases, candidates, wholeSuites: cases.filter(({ wholeSuite }) => wholeSuite) };
}

type Searchable = ReturnType<typeof searchable>;

/** Each filter must find a test, or a deleted test would go unnoticed. */
function select({ cases, wholeSuites, candidates }: Searchable, filters: readonly string[]): TestCase[] {
  const chosen = new Set(wholeSuites);
  for (const filter of filters) {
    const pieces = oneSpelling(filter).split("*");
    const found = candidates(pieces)
      .map((place) => cases[place] as TestCase)
      .filter(({ spelled }) => holdsInOrder(spelled, pieces));
    if (found.length === 0) {
      const names = cases.map(({ name }) => name);
      const lower = pieces.map((piece) => piece.toLowerCase());
      const otherCase = cases.find(({ spelled }) => holdsInOrder(spelled.toLowerCase(), lower))?.name;
      const nextStep =
        otherCase === undefined
          ? didYouMean(filter, names, `write a part of a test's name, such as ${names[0] ?? ""}`)
          : `case counts: write it as in ${otherCase}`;
      fail("filter-unmatched", `the filter "${filter}" matches none of the ${cases.length} tests`, nextStep);
    }
    for (const test of found) chosen.add(test);
  }
  return [...chosen];
}

function holdsInOrder(name: string, pieces: readonly string[]): boolean {
  let from = 0;
  return pieces.every((piece) => {
    const at = name.indexOf(piece, from);
    from = at + piece.length;
    return at >= 0;
  });
}

// A case with one leaf for each kind of thing that a score rests on, and what its scores must be, worked out by hand.
import { cites, graphFile, itemFile } from "../../support/cases.ts";
import { Repo } from "../../support/repo.ts";

/** What a person can review, by the item that it belongs to. */
export interface Causes {
  "EV-EXPERT": number;
  "EV-TESTS": { hasFailing: boolean };
  "EV-SOAK": { passes: boolean; hasPlugin: boolean };
  "EV-ARTIFACT": number;
  "EV-PINNED": number;
  "EV-FOLDER": number;
  "D-1": number;
}
export type Name = keyof Causes;

export interface State {
  causes: Causes;
  /** As they were when each was last reviewed. */
  reviewed: Causes;
  /** Whether the second test of the report that stays passed in its last run. */
  runPassed: boolean;
  top: string;
  folder: string;
  need: number;
  blankLines: number;
}

export const SUPPLIED = [0.2, 0.5, 0.9];
const LEAVES = ["EV-EXPERT", "EV-TESTS", "EV-SOAK", "EV-ARTIFACT", "EV-PINNED", "EV-FOLDER"] as const;
export const NAMES: readonly Name[] = [...LEAVES, "D-1"];

/** A leaf's score; for the defeater, the share of its claim that it leaves. */
export function valueOf({ causes, runPassed }: State, name: Name) {
  if (name === "EV-TESTS") return (runPassed ? 2 : 1) / (causes[name].hasFailing ? 3 : 2);
  if (name === "EV-SOAK") return Number(causes[name].passes || causes[name].hasPlugin);
  return name === "D-1" ? 1 - causes[name] : causes[name];
}

export function topScore(state: State) {
  return (LEAVES.reduce((sum, name) => sum + valueOf(state, name), 0) / LEAVES.length) * valueOf(state, "D-1");
}

export const report = (...tests: [name: string, passed: boolean][]) =>
  `<testsuite>${tests.map(([name, passed]) => `<testcase name="${name}">${passed ? "" : "<failure/>"}</testcase>`).join("")}</testsuite>\n`;

const supplier = (score: number) => ({
  ".dotstop.dot": graphFile(["V-SAFE"]),
  "surety.yaml": "strict: true\n",
  "V-SAFE.md": itemFile("The valve is safe.", `${cites("e.txt")}score: ${score}`),
  "e.txt": "log\n",
});

/** The same claim, exported at each of the scores in `SUPPLIED`. */
export async function artifacts() {
  const exported = SUPPLIED.map(async (score) => {
    const repo = await Repo.create(supplier(score)).reviewAll();
    repo.commit();
    await repo.ok("export --artifact v.json --project-name valve");
    return [score, repo.read("v.json")] as const;
  });
  return new Map(await Promise.all(exported));
}

export async function start(artifact: string): Promise<[Repo, State]> {
  const upstream = (reference: string) => `references: [{${reference}, roots: [V-SAFE]}]\nevidence: [{type: upstream}]`;
  const items = {
    "TOP-1": "",
    "EV-EXPERT": `${cites("e.txt")}score: 0.2`,
    "EV-TESTS": 'evidence: {type: junit, configuration: {path: "reports/*.xml", rule: share}}',
    "EV-SOAK": "evidence: {type: command, configuration: {name: soak}}",
    "EV-ARTIFACT": upstream("type: artifact, path: cited.json"),
    "EV-PINNED": upstream("type: module, name: P"),
    "EV-FOLDER": upstream("type: module, name: F"),
    "D-1": "defeats: [TOP-1]\nstrength: 0.5",
  };
  const files = {
    ".dotstop.dot": graphFile(
      Object.keys(items),
      LEAVES.map((name) => `TOP-1 -> ${name}`),
    ),
    ...Object.fromEntries(
      Object.entries(items).map(([name, keys]) => [`items/${name}.md`, itemFile(`${name} bears on TOP-1.`, keys)]),
    ),
    ...Object.fromEntries(Object.entries(supplier(0.2)).map(([path, text]) => [`valve/${path}`, text])),
    ".needs.dot": graphFile(["USE-STACK"]),
    "items/USE-STACK.md": itemFile("Provide 1 kB of stack."),
    "surety.yaml": "strict: true\ncommands: {soak: [sh, soak.sh]}\n",
    "e.txt": "log\n",
    "soak.sh": "exit 1\n",
    "reports/a.xml": report(["a", true], ["b", false]),
    "reports/failing.xml": report(["c", false]),
    "cited.json": artifact,
    "pinned.json": artifact,
  };
  const repo = Repo.create(Object.fromEntries(Object.entries(files).map(([path, text]) => [`case/${path}`, text])));
  await repo.ok("-C case/valve manage set-item V-SAFE");
  repo.commit();
  await repo.ok("-C case module add P pinned.json -d needs");
  await repo.ok("-C case module add F valve -d needs");
  await repo.ok(["-C", "case", "manage", "set-item", "--links", ...Object.keys(items)]);
  repo.commit();
  const causes: Causes = {
    ...{ "EV-EXPERT": 0.2, "EV-TESTS": { hasFailing: true }, "EV-SOAK": { passes: false, hasPlugin: false } },
    ...{ "EV-ARTIFACT": 0.2, "EV-PINNED": 0.2, "EV-FOLDER": 0.2, "D-1": 0.5 },
  };
  const reviewed = structuredClone(causes);
  return [repo, { causes, reviewed, runPassed: false, top: "TOP-1", folder: "case", need: 1, blankLines: 0 }];
}

// For changes.ts: the findings that the release placed on line 1, or on no line.
import type { Change } from "./compare.ts";

const why = { kind: "corrected", reason: "A finding points at the statement, key or graph line at fault." } as const;

/** In text, and in JSON. */
function moved(answers: string, file: string, line: number, { json = true } = {}): Change[] {
  const inText = { ...why, answers, replace: new RegExp(`${file}:1(?=[: ])`, "g"), with: `${file}:${line}` };
  return json ? [inText, { ...why, answers, where: { file, line: 1 }, set: { line } }] : [inText];
}

function movedInReports(file: string, line: number): Change[] {
  const sarif = { artifactLocation: { uri: file } };
  return [
    { ...why, answers: "strict/lint: * sarif", where: sarif, set: { region: { startLine: line } } },
    { ...why, answers: "strict/lint: * gitlab", where: { path: file }, set: { lines: { begin: line } } },
  ];
}

const ANNOTATIONS = {
  "EV-DESIGN.md,line=1": "EV-DESIGN.md,line=9,endLine=9,col=1,endColumn=23",
  "EV-TRIALS.md,line=1": "EV-TRIALS.md,line=8,endLine=9",
  ".dot,line=16": ".dot,line=16,endLine=16,col=1,endColumn=101",
  ".dot,line=17": ".dot,line=17,endLine=17,col=1,endColumn=101",
  "EV-TESTS.md,line=5": "EV-TESTS.md,line=5,endLine=5,col=1,endColumn=16",
  "DOUBT-NOISE.md,line=3": "DOUBT-NOISE.md,line=3,endLine=4",
  "surety.yaml,line=1": "surety.yaml,line=5,endLine=5,col=3,endColumn=17",
};

export const BETTER_PLACES: readonly Change[] = [
  ...moved("broken/reference: lint*", "claims/EV-BOIL.md", 10),
  ...moved("broken/reference: lint*", "claims/EV-DRY.md", 9),
  ...moved("consumer/read: lint*", "needs/valve/VALVE.USE-UPRIGHT.md", 6),
  ...moved("consumer/read: lint*", "needs/brakes/BRAKES.USE-DRY.md", 6),
  ...moved("consumer/read: lint*", "needs/old/OLD.USE-UPRIGHT.md", 6),
  ...moved("consumer/read: lint*", "needs/old/OLD.VALVE-SAFE.md", 13),
  ...moved("plain/read: lint", "claims/EV-DRY.md", 9, { json: false }),
  ...moved("plain/read: lint", "claims/EV-LID.md", 6, { json: false }),
  ...moved("remote/lock: lint --local", "claims/EV-SPEC.md", 10, { json: false }),
  ...moved("remote/lock: lint --local", "claims/EV-TABLE.md", 8, { json: false }),
  ...moved("strict/*", "claims/EV-DESIGN.md", 9),
  ...moved("strict/*", "claims/EV-TRIALS.md", 8),
  ...moved("strict/lint: lint*", "surety.yaml", 5, { json: false }),
  { ...why, answers: "strict/lint: lint*", replace: "surety.yaml: warning", with: "surety.yaml:5: warning" },
  ...movedInReports("claims/EV-DESIGN.md", 9),
  ...movedInReports("claims/EV-TRIALS.md", 8),
  ...movedInReports("surety.yaml", 5),
  ...Object.entries(ANNOTATIONS).map(([was, is]) => ({
    ...why,
    answers: "strict/lint: * github",
    replace: was,
    with: is,
  })),
];

// For changes.ts: scores that are not known, and the last point of a chart.
import type { Change } from "./compare.ts";

const inStatus = { kind: "extended", reason: "`status` gives both ends of a range." } as const;
const narrower = { kind: "corrected", reason: "A committed report counts, though a command is not run." } as const;
const ownScore = { kind: "corrected", reason: "A chart ends with the report's own score." } as const;

/** The upper ends, when the committed reports give 0.5 × 0.75, and not 1. */
const UPPER_ENDS = [
  [0.855, 0.558125],
  [0.6966666666666667, 0.3404166666666667],
  [0.57, 0.21375],
] as const;

const inEditor = { ...ownScore, answers: "strict/server: GET /api/case", in: "body" };
const HISTORY = "/report/overview/history";
const LAST_COMMIT = { commit: "4b24d528cb10751326c20d2390fe0e59c21a01f4", date: "2026-01-04T12:00:00+00:00" };

const FIGURES = "reports/markdown: publish --plain -a --figures *";
const dot = (x: number, y: number, title: string) =>
  `<circle cx="${x}" cy="${y}" r="3" fill="#0b62b8"><title>${title}</title></circle>`;

/** A score that was level over two commits, at the height `y`, is now 0.6, at 108. */
const withOwnPoint = (score: number, y: number): [string, string][] => [
  [`M48 ${y}L456 ${y}"`, `M48 ${y}L252 ${y}L456 108"`],
  [dot(456, y, `2026-01-02: ${score}`), dot(252, y, `2026-01-02: ${score}`) + dot(456, 108, "this report: 0.6")],
];

const REDRAWN: [string, string][] = [
  ...withOwnPoint(0.7, 92),
  ...withOwnPoint(0.6, 108),
  [">2026-01-02</text>", ">this report</text>"],
];

const PAGE_HASHES = {
  "9a7651eadbc026d4b6fd9d3a6ace95516cbfd8a047e86ee776c931a8c54e42b4":
    "1902ca1d58990060c0d88816456c555daa4729c39fab2805bf2b3b80b20744f5",
  b6eff7a72c9ba34f5a5820ed587f06eb2cd5fae2e4a11e4bd6054464936c3805:
    "c98f893100574b970fbd3f4bd8b9207f736ccc60c1d9f946786ce2e605450c41",
};

export const RANGES: readonly Change[] = [
  { ...inStatus, answers: "strict/read: status", replace: "at least 0.0,", with: "0.0 to 0.57," },
  { ...inStatus, answers: "strict/read: status", replace: "2 items at 0", with: "2 items unknown" },
  ...Object.entries({ "0.855   ": "0.558125", "0.696667": "0.340417", "0.57   ": "0.21375" }).map(([was, is]) => ({
    ...narrower,
    answers: "strict/read: history",
    replace: `to ${was}`,
    with: `to ${is}`,
  })),
  {
    ...narrower,
    answers: "strict/read: history --format json",
    where: { not_validated: 2 },
    set: { not_validated: 1 },
  },
  ...UPPER_ENDS.map(([was, is]) => ({
    ...narrower,
    answers: "strict/read: history --format json",
    where: { at_most: was },
    set: { at_most: is },
  })),
  { ...inEditor, at: `${HISTORY}/points/-`, insert: [{ ...LAST_COMMIT, subject: "", present: true }] },
  // The command gives 0.9 of the last upper end.
  { ...inEditor, at: `${HISTORY}/series/0/scores/-`, insert: [0.192375] },
  ...[...REDRAWN, ...Object.entries(PAGE_HASHES)].map(([was, is]) => ({
    ...ownScore,
    answers: FIGURES,
    replace: encodeURIComponent(was),
    with: encodeURIComponent(is),
  })),
];

// For changes.ts: what diff says beyond the release.
import type { Change } from "./compare.ts";

const TEXT = ["strict/read: diff v1", "strict/read: diff v1 v2 --validators all"];
const MARKDOWN = "strict/read: diff v1 --format markdown";
const RANGE = { kind: "corrected", reason: "A score that rests on a validator that was not run is a range." } as const;
const WHO = {
  kind: "extended",
  reason: "diff says who recorded each review, and which raises were reviewed.",
} as const;
const BY = "Reviewed by reviewer <reviewer@example.org> on 2026-01-02 in ff1f6f9";

const RECORDED: Record<string, [part: string, by: string][]> = {
  "DOUBT-FOAM": [
    ["text", BY],
    ["terms", BY],
  ],
  "DOUBT-NOISE": [
    ["text", BY],
    ["terms", BY],
  ],
  "PUMP-SAFE": [["terms", BY]],
  "PUMP-ALARM": [["terms", `${BY}, and kept since over a rename or a cosmetic change`]],
  "PUMP-DOSE": [["terms", BY]],
};

export const FULLER_DIFF: readonly Change[] = [
  {
    ...RANGE,
    answers: [TEXT[0]!, MARKDOWN],
    replace: "0.38 to 0.0 (down 0.38, was unsupported, now in doubt, provisional)",
    with: "was between 0.38 and 0.558125, now between 0.0 and 0.21375 (at best in doubt)",
  },
  {
    ...RANGE,
    answers: [TEXT[0]!, MARKDOWN, "strict/server: GET /api/changes"],
    replace: /Validators were not run, so [\w ]+ may be wrong either way/g,
    with: "Some validators were not run, so the scores that rest on them are ranges",
  },
  {
    ...WHO,
    answers: [...TEXT, MARKDOWN],
    replace: /\(may raise its score\)/g,
    with: "(may raise its score) (reviewed)",
  },
  ...Object.entries(RECORDED).flatMap(([name, parts]): Change[] => [
    {
      ...WHO,
      answers: TEXT,
      replace: new RegExp(`(?<=Reviews recorded[^]*\\n  ${name})\\n`, "g"),
      with: `\n${parts.map(([part, by]) => `    ${part}: ${by}\n`).join("")}`,
    },
    {
      ...WHO,
      answers: MARKDOWN,
      replace: new RegExp(`(?<=Reviews recorded[^]*\\n- \`${name}\`)\\n`, "g"),
      with: `\n${parts.map(([part, by]) => `  - ${part}: \`${by}\`\n`).join("")}`,
    },
  ]),
];

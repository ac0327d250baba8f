// For changes.ts: what `lint` and `status` say of the project `broken`, beside the fault that the release stopped at.
import type { Change } from "./compare.ts";

const why = {
  kind: "extended",
  reason: "A broken item counts as unreviewed, and no longer hides the other findings. The exit codes stay.",
  in: "stdout",
} as const;

const finding = (code: string, message: string, names: string, file: string, line: number) => {
  const [item] = names.split(" ");
  return { code, severity: "error", message, nextStep: `run: surety review ${names}`, at: { file, line }, item };
};
const unreviewed = (name: string, line: number, file = `claims/${name}.md`) =>
  finding("unreviewed-item", `${name} is not reviewed`, name, file, line);
const suspect = (child: string, line: number) =>
  finding("suspect-link", `the link TOP-SAFE -> ${child} is suspect`, `TOP-SAFE ${child}`, ".dotstop.dot", line);

const OTHERS = {
  frontmatter: [unreviewed("EV-BOIL", 10), unreviewed("EV-DRY", 4), suspect("EV-BOIL", 9), suspect("EV-DRY", 10)],
  missing: [unreviewed("EV-DRY", 7, ".dotstop.dot"), suspect("EV-DRY", 10)],
  value: [unreviewed("EV-DRY", 5), suspect("EV-DRY", 10)],
};

const YAML_FAULT = {
  code: "yaml",
  severity: "error",
  message: "this is not valid YAML: Implicit keys of flow sequence pairs need to be on a single line",
  nextStep: "check the indentation, quotes and brackets at this line and above it",
  at: { file: "claims/EV-DRY.md", line: 4, column: 12 },
  item: "EV-DRY",
};

const statusText = (score: string, middle: string) => `4 items, 2 links, 1 top claim
  TOP-SAFE  ${score}, at worst defeated  The kettle is safe.
Partial: an item that is broken may be a defeater, so scores may be as low as 0

${middle}

Next:
  surety review   to see what changed, and record reviews
  surety lint     to see every finding, and how to mend it
  surety score    to see the score of every item
`;

export const PAST_A_BROKEN_ITEM: readonly Change[] = [
  ...Object.entries(OTHERS).map(([scene, others]) => {
    const lines = others.map(
      ({ at, message, code, nextStep }) => `${at.file}:${at.line}: error: ${message} [${code}]\n  next: ${nextStep}\n`,
    );
    const rest = `${lines.join("")}surety lint: ${others.length + 1} errors`;
    return { ...why, answers: `broken/${scene}: lint`, replace: "surety lint: 1 error", with: rest };
  }),
  ...(["frontmatter", "missing"] as const).flatMap((scene) => [
    { ...why, answers: `broken/${scene}: lint --format json`, at: "/errors", becomes: OTHERS[scene].length + 1 },
    { ...why, answers: `broken/${scene}: lint --format json`, at: "/findings/-", insert: OTHERS[scene] },
  ]),
  {
    ...why,
    answers: "broken/frontmatter: status",
    becomes: statusText(
      "0.0",
      `Awaiting review: 2 items, 2 links
  EV-BOIL, EV-DRY, TOP-SAFE -> EV-BOIL, TOP-SAFE -> EV-DRY
Lint: 5 errors, 0 warnings
  error: this is not valid YAML: Implicit keys of flow sequence pairs need to...`,
    ),
  },
  {
    ...why,
    answers: "broken/missing: status",
    becomes: statusText(
      "0.0 to 0.4",
      `Awaiting review: 1 item, 1 link
  EV-DRY, TOP-SAFE -> EV-DRY
Lint: 3 errors, 0 warnings
  error: EV-DRY has no file (.dotstop.dot:7)`,
    ),
  },
  {
    ...why,
    answers: "broken/frontmatter: status --format json",
    becomes: {
      version: 1,
      counts: { items: 4, links: 2, not_validated: 0, errors: 5, warnings: 0 },
      top_claims: [{ id: "TOP-SAFE", statement: "The kettle is safe.", score: 0, standing: "defeated", partial: true }],
      unreviewed_items: ["EV-BOIL", "EV-DRY"],
      suspect_links: ["EV-BOIL", "EV-DRY"].map((child) => ({ parent: "TOP-SAFE", child })),
      on_copy: [],
      findings: [YAML_FAULT, ...OTHERS.frontmatter],
      faults: [YAML_FAULT],
    },
  },
];

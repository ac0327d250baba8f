import { prefixOf } from "../../../src/core/model/name.ts";
import type { CaseReport, Claim, ClaimDetails } from "../../../src/core/protocol/report.ts";

export const AWKWARD = "<script>alert(1)</script> vector<int> a | b {{ x }} {% endraw %} {# c";
export const SOURCE = `${AWKWARD}\n\n\`\`\`\`\`\n\tindented *line*`;

type Item = Partial<Claim & ClaimDetails> & { name: string };

function reportOf(items: Item[], rest: Partial<CaseReport> = {}, overview = {}): CaseReport {
  const claim = {
    summary: "It holds.",
    normative: true,
    reviewed: true,
    score: 1,
    low: 1,
    high: 1,
    origin: "Validator",
  };
  const details = { text: "It holds.", references: [], experts: [], validators: [], fallacies: [] };
  const scores = { all: [1], evidence: [1], expectations: [], experts: [{ expert: "../safety lead", scores: [1] }] };
  const lists = { blockers: [], top: [], unreviewed: [], suspect: [], defeaters: [], needs: [], actions: [] };
  return {
    version: 1,
    name: "My Pump",
    key: "",
    provisional: false,
    claims: items.map((item) => ({ ...claim, prefix: prefixOf(item.name), ...item })),
    details: items.map((item) => ({ ...details, review: { changes: [] }, ...item })),
    links: [],
    contents: [],
    nested: [],
    overview: { ...lists, scores, onCopy: [], problems: [], ...overview },
    ...rest,
  };
}

const STATEMENT = `${AWKWARD} and \`a | {{ b }}\` and a lone \` tick, **bold**.

# SUB-A_1

1. See [the leaf](../items/SUB-A_1.md)
   - and [a file](../gone.md)

!!! note "Scope"
    Only *this*.

| In | Out |
| -- | --- |
| \`x\\|y\` | <b> |

\`\`\`c
never closed`;

export const sample = reportOf(
  [
    { name: "TOP-1", summary: AWKWARD, text: STATEMENT, score: 0.770049, low: 0.6, high: 0.9, standing: "in doubt" },
    { name: "TOP-INTRO", normative: false, summary: "Background.", text: "Background." },
    {
      name: "SUB-A_1",
      experts: [{ expert: "safety lead", score: 0.8 }],
      sensitivity: [{ claim: "TOP-1", value: 0.5 }],
      validators: [{ type: "junit", score: 1, configuration: '{"a": 1}', markdown: AWKWARD, messages: [] }],
      references: [
        { type: "file", origin: "src/a.cpp", why: AWKWARD, format: "https://example.com/a (b)", content: 0 },
        { type: "file", origin: "src/b.c", content: 1 },
        { type: "module", origin: "lib", content: 2, report: { key: "lib", roots: ["LIB-1", "LIB-HIDDEN"] } },
      ],
    },
    { name: "SUB-2", reviewed: false, score: 0, low: 0, high: 0 },
    { name: "SUB-3", defeats: ["TOP-1"], state: "open" },
    { name: "SUB-4", need: "waived" },
  ],
  {
    commit: { sha: "abc123", date: "2026-06-26T13:54:41+02:00" },
    links: [
      { parent: "TOP-1", child: "SUB-A_1", suspect: false },
      { parent: "TOP-1", child: "SUB-2", suspect: true },
    ],
    contents: [
      { kind: "code", text: SOURCE, language: "cpp" },
      { kind: "code", text: "#include <stdio.h>\n\nint a;", language: "c" },
      { kind: "markdown", text: `| A |\n| - |\n| 1 |\n\n${AWKWARD}` },
    ],
    nested: [
      reportOf([{ name: "LIB-1" }], {
        name: "Parser <b>",
        key: "lib",
        upstream: { kind: "module", source: "lib", warnings: [], publicOnly: true },
      }),
    ],
  },
  {
    top: [{ name: "TOP-1" }],
    blockers: ["1 item is unreviewed."],
    defeaters: [{ name: "SUB-3", defeats: ["TOP-1"], state: "open", strength: 0.5 }],
    needs: [{ name: "SUB-4", status: "waived", summary: AWKWARD, reason: "No network.", listed: true }],
    history: {
      points: ["2026-01-01", "2026-02-01"].map((date) => ({ commit: date, date, subject: "" })),
      series: ["TOP-1", "SUB-A_1"].map((name) => ({ name, scores: [0.2, 0.77] })),
      provisional: false,
    },
  },
);

export const oddNames = reportOf(
  [
    "nav-1",
    "Dashboard-1",
    "../up-1",
    "CON-1",
    "a-1",
    "A-2",
    "A-1.2",
    "A-12",
    "A-x y",
    "A-_[z]_",
    "A-{{q}}",
    "é (#)-1",
    "bare",
  ].map((name) => ({ name })),
  { name: "../../out" },
);

// For changes.ts: advice that now names `surety check`.
import type { Change } from "./compare.ts";

const why = { kind: "reworded", reason: "The gate is one command, and the advice names it." } as const;

export const NAMING_THE_GATE: readonly Change[] = [
  {
    ...why,
    answers: ["strict/lint: lint*", "strict/read: status --format json"],
    replace: "put surety score in the gate too",
    with: "surety check does",
  },
  {
    ...why,
    answers: ["plain/read: surety", "strict/read: status", "broken/*: status"],
    replace: "surety lint     to see every finding, and how to mend it",
    with: "surety check    to run the gate, and see how to mend each finding",
  },
  {
    kind: "extended",
    reason: "A job that runs manage lint alone passes whatever it finds, so it says how to gate.",
    answers: "plain/read: manage lint",
    in: "stderr",
    replace: /$/,
    with: "INFO: This exits with 0. To fail on these, add --fail-on-error; the whole gate is: surety check\n",
  },
];

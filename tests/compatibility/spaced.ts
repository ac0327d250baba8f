// For changes.ts: the graph files that a command starts in a project that has none.
import type { Change } from "./compare.ts";

const why = {
  kind: "extended",
  reason: "A new project's graph is spaced, so that plain Git merges reviews of neighbouring items.",
  in: "file .dotstop.dot",
} as const;
const MARK = "# Spaced: a blank line follows each entry, so that Git can merge changes to neighbours.";
const WITH_ENTRIES = ["files/gsn: gsn-import *", "files/import: gsn-import *", "files/migrate*: manage migrate*"];

export const SPACED_GRAPHS: readonly Change[] = [
  {
    ...why,
    answers: ["files/gsn: init", "files/server: POST /api/edit init", ...WITH_ENTRIES],
    replace: "2026.1.28.\n",
    with: `2026.1.28.\n${MARK}\n`,
  },
  { ...why, answers: WITH_ENTRIES, replace: "];\n", with: "];\n\n" },
];

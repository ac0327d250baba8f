import { expertsOf, summaryOf } from "../../../../core/model/item.ts";
import { diffGraphOperation, type GraphDiff } from "../../../../operations/diff/diff-graph.ts";
import { perform } from "../../../../operations/operation.ts";
import { defineCommand, EXIT, FORMAT_OPTION } from "../../command.ts";
import { printSections } from "../../sections.ts";

export default defineCommand({
  summary: "List the items that a change adds, removes or reviews anew",
  example: "surety manage diff graph --git-rev origin/main --fail-on-error",
  options: {
    "git-rev": {
      type: "string",
      value: "REV",
      required: true,
      describe: "Compare the work tree with this branch, tag or commit",
    },
    "fail-on-error": { type: "boolean", describe: "Exit with 3 if a changed item has scores from named experts" },
    format: FORMAT_OPTION,
  },
  async run({ options: { "git-rev": revision, format, "fail-on-error": failOnError }, workspace, out }) {
    const { output: diff } = await perform(diffGraphOperation, workspace, { revision });
    const sections = {
      "Items added to graph": diff.added,
      "Items removed from graph": diff.removed,
      "Items whose stored hash changed": diff.changed.flatMap(describe),
    };
    if (format === "json") out.json(diff);
    else if (!printSections(out, sections)) out.line("No change in items or their stored hashes");
    const hasExperts = diff.changed.some(({ score }) => expertsOf(score ?? undefined).length > 0);
    return failOnError && hasExperts ? EXIT.expertScores : EXIT.ok;
  },
});

function describe({ name, text, score }: GraphDiff["changed"][number]): string[] {
  const scores =
    typeof score === "number"
      ? [`  score: ${score}`]
      : Object.entries(score ?? {}).map(([expert, value]) => `  score by ${expert.replace(/\s+/g, " ")}: ${value}`);
  return [`${name}: ${summaryOf(text)}`.trimEnd(), ...scores];
}

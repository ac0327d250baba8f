import { warnOfUncounted } from "../../../case/findings/uncounted.ts";
import { readCase } from "../../../case/open.ts";
import { scoreCase } from "../../../case/scores.ts";
import { scoreReport } from "../../../operations/score/score.ts";
import { formatScore } from "../../../operations/score/text.ts";
import { defineCommand, EXIT, FORMAT_OPTION, VALIDATE_OPTION } from "../command.ts";
import { checkScoreDump, SCORE_DUMP_OPTION } from "../dump-option.ts";
import { reportProblems } from "../problems.ts";
import { badUsage } from "../usage.ts";

export default defineCommand({
  summary: "Compute the score of every normative item",
  example: [
    "surety score --origin --dump scores.json",
    "surety score --min PUMP-SAFE=0.8",
    "surety score --shard 1/4 --results shard-1.json",
    "surety score --merge shard-*.json",
  ],
  args: { files: { describe: "More files for --merge", many: true, optional: true } },
  options: {
    validate: VALIDATE_OPTION,
    origin: { type: "boolean", describe: "Say what each score rests on" },
    dump: SCORE_DUMP_OPTION,
    shard: { type: "string", describe: "Run only share I/N of the validators" },
    results: { type: "string", describe: "The file to which --shard writes" },
    merge: { type: "string", many: true, describe: "Score from the results of every shard, and run no validator" },
    min: { type: "string", many: true, describe: "ITEM=VALUE: exit with 2 if the item scores less" },
    "min-low": { type: "string", many: true, describe: "The same, for the item's low bound" },
    format: FORMAT_OPTION,
  },
  async run({ args, options, workspace, out }) {
    const { merge, validate } = options;
    const [stray] = merge.length === 0 ? args.files : [];
    if (stray !== undefined) badUsage(`one word too many: ${stray}`, "name files of results after --merge");
    const hasMinimums = options.min.length + options["min-low"].length > 0;
    const minimums = hasMinimums ? (await import("../score-minimums.ts")).parseMinimums(options) : [];
    if (options.shard !== undefined || options.results !== undefined)
      return (await import("../score-shards.ts")).scoreShard(workspace, options, out);
    checkScoreDump(options.dump);
    const scoring =
      merge.length === 0
        ? { validate }
        : await (await import("../score-shards.ts")).mergedResults(workspace.root, [...merge, ...args.files], options);
    return readCase(workspace, async (open) => {
      const scored = await scoreCase(open, scoring);
      await warnOfUncounted(open);
      const { settings } = open.project;
      const unmet =
        hasMinimums || settings.minimum
          ? (await import("../../../operations/score/unmet-minimums.ts")).unmetMinimums(
              workspace,
              settings,
              scored,
              minimums,
            )
          : [];
      if (options.format === "json") {
        out.json(scoreReport(open, scored, unmet));
      } else {
        for (const [name, { score, origin }] of scored.scores) {
          out.line(`${name} = ${formatScore(score)}${options.origin ? `; ${origin}` : ""}`);
        }
      }
      const code = reportProblems(workspace, open.problems);
      if (options.dump !== undefined) {
        await (
          await import("../../../operations/score/dump.ts")
        ).dumpScores(open, scored.scores, options.dump, scored.provisional);
      }
      reportProblems(workspace, unmet);
      return code === EXIT.ok && unmet.length > 0 ? EXIT.findings : code;
    });
  },
});

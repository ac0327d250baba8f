import type { Minimum } from "../../../case/minimums.ts";
import { readCase } from "../../../case/open.ts";
import type { Workspace } from "../../../case/project/workspace.ts";
import { dumpReport, scoreOperation } from "../../../operations/score/score.ts";
import { formatScore } from "../../../operations/score/text.ts";
import {
  badUsage,
  defineCommand,
  EXIT,
  FORMAT_OPTION,
  reportProblems,
  VALIDATE_OPTION,
  type ExitCode,
  type OptionValues,
} from "../command.ts";
import {
  checkScoreDump,
  mergedFiles,
  parseItemScore,
  parseShard,
  SCORE_DUMP_OPTION,
  SHARD_OPTIONS,
  shardExample,
  shardLine,
  type Share,
} from "../score-options.ts";
import type { Output } from "../terminal.ts";

const OPTIONS = {
  validate: VALIDATE_OPTION,
  origin: { type: "boolean", describe: "Say what each score rests on" },
  dump: SCORE_DUMP_OPTION,
  ...SHARD_OPTIONS,
  merge: { value: "FILE", many: true, describe: "Score from the results of every shard, and run no validator" },
  min: { value: "ITEM=VALUE", many: true, describe: "Exit with 2 if the item scores less" },
  "min-low": { value: "ITEM=VALUE", many: true, describe: "The same, for the item's low bound" },
  format: FORMAT_OPTION,
} as const;

type Flags = OptionValues<typeof OPTIONS>;

export default defineCommand({
  summary: "Compute the score of every normative item",
  example: [
    "surety score --origin --dump scores.json",
    "surety score --min PUMP-SAFE=0.8",
    "surety score --shard 1/4 --results shard-1.json",
    "surety score --merge shard-*.json",
  ],
  args: { files: { describe: "More files for --merge", many: true, optional: true } },
  options: OPTIONS,
  async run({ args, options, workspace, out }) {
    const { validate, dump } = options;
    const merge = mergedFiles(options.merge, args.files);
    const minimums = minimumFlags(options);
    const share = parseShard(options, "score");
    if (share) return scoreShard(workspace, share, options, out);
    checkScoreDump(dump);
    if (merge.length > 0 && !validate)
      badUsage("--merge gives validators' results, which --no-validate leaves out", "use one of them");
    // The dump comes last, so that the scores are printed even if it fails.
    return readCase(workspace, async (open) => {
      const report = await scoreOperation.run(open, { validate, minimums, merge });
      if (options.format === "json") out.json(report);
      else
        for (const { id, score, origin } of report.scores)
          out.line(`${id} = ${formatScore(score)}${options.origin ? `; ${origin}` : ""}`);
      const code = reportProblems(workspace, report.problems);
      await dumpReport(open, report, dump);
      reportProblems(workspace, report.unmet_minimums ?? []);
      return code === EXIT.ok && report.unmet_minimums ? EXIT.findings : code;
    });
  },
});

function minimumFlags({ min, "min-low": low, validate, shard }: Flags): Minimum[] {
  if (min.length + low.length === 0) return [];
  if (!validate) badUsage("a provisional score cannot meet a minimum", "leave out --no-validate");
  if (shard !== undefined) badUsage("--shard gives no scores", "give the minimum to the run with --merge");
  const parse = (word: string, on: Minimum["on"]): Minimum => {
    const [item, value] = parseItemScore(word, "a minimum is", "--min PUMP-SAFE=0.8");
    return { item, on, value };
  };
  return [...min.map((word) => parse(word, "score")), ...low.map((word) => parse(word, "low"))];
}

async function scoreShard(workspace: Workspace, share: Share, flags: Flags, out: Output): Promise<ExitCode> {
  if (flags.merge.length > 0 || flags.dump !== undefined || !flags.validate)
    badUsage("--shard only runs validators, so it takes no --merge, --dump or --no-validate", shardExample("score"));
  const { shardOperation } = await import("../../../operations/score/shards.ts");
  // A results file has no place for the references that cannot be resolved, so they are taken from the case.
  return readCase(workspace, async (open) => {
    const output = await shardOperation.run(open, share);
    if (flags.format === "json") out.json(output);
    else out.line(shardLine(share, output.results.length));
    return reportProblems(workspace, open.problems);
  });
}

import { readCase } from "../../case/open.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import type { ScoreOptions } from "../../case/scores.ts";
import { jsonText } from "../../core/syntax/json.ts";
import { readResults, type ResultsFile } from "../../operations/score/results-file.ts";
import { mergeShards, runShard } from "../../operations/score/shards.ts";
import { writeOutput } from "../../system/files/output.ts";
import type { ExitCode } from "./command.ts";
import { reportProblems } from "./problems.ts";
import type { Output } from "./terminal.ts";
import { badUsage } from "./usage.ts";

const EXAMPLE = "as in: surety score --shard 1/4 --results shard-1.json";

interface Flags {
  readonly shard: string | undefined;
  readonly results: string | undefined;
  readonly merge: readonly string[];
  readonly validate: boolean;
  readonly dump: string | undefined;
  readonly format: string;
}

/** `score --shard I/N --results F`. */
export function scoreShard(workspace: Workspace, flags: Flags, out: Output): Promise<ExitCode> {
  const { results: path } = flags;
  if (flags.shard === undefined || !path) badUsage("--shard and --results go together", EXAMPLE);
  if (flags.merge.length > 0 || flags.dump !== undefined || !flags.validate)
    badUsage("--shard only runs validators, so it takes no --merge, --dump or --no-validate", EXAMPLE);
  const [shard = 0, shards = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(flags.shard)?.slice(1).map(Number) ?? [];
  if (shard < 1 || shard > shards) badUsage(`--shard needs I/N with I from 1 to N, not ${flags.shard}`, EXAMPLE);
  return readCase(workspace, async (open) => {
    const results = await runShard(open, { shard, shards });
    await writeOutput(workspace.root, path, jsonText(results));
    if (flags.format === "json") out.json(results);
    else out.line(`Shard ${shard}/${shards}: wrote ${results.results.length} of the run's results to ${path}`);
    return reportProblems(workspace, open.problems);
  });
}

/** `score --merge F...`. */
export async function mergedResults(root: string, paths: readonly string[], flags: Flags): Promise<ScoreOptions> {
  if (!flags.validate) badUsage("--merge gives validators' results, which --no-validate leaves out", "use one of them");
  const files: ResultsFile[] = [];
  for (const path of paths) files.push(await readResults(root, path));
  return { validate: true, results: (open) => mergeShards(open, files) };
}

import { readCase } from "../../../case/open.ts";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { checkOperation } from "../../../operations/check/check.ts";
import { perform } from "../../../operations/operation.ts";
import { badUsage, defineCommand, EXIT } from "../command.ts";
import { FINDINGS_OPTIONS, reportFindings } from "../findings-output.ts";
import { mergedFiles, parseShard, SHARD_OPTIONS, shardLine } from "../score-options.ts";

export default defineCommand({
  summary: "Run the whole gate, validators included, and exit with 2 on an error",
  example: [
    "surety check",
    "surety check --local --since origin/main --format github",
    "surety check --shard 1/4 --results shard-1.json",
    "surety check --merge shard-*.json",
  ],
  args: { files: { describe: "More files for --merge", many: true, optional: true } },
  options: {
    since: { value: "REV", describe: "Report only what is new since the merge base with this revision" },
    local: { type: "boolean", describe: "Take remote references from the lock" },
    ...SHARD_OPTIONS,
    merge: { value: "FILE", many: true, describe: "Take the validators' results from the files of every shard" },
    ...FINDINGS_OPTIONS,
  },
  async run({ args, options, workspace: given, out }) {
    const { local, since, format, output } = options;
    // The gate covers both graphs, whichever one the global flag names.
    const workspace = { ...given, graph: "main" } as const;
    const merge = mergedFiles(options.merge, args.files);
    const share = parseShard(options, "check");
    if (!share) {
      const checked = (await perform(checkOperation, workspace, { local, since, merge })).output;
      const about = { rules: checked.rules, since: checked.since, command: "surety check", mainFile: GRAPH_FILES.main };
      return reportFindings(checked.findings, about, { format, output, root: workspace.root, out });
    }
    if (merge.length > 0 || output !== undefined || (format !== "text" && format !== "json"))
      badUsage(
        "--shard only runs validators, so it reports no findings",
        "give --merge, --format and --output to the last job",
      );
    const { shardOperation } = await import("../../../operations/score/shards.ts");
    const results = await readCase(
      workspace,
      (open) => shardOperation.run(open, { ...share, gate: true }),
      checkOperation.policy?.({ local }),
    );
    if (format === "json") out.json(results);
    else out.line(`${shardLine(share, results.results.length)}. Only check --merge passes or fails the gate.`);
    return EXIT.ok;
  },
});

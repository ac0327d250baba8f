import { posix } from "node:path";
import { runMergeDriver } from "../../../operations/merge/driver.ts";
import { defineCommand, reportProblems } from "../command.ts";

export default defineCommand({
  summary: "Merge three versions of a graph file or lock; Git runs this after git-setup",
  example: "surety merge-driver base.dot ours.dot theirs.dot .dotstop.dot",
  args: {
    base: { describe: "The common ancestor" },
    ours: { describe: "Our version, which the result replaces" },
    theirs: { describe: "Their version" },
    path: { describe: "The file's name, for messages", optional: true },
  },
  options: {
    kind: { choices: ["graph", "lock"], default: "graph", describe: "What the files hold" },
  },
  async run({ args, options, workspace }) {
    return reportProblems(workspace, await runMergeDriver(options.kind, args, posix.normalize(args.path ?? args.ours)));
  },
});

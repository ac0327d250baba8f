import { realpathSync } from "node:fs";
import { relative } from "node:path";
import { setUpGit } from "../../../operations/merge/setup.ts";
import { defineCommand, EXIT } from "../command.ts";

export default defineCommand({
  summary: "Have Git merge the graph files and the lock by their content",
  example: ["surety git-setup", "surety git-setup --hook"],
  options: {
    hook: { type: "boolean", describe: "Also check what is staged before each commit" },
  },
  run({ options, workspace, out }) {
    const launcher = { node: process.execPath, script: realpathSync(process.argv[1] ?? "") };
    const hook = setUpGit(workspace.root, launcher, options.hook);
    out.line("Installed the merge driver in this clone. There is nothing to commit; run this once in each clone.");
    if (hook !== undefined) out.line(`${relative(".", hook)} now runs: surety lint --staged --local`);
    out.line("The merge button of GitLab or GitHub does not run the driver. If it reports a conflict, rebase here:");
    out.line("  git fetch origin && git rebase origin/main && git push --force-with-lease");
    return EXIT.ok;
  },
});

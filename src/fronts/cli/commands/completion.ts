import { basename } from "node:path";
import { didYouMean } from "../../../core/model/wording.ts";
import { badUsage, defineCommand, EXIT } from "../command.ts";
import { answerFor, SCRIPTS } from "../shell/scripts.ts";

const SHELLS = Object.keys(SCRIPTS);

export default defineCommand({
  summary: "Print the completion script for bash, zsh or fish",
  example: ['eval "$(surety completion bash)"', "surety completion fish | source"],
  args: { shell: { describe: "bash, zsh or fish; by default, that of $SHELL", optional: true, choices: SHELLS } },
  options: { line: { describe: "Complete this command line instead, as the scripts do" } },
  async run({ commands, args, options, workspace, out }) {
    const shell = args.shell ?? basename(workspace.runtime.env.SHELL || "bash");
    if (!SHELLS.includes(shell))
      badUsage(`there is no completion for ${shell}`, didYouMean(shell, SHELLS, "name bash, zsh or fish"));
    if (options.line === undefined) out.raw(SCRIPTS[shell] ?? "");
    else for (const word of await answerFor(commands, shell, options.line)) out.line(word);
    return EXIT.ok;
  },
});

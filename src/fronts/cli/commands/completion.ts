import { basename } from "node:path";
import { didYouMean } from "../../../core/model/wording.ts";
import { badUsage, defineCommand, EXIT, type CommandTable } from "../command.ts";
import { complete } from "../shell/complete.ts";
import { restOf, splitLine } from "../shell/words.ts";

/** Each hands the line to `surety completion SHELL --line`, and takes the answer as data, never as code. */
export const SCRIPTS: Readonly<Record<string, string>> = {
  bash: `_surety() {
  local rest
  COMPREPLY=()
  while IFS= read -r rest; do
    COMPREPLY+=("$2$rest")
  done < <(command surety completion bash --line "\${COMP_LINE:0:COMP_POINT}" 2>/dev/null)
}
complete -o default -F _surety surety
`,
  zsh: `#compdef surety
_surety() {
  local -a found
  found=(\${(f)"$(command surety completion zsh --line "\${(j: :)words[1,CURRENT]}" 2>/dev/null)"})
  if (( $#found )); then compadd -a found; else _files; fi
}
if [[ $funcstack[1] == _surety ]]; then _surety "$@"; else compdef _surety surety; fi
`,
  fish: `function __surety_complete
    set -l line (commandline -cp | string collect)
    set -l found (command surety completion fish --line "$line" 2>/dev/null)
    if set -q found[1]
        printf '%s\\n' $found
    else
        __fish_complete_path (commandline -ct)
    end
end
complete -c surety -f -a '(__surety_complete)'
`,
};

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

/** zsh and fish quote whole words themselves. bash inserts text as it is, so it gets the rest of the word, quoted. */
export async function answerFor(commands: CommandTable, shell: string, line: string): Promise<string[]> {
  const split = splitLine(line);
  const program = split.words.findIndex((word) => !/^\w+=/.test(word));
  const before = split.words.slice(program + 1);
  const start = split.tail === "" ? "" : (before.pop() ?? "");
  const found = await complete(commands, before, start);
  if (found === "paths") return [];
  return shell === "bash" ? found.map((word) => restOf(word, split)) : found;
}

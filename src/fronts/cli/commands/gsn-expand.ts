import { existsSync, realpathSync } from "node:fs";
import { counted } from "../../../core/model/wording.ts";
import { DEFAULT_MAX_ELEMENTS } from "../../../notations/gsn/patterns/expand.ts";
import { EXPANSION_HEADER } from "../../../notations/gsn/patterns/module-text.ts";
import { expandFiles } from "../../../operations/gsn/expand.ts";
import { writeOutput } from "../../../system/files/output.ts";
import { badUsage, defineCommand, reportProblems } from "../command.ts";

export default defineCommand({
  summary: "Expand a GSN argument pattern with a data file",
  example: "surety gsn-expand hazards.gsn.yaml --data pump.yaml -o pump.gsn.yaml",
  args: { pattern: { describe: "A GSN file with tokens, multiplicities, options or choices" } },
  options: {
    data: { required: true, describe: "A YAML or JSON file that settles them" },
    output: { alias: "o", describe: "Write the case to this file, not to standard output" },
    "max-elements": { type: "number", default: DEFAULT_MAX_ELEMENTS, describe: "Refuse a larger expansion" },
  },
  async run({ args: { pattern }, options: { data, output, "max-elements": limit }, workspace, out }) {
    if (!Number.isInteger(limit) || limit < 1) badUsage("--max-elements must be a whole number above 0", "try 10000");
    const real = (path: string): string => (existsSync(path) ? realpathSync(path) : path);
    if (output !== undefined && [pattern, data].map(real).includes(real(output)))
      badUsage(`${output} is an input of this command`, "name another file after -o");
    if (output !== undefined && !/\.ya?ml$/i.test(output))
      badUsage(`${output} is no YAML file`, "end it with .gsn.yaml");
    const { text, count, warnings } = await expandFiles(pattern, data, { output, limit });
    if (output === undefined) out.line(text.replace(/\n$/, ""));
    else {
      await writeOutput(".", output, text, new RegExp(`^${EXPANSION_HEADER}`));
      out.line(`Wrote ${output}: ${counted(count, "element")}`);
    }
    return reportProblems(workspace, warnings);
  },
});

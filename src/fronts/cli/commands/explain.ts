import { explainOperation } from "../../../operations/explain/explain.ts";
import { explanationText } from "../../../operations/explain/text.ts";
import { perform } from "../../../operations/operation.ts";
import { badUsage, defineCommand, FORMAT_OPTION, reportProblems, VALIDATE_OPTION } from "../command.ts";
import { parseItemScore } from "../score-options.ts";

export default defineCommand({
  summary: "Show the sum behind a score, where the missing points go, and what to do next",
  example: ["surety explain PUMP-SAFE", "surety explain PUMP-SAFE --what-if EV-TESTS=1"],
  args: { item: { describe: "The claim to explain" } },
  options: {
    "what-if": { value: "ITEM=VALUE", many: true, describe: "Assume a score; nothing is written" },
    depth: { type: "number", describe: "How many levels of the sum to show; by default what fits a screen" },
    sensitivity: { type: "boolean", describe: "List how much the claim depends on every item and link beneath it" },
    validate: VALIDATE_OPTION,
    format: FORMAT_OPTION,
  },
  async run({ args, options, workspace, out }) {
    const { depth, sensitivity, validate } = options;
    if (depth !== undefined && !(Number.isInteger(depth) && depth >= 0))
      badUsage("--depth takes a whole number from 0", "as in: --depth 3");
    const assume: { id: string; score: number }[] = [];
    for (const word of options["what-if"]) {
      const [id, score] = parseItemScore(word, "--what-if takes", "--what-if EV-TESTS=0.9");
      if (assume.some((other) => other.id === id)) badUsage(`--what-if names ${id} twice`, "give it one value");
      assume.push({ id, score });
    }
    const { output } = await perform(explainOperation, workspace, { ...args, depth, sensitivity, validate, assume });
    if (options.format === "json") out.json(output);
    else out.line(explanationText(output).join("\n"));
    return reportProblems(workspace, output.problems);
  },
});

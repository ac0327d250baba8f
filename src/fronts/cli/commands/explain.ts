import { readCase } from "../../../case/open.ts";
import { commaAdvice } from "../../../core/model/typing-advice.ts";
import { explainCase } from "../../../operations/explain/explain.ts";
import { explanationText } from "../../../operations/explain/text.ts";
import { defineCommand, FORMAT_OPTION, VALIDATE_OPTION } from "../command.ts";
import { reportProblems } from "../problems.ts";
import { badUsage } from "../usage.ts";

export default defineCommand({
  summary: "Show the sum behind a score, where the missing points go, and what to do next",
  example: ["surety explain PUMP-SAFE", "surety explain PUMP-SAFE --what-if EV-TESTS=1"],
  args: { item: { describe: "The claim to explain" } },
  options: {
    "what-if": { type: "string", many: true, describe: "Assume a score, as ITEM=VALUE; nothing is written" },
    depth: { type: "number", describe: "How many levels of the sum to show; by default what fits a screen" },
    sensitivity: { type: "boolean", describe: "List how much the claim depends on every item and link beneath it" },
    validate: VALIDATE_OPTION,
    format: FORMAT_OPTION,
  },
  async run({ args, options, workspace, out }) {
    const { depth, sensitivity, validate } = options;
    if (depth !== undefined && !(Number.isInteger(depth) && depth >= 0))
      badUsage("--depth takes a whole number from 0", "as in: --depth 3");
    const assume = parseAssumptions(options["what-if"]);
    const explained = await readCase(workspace, (open) =>
      explainCase(open, args.item, { depth, sensitivity, validate, assume }),
    );
    if (options.format === "json") out.json({ version: 1, ...explained });
    else out.line(explanationText(explained).join("\n"));
    return reportProblems(workspace, explained.problems);
  },
});

function parseAssumptions(words: readonly string[]): Map<string, number> {
  const assume = new Map<string, number>();
  for (const word of words) {
    const [, item, value] = /^(.+)=(\d+\.?\d*|\.\d+)$/.exec(word) ?? [];
    if (item === undefined || Number(value) > 1)
      badUsage(
        `--what-if takes ITEM=VALUE with a value from 0 to 1, not ${word}`,
        commaAdvice(word.replace(/.*=/, "")) ?? "as in: --what-if EV-TESTS=0.9",
      );
    if (assume.has(item)) badUsage(`--what-if names ${item} twice`, "give it one value");
    assume.set(item, Number(value));
  }
  return assume;
}

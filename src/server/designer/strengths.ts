import { readFramework } from "../../argumentation/formats/index.ts";
import { computeStrengths, type GradualOptions } from "../../argumentation/gradual/index.ts";
import { problem } from "../../model/diagnostic.ts";
import { type Answer, answerOf, refusal } from "./answer.ts";

export interface StrengthsJob extends GradualOptions {
  readonly content: string;
}

export async function computeStrengthLines({ content, ...options }: StrengthsJob): Promise<Answer<string>> {
  const { framework, warnings } = await readFramework(content, "content", "designer");
  const result = computeStrengths(framework, options);
  if (!result.converged) {
    throw refusal(422, [problem("no-convergence", result.message, "try another semantics, or a larger epsilon")]);
  }
  const lines = framework.arguments.map(({ id }, at) => `${id}:${rounded(result.strengths[at] ?? NaN)}`);
  return answerOf(lines, [...warnings, ...result.warnings]);
}

/** As Python prints `round(strength, 3)`. Only an odd sixteenth is an exact tie, and it goes to the even digit. */
function rounded(strength: number): string {
  const isTie = (strength * 16) % 2 === 1;
  return (isTie ? Math.round(strength * 500) / 500 : strength).toFixed(3).replace(/0{1,2}$/, "");
}

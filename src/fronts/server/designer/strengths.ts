import { problem } from "../../../core/model/diagnostic.ts";
import { readFramework } from "../../../notations/argumentation/formats/index.ts";
import { computeStrengths, type GradualOptions } from "../../../notations/argumentation/gradual/index.ts";
import { formatStrengths } from "../../../notations/argumentation/gradual/lines.ts";
import { answerOf, refusal, type Answer } from "./answer.ts";

export interface StrengthsJob extends GradualOptions {
  readonly content: string;
}

export async function computeStrengthLines({ content, ...options }: StrengthsJob): Promise<Answer<string>> {
  const { framework, warnings } = await readFramework(content, "content", "designer");
  const result = computeStrengths(framework, options);
  if (!result.converged) {
    throw refusal(422, [problem("no-convergence", result.message, "try another semantics, or a larger epsilon")]);
  }
  const lines = formatStrengths(framework, result.strengths);
  return answerOf(lines, [...warnings, ...result.warnings]);
}

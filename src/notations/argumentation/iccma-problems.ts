import { positionOf, type Framework, type Labelling, type Semantics } from "./framework.ts";
import { extensionOf, someLabelling } from "./labellings.ts";
import type { Reasoner } from "./solve/index.ts";
import { ICCMA_CODES, semanticsNamed } from "./text/semantics-names.ts";

const TASKS = ["DC", "DS", "SE", "EE", "CE"] as const;

export const ICCMA_FORMATS = ["apx", "tgf", "i23"] as const;
export const ICCMA_PROBLEMS = TASKS.flatMap((task) => [...ICCMA_CODES.keys()].map((code) => `${task}-${code}`));

export interface Problem {
  readonly task: (typeof TASKS)[number];
  readonly semantics: Semantics;
}

export function problemNamed(name: string): Problem | undefined {
  const task = TASKS.find((known) => name.toUpperCase().startsWith(`${known}-`));
  const semantics = semanticsNamed(name.slice(3));
  return task && semantics && { task, semantics };
}

export function bracketed(words: readonly string[]): string {
  return `[${words.join(",")}]`;
}

/** The answer in the competition's format. It is one string, so that a timeout never leaves half an answer. */
export async function solveProblem(
  { task, semantics }: Problem,
  framework: Framework,
  reasoner: Reasoner,
  { argument = "", style }: { argument: string | undefined; style: "2023" | "2019" },
): Promise<string> {
  const listed = (labelling: Labelling): string => bracketed(extensionOf(framework, labelling));
  const witnessed = (labelling: Labelling): string => ["w", ...extensionOf(framework, labelling)].join(" ");
  if (task === "CE") return String(await reasoner.count(semantics));
  if (task === "EE") {
    const extensions: string[] = [];
    for await (const labelling of reasoner.labellings(semantics)) extensions.push(listed(labelling));
    return bracketed(extensions);
  }
  if (task === "SE") {
    const labelling = await someLabelling(reasoner, semantics);
    if (!labelling) return "NO";
    return style === "2023" ? witnessed(labelling) : listed(labelling);
  }
  const at = positionOf(framework, argument);
  const { answer, witness } = await (task === "DC"
    ? reasoner.credulous(semantics, at)
    : reasoner.skeptical(semantics, at));
  const word = answer ? "YES" : "NO";
  return style === "2023" && witness && answer === (task === "DC") ? `${word}\n${witnessed(witness)}` : word;
}

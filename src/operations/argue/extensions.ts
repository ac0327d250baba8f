import { decide, type Judge, type Verdict } from "../../notations/argumentation/decisions.ts";
import { inDisplayOrder } from "../../notations/argumentation/labellings.ts";
import type { Decision, Framework, Labelling, Semantics } from "../../notations/argumentation/framework.ts";
import { createReasoner, OutOfTime } from "../../notations/argumentation/solve/index.ts";

export type Reasoner = ReturnType<typeof createReasoner>;

/** A test of whether that many seconds have passed. */
export function deadlineIn(seconds = Infinity): () => boolean {
  const end = performance.now() + seconds * 1000;
  return () => performance.now() > end;
}

/** The clock starts now. The solver is loaded only if a question needs it. */
export function reasonerFor(framework: Framework, seconds: number | undefined, beforeSearch?: () => void): Reasoner {
  const loadSolver: Parameters<typeof createReasoner>[1] = async () => {
    const solver = await (await import("./solver.ts")).loadSolver();
    beforeSearch?.();
    return solver;
  };
  return createReasoner(framework, loadSolver, seconds === undefined ? {} : { deadline: deadlineIn(seconds) });
}

/** Nothing, if time runs out first. */
export async function inTime<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}

export interface Listing {
  readonly labellings: readonly Labelling[];
  /** There are more than the limit. */
  readonly capped: boolean;
  /** There may be more. */
  readonly timedOut: boolean;
}

/** The limit counts the labellings that are kept. They come in display order. */
export async function listLabellings(
  reasoner: Judge,
  semantics: Semantics,
  limit: number,
  keep: (labelling: Labelling) => boolean,
): Promise<Listing> {
  const found: Labelling[] = [];
  const fill = async (): Promise<"capped" | "whole"> => {
    for await (const labelling of reasoner.labellings(semantics)) {
      if (!keep(labelling)) continue;
      if (found.length === limit) return "capped";
      found.push(labelling);
    }
    return "whole";
  };
  const end = await inTime(fill());
  return { labellings: inDisplayOrder(found), capped: end === "capped", timedOut: end === undefined };
}

/** The answer is null if time ran out. */
export type Outcome = Verdict | (Decision & { readonly answer: null; readonly sentence: string });

export async function decideAll(framework: Framework, reasoner: Judge): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const decision of framework.decisions ?? []) {
    const verdict = await inTime(decide(decision, framework, reasoner));
    outcomes.push(verdict ?? { ...decision, answer: null, sentence: "Time ran out before the answer was found." });
  }
  return outcomes;
}

import type { Decision, Framework, Labelling, Semantics } from "./framework.ts";

interface Acceptance {
  readonly answer: boolean;
  readonly witness?: Labelling | undefined;
}

/** What is asked of a reasoner. An argument is given by its position. */
export interface Judge {
  credulous(semantics: Semantics, argument: number): Promise<Acceptance>;
  skeptical(semantics: Semantics, argument: number): Promise<Acceptance>;
  labellings(semantics: Semantics): AsyncIterable<Labelling>;
}

export interface Verdict extends Decision {
  readonly answer: boolean;
  /** The fact behind the answer, naming the criterion, the quantifier and the semantics. */
  readonly sentence: string;
}

export function semanticsName(semantics: Semantics): string {
  return semantics.replace("_", "-");
}

export async function someLabelling(reasoner: Judge, semantics: Semantics): Promise<Labelling | undefined> {
  for await (const labelling of reasoner.labellings(semantics)) return labelling;
  return undefined;
}

/** `reasoner` is that of `framework`, which may be a view that hides the criterion. */
export async function decide(decision: Decision, framework: Framework, reasoner: Judge): Promise<Verdict> {
  const { criterion, quantifier, semantics } = decision;
  const kind = `${semanticsName(semantics)} extension`;
  const verdict = (answer: boolean, sentence: string): Verdict => ({ ...decision, answer, sentence });
  const at = framework.arguments.findIndex(({ id }) => id === criterion);
  if (at < 0) return verdict(quantifier === "none", `"${criterion}" is hidden in this view, so it is in no ${kind}.`);

  const credulous = (await reasoner.credulous(semantics, at)).answer;
  if (quantifier !== "all") {
    const answer = credulous === (quantifier === "some");
    return verdict(answer, `"${criterion}" is in ${credulous ? "at least one" : "no"} ${kind}.`);
  }
  // Unlike skeptical acceptance, "all" needs an extension to exist.
  if (!credulous && !(await someLabelling(reasoner, semantics))) {
    return verdict(false, `There is no ${kind}, so "${criterion}" does not count as being in all of them.`);
  }
  const answer = credulous && (await reasoner.skeptical(semantics, at)).answer;
  return verdict(answer, `"${criterion}" is ${answer ? "" : "not "}in all ${kind}s.`);
}

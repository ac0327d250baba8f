import type { Decision, Framework } from "./framework.ts";
import { someLabelling } from "./labellings.ts";
import type { Reasoner } from "./solve/index.ts";
import { inTime } from "./solve/sat.ts";
import { semanticsName } from "./text/semantics-names.ts";

export interface Verdict extends Decision {
  readonly answer: boolean;
  /** The fact behind the answer, naming the criterion, the quantifier and the semantics. */
  readonly sentence: string;
}

/** `reasoner` is that of `framework`, which may be a view that hides the criterion. */
export async function decide(decision: Decision, framework: Framework, reasoner: Reasoner): Promise<Verdict> {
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

/** The answer is null if time ran out. */
export type Outcome = Verdict | (Decision & { readonly answer: null; readonly sentence: string });

export async function decideAll(framework: Framework, reasoner: Reasoner): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const decision of framework.decisions ?? []) {
    const verdict = await inTime(decide(decision, framework, reasoner));
    outcomes.push(verdict ?? { ...decision, answer: null, sentence: "Time ran out before the answer was found." });
  }
  return outcomes;
}

import { fail } from "../../core/model/diagnostic.ts";
import {
  parseConstraints,
  parsePreferences,
  unknownArguments,
  type Condition,
} from "./filter.ts";
import { evaluate } from "./formula.ts";
import { answerOf, type Answer } from "../../fronts/server/designer/answer.ts";

type Tokens = readonly string[];

export interface FilterJob {
  readonly labelings: readonly Tokens[];
  readonly constraints: readonly string[];
  readonly preferences: readonly string[];
}

/** One token, and not several joined as `computeBAF` gives them. */
const TOKEN = /^(?:in|ou|un)\((?!.*\),? ?(?:in|ou|un)\().+\)$/s;

/** Works on tokens, since the lists need not name the same arguments, nor each of them once. */
export function filterLabellings(job: FilterJob): Answer<Tokens> {
  const constraints = parseConstraints(job.constraints);
  const preferences = parsePreferences(job.preferences);
  const named = { arguments: [...idsIn(job.labelings)].map((id) => ({ id })), attacks: [], supports: [] };
  const kept = job.labelings
    .filter((tokens) => countMet(tokens, constraints) === constraints.length)
    .map((tokens) => ({ tokens, met: countMet(tokens, preferences) }))
    .sort((a, b) => b.met - a.met)
    .map(({ tokens }) => tokens);
  return answerOf(kept, job.labelings.length > 0 ? unknownArguments(named, [...constraints, ...preferences]) : []);
}

function countMet(tokens: Tokens, conditions: readonly Condition[]): number {
  if (conditions.length === 0) return 0;
  const present = new Set(tokens);
  return conditions.filter(({ formula }) => evaluate(formula, ({ label, id }) => present.has(`${label}(${id})`)))
    .length;
}

function idsIn(labellings: readonly Tokens[]): Set<string> {
  const ids = new Set<string>();
  labellings.forEach((tokens, row) => {
    tokens.forEach((token, at) => {
      if (!TOKEN.test(token)) {
        const place = { file: "labelings", line: row + 1, column: at + 1 };
        const nextStep = "give in(NAME), ou(NAME) or un(NAME), each as a string of its own";
        fail("bad-labelling", `${JSON.stringify(token.slice(0, 60))} is not a token`, nextStep, place);
      }
      ids.add(token.slice("in(".length, -1));
    });
  });
  return ids;
}

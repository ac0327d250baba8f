// The answers of the Argumentation Designer's REST routes.
import { fail, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { parseConstraints, parsePreferences, unknownArguments, type Condition } from "./filter.ts";
import { readFramework } from "./formats/index.ts";
import { evaluate } from "./formula.ts";
import { frameworkType, isWeighted, type Framework, type Semantics } from "./framework.ts";
import { computeStrengths } from "./gradual/index.ts";
import type { GradualOptions } from "./gradual/options.ts";
import { formatLabelling, listLabellings } from "./labellings.ts";
import type { Reasoner } from "./solve/index.ts";
import { formatStrengths } from "./text/lines.ts";

export interface DesignerAnswer<Result> {
  readonly results: readonly Result[];
  readonly warnings?: readonly Diagnostic[];
}

function answerOf<Result>(results: readonly Result[], warnings: readonly Diagnostic[]): DesignerAnswer<Result> {
  return warnings.length > 0 ? { results, warnings } : { results };
}

type Tokens = readonly string[];

export interface FilterRequest {
  readonly labelings: readonly Tokens[];
  readonly constraints: readonly string[];
  readonly preferences: readonly string[];
}

/** One token, and not several joined as `computeBAF` gives them. */
const TOKEN = /^(?:in|ou|un)\((?!.*\),? ?(?:in|ou|un)\().+\)$/s;

/** Works on tokens, not labellings: the lists may name different arguments, or one argument twice. */
export function filterLabellings(request: FilterRequest): DesignerAnswer<Tokens> {
  const constraints = parseConstraints(request.constraints);
  const preferences = parsePreferences(request.preferences);
  const named = { arguments: [...idsIn(request.labelings)].map((id) => ({ id })), attacks: [], supports: [] };
  const kept = request.labelings
    .filter((tokens) => countMet(tokens, constraints) === constraints.length)
    .map((tokens) => ({ tokens, met: countMet(tokens, preferences) }))
    .sort((a, b) => b.met - a.met)
    .map(({ tokens }) => tokens);
  return answerOf(kept, request.labelings.length > 0 ? unknownArguments(named, [...constraints, ...preferences]) : []);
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

const MOST_CHARACTERS = 64 * 1024 * 1024;

/** All the labellings, or an error: the Designer's clients would mistake a partial list for the whole. */
export async function designerLabellings(
  { framework, warnings }: { readonly framework: Framework; readonly warnings: readonly Diagnostic[] },
  reasoner: Reasoner,
  { semantics, limit }: { readonly semantics: Semantics; readonly limit: number },
): Promise<DesignerAnswer<string>> {
  const length = framework.arguments.reduce((sum, { id }) => sum + id.length + "in() ".length, 0);
  const most = Math.min(limit, Math.max(1, Math.floor(MOST_CHARACTERS / length)));
  const { labellings, capped } = await listLabellings(reasoner, semantics, most);
  if (capped) {
    const message = `there are more ${semantics} labellings than ${most < limit ? `the ${most} that fit in 64 MiB` : `the limit of ${limit}`}`;
    fail("capped", message, `${most < limit ? "" : "raise limit, or "}use surety argue --limit 0`);
  }
  const unused = warning("unused-weights", `weights have no effect under ${semantics}`, "use /api/computeQBAF");
  const lines = labellings.map((labelling) => formatLabelling(framework, labelling));
  return answerOf(lines, isWeighted(frameworkType(framework)) ? [...warnings, unused] : warnings);
}

export async function designerStrengths({
  content,
  ...options
}: GradualOptions & { readonly content: string }): Promise<DesignerAnswer<string>> {
  const { framework, warnings } = await readFramework(content, "content", "designer");
  const result = computeStrengths(framework, options);
  if (!result.converged) fail("no-convergence", result.message, "try another semantics, or a larger epsilon");
  return answerOf(formatStrengths(framework, result.strengths), [...warnings, ...result.warnings]);
}

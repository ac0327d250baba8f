import { problem, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { didYouMean } from "../../core/model/suggest.ts";
import { counted } from "../../core/model/wording.ts";
import { extensionOf } from "./labellings.ts";
import {
  parseConstraints,
  parsePreferences,
  rankByPreferences,
  satisfies,
  unknownArguments,
} from "./filter.ts";
import {
  SEMANTICS,
  type Framework,
  type Label,
  type Labelling,
  type Semantics,
} from "./framework.ts";
import {
  computeStrengths,
  GRADUAL_NAMES,
  GRADUAL_SEMANTICS,
  type GradualSemantics,
} from "./gradual/index.ts";
import { foldName, semanticsNamed } from "./text/semantics-names.ts";
import { why } from "./why.ts";
import {
  deadlineIn,
  decideAll,
  inTime,
  listLabellings,
  reasonerFor,
  type Reasoner,
} from "../../operations/argue/extensions.ts";
import { positionOf } from "../../operations/argue/read.ts";
import { decisionLines, headline, listingLines, strengthLines } from "./text/lines.ts";
import { badUsage } from "../../fronts/cli/usage.ts";
import { compileEarly } from "../../fronts/cli/argue/compile-early.ts";
import { isGiven, ON_EXTENSIONS, ON_STRENGTHS, refuseOptions, type ArgueOptions } from "../../fronts/cli/argue/options.ts";

export interface Answer {
  /** Only the form that is asked for is built. */
  lines(): string[];
  json(): object;
  readonly problems: readonly Diagnostic[];
  /** What a picture shows: the first labelling, or the strengths. */
  readonly colours: { readonly labelling?: Labelling | undefined; readonly strengths?: readonly number[] };
}

type Part = Answer & { readonly timedOut: boolean };

const DEFAULT_SECONDS = 600;
const DEFAULT_LIMIT = { text: 1000, json: 10_000 } as const;

/** `type` is that of the whole framework, of which `framework` may be a view. */
export async function answer(framework: Framework, type: string, options: ArgueOptions): Promise<Answer> {
  const name = options.semantics ?? defaultSemantics(type, options);
  const gradual = GRADUAL_SEMANTICS.find((code) => [code, GRADUAL_NAMES[code]].map(foldName).includes(foldName(name)));
  const reasoner = reasonerFor(framework, options.timeout ?? DEFAULT_SECONDS, compileEarly);
  const part = gradual
    ? strengths(framework, gradual, options)
    : await extensions(framework, semanticsNamed(name) ?? refuseSemantics(name), reasoner, options);
  const decisions = await decideAll(framework, reasoner);
  const timedOut = part.timedOut || decisions.some((decision) => decision.answer === null);
  const late = problem("timeout", "time ran out, so a part of the result is unknown", "raise --timeout");
  return {
    lines: () => [headline(type, framework), ...part.lines(), ...decisionLines(decisions)],
    json: () => ({ version: 1, type, ...part.json(), timed_out: timedOut, decisions }),
    problems: timedOut ? [...part.problems, late] : part.problems,
    colours: part.colours,
  };
}

function defaultSemantics(type: string, options: ArgueOptions): string {
  if (ON_EXTENSIONS.some((name) => isGiven(options[name]))) return "grounded";
  return /^[WQ]/.test(type) || ON_STRENGTHS.some((name) => isGiven(options[name])) ? "drl" : "grounded";
}

function refuseSemantics(name: string): never {
  const known = [...SEMANTICS, ...GRADUAL_SEMANTICS];
  badUsage(`there is no semantics ${name}`, didYouMean(name, known, `choose one of ${known.join(", ")}`));
}

async function extensions(
  framework: Framework,
  semantics: Semantics,
  reasoner: Reasoner,
  options: ArgueOptions,
): Promise<Part> {
  refuseOptions(options, ON_STRENGTHS, "needs a gradual semantics");
  if (options.why !== undefined) {
    refuseOptions(options, ["constraint"], "does not go with --why, which looks at every extension");
    positionOf(framework, options.why);
  }
  const constraints = parseConstraints(options.constraint, "--constraint");
  const preferences = parsePreferences(options.prefer, "--prefer");
  const reason = options.why === undefined ? undefined : await inTime(why(options.why, semantics, framework, reasoner));
  const reasonIsLate = options.why !== undefined && !reason;
  const limit = options.limit === 0 ? Infinity : (options.limit ?? DEFAULT_LIMIT[options.format]);
  const keep = constraints.length > 0 ? satisfies(framework, constraints) : (): boolean => true;
  const found = await listLabellings(reasoner, semantics, limit, keep);
  const ranked = preferences.length > 0 ? rankByPreferences(framework, found.labellings, preferences) : undefined;
  const labellings = ranked?.map(({ labelling }) => labelling) ?? found.labellings;
  const problems = unknownArguments(framework, [...constraints, ...preferences]);
  if (found.capped) {
    const message = `the list is capped at ${counted(limit, "extension")}${ranked ? ", and only those are ranked" : ""}`;
    problems.push(warning("capped", message, "raise --limit, or give --limit 0 for all"));
  }
  const remarks = ranked?.map(({ met }) => `meets ${met} of ${counted(preferences.length, "preference")}`) ?? [];
  const style = { asLabellings: options.labellings, constrained: constraints.length > 0, remarks };
  const reasonLines = reason?.lines ?? ["Unknown: time ran out."];
  return {
    lines: () => [
      ...listingLines(framework, semantics, { ...found, labellings }, style),
      ...(options.why === undefined ? [] : ["", `Why ${options.why}:`, ...reasonLines.map((line) => `  ${line}`)]),
    ],
    json: () => ({
      semantics,
      extensions: labellings.map((labelling) => extensionOf(framework, labelling)),
      labellings: options.labellings ? labellings.map((labelling) => byLabel(framework, labelling)) : undefined,
      preferences_met: ranked?.map(({ met }) => met),
      why: reason,
      capped: found.capped,
    }),
    problems,
    colours: { labelling: labellings[0] },
    timedOut: found.timedOut || reasonIsLate,
  };
}

function byLabel(framework: Framework, labelling: Labelling): Record<Label, string[]> {
  const names: Record<Label, string[]> = { in: [], ou: [], un: [] };
  framework.arguments.forEach(({ id }, at) => names[labelling[at] ?? "un"].push(id));
  return names;
}

function strengths(framework: Framework, semantics: GradualSemantics, options: ArgueOptions): Part {
  refuseOptions(options, ON_EXTENSIONS, `is for extensions, and ${semantics} gives strengths`);
  const { params: aggregation, gamma, epsilon, timeout = DEFAULT_SECONDS } = options;
  const result = computeStrengths(framework, { semantics, aggregation, gamma, epsilon, deadline: deadlineIn(timeout) });
  const facts = { semantics, converged: result.converged, rounds: result.rounds, capped: false };
  if (!result.converged) {
    const unsettled = problem(
      "no-convergence",
      "the strengths do not converge",
      "try another semantics, or a larger --epsilon",
    );
    return {
      lines: () => [result.message],
      json: () => ({ ...facts, still_moving: result.moving }),
      problems: result.outOfTime ? result.warnings : [...result.warnings, unsettled],
      colours: {},
      timedOut: result.outOfTime,
    };
  }
  return {
    lines: () => [
      `Strengths under ${semantics} (${GRADUAL_NAMES[semantics]}):`,
      ...strengthLines(framework, result.strengths),
    ],
    json: () => ({
      ...facts,
      strengths: Object.fromEntries(framework.arguments.map(({ id }, at) => [id, result.strengths[at]])),
    }),
    problems: result.warnings,
    colours: { strengths: result.strengths },
    timedOut: false,
  };
}

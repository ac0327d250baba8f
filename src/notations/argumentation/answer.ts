import { problem, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { counted } from "../../core/model/wording.ts";
import { decideAll } from "./decisions.ts";
import { parseConstraints, parsePreferences, rankByPreferences, satisfies, unknownArguments } from "./filter.ts";
import { positionOf, type Framework, type Label, type Labelling, type Semantics } from "./framework.ts";
import { computeStrengths, GRADUAL_NAMES, type GradualSemantics } from "./gradual/index.ts";
import type { GradualOptions } from "./gradual/options.ts";
import { extensionOf, listLabellings } from "./labellings.ts";
import type { Reasoner } from "./solve/index.ts";
import { deadlineIn, inTime } from "./solve/sat.ts";
import { decisionLines, headline, listingLines, strengthLines } from "./text/lines.ts";
import { why } from "./why.ts";

interface ExtensionsQuestion {
  readonly kind: "extensions";
  readonly semantics: Semantics;
  readonly limit: number;
  readonly constraint: readonly string[];
  readonly prefer: readonly string[];
  /** Whether to show every argument's label, and not only the extension. */
  readonly labellings: boolean;
  /** The id of an argument to explain. */
  readonly why: string | undefined;
}

interface StrengthsQuestion extends GradualOptions {
  readonly kind: "strengths";
  readonly semantics: GradualSemantics;
  readonly seconds: number;
}

export type Question = ExtensionsQuestion | StrengthsQuestion;

export interface Answer {
  /** Only the form that is asked for is built. */
  lines(): string[];
  json(): object;
  readonly problems: readonly Diagnostic[];
  /** What a picture shows: the first labelling, or the strengths. */
  readonly colours: { readonly labelling?: Labelling | undefined; readonly strengths?: readonly number[] };
}

type Part = Answer & { readonly timedOut: boolean };

/** `type` is that of the whole framework, of which `framework` may be a view. */
export async function answer(
  framework: Framework,
  type: string,
  reasoner: Reasoner,
  question: Question,
): Promise<Answer> {
  const part =
    question.kind === "strengths" ? strengths(framework, question) : await extensions(framework, reasoner, question);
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

async function extensions(framework: Framework, reasoner: Reasoner, options: ExtensionsQuestion): Promise<Part> {
  const { semantics, limit } = options;
  if (options.why !== undefined) positionOf(framework, options.why);
  const constraints = parseConstraints(options.constraint, "--constraint");
  const preferences = parsePreferences(options.prefer, "--prefer");
  const reason = options.why === undefined ? undefined : await inTime(why(options.why, semantics, framework, reasoner));
  const reasonIsLate = options.why !== undefined && !reason;
  const keep = constraints.length > 0 ? satisfies(framework, constraints) : undefined;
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

function strengths(framework: Framework, { seconds, ...options }: StrengthsQuestion): Part {
  const { semantics } = options;
  const result = computeStrengths(framework, { ...options, deadline: deadlineIn(seconds) });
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

import { diagnosticsOf, failOnAny, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { holds, parseFormula, type Formula } from "./formula.ts";
import type { Framework, Labelling } from "./framework.ts";

/** A constraint or a preference, with the place it was read from. */
export interface Condition {
  readonly formula: Formula;
  readonly file: string;
  readonly line: number;
}

export interface Ranked {
  readonly labelling: Labelling;
  /** How many preferences it leaves unbroken. */
  readonly met: number;
}

type Lines = string | readonly string[];

const MOST_PROBLEMS = 1000;

/** One formula a line. Throws with the error of each line, up to 1,000; `file` names the source in them. */
export function parseConstraints(lines: Lines, file = "constraints"): Condition[] {
  return parseLines(lines, file, false);
}

/** As constraints, but a line may also be `F > G`, which is broken only when G holds and F does not. */
export function parsePreferences(lines: Lines, file = "preferences"): Condition[] {
  return parseLines(lines, file, true);
}

function parseLines(lines: Lines, file: string, preference: boolean): Condition[] {
  const problems: Diagnostic[] = [];
  const conditions = (typeof lines === "string" ? lines : lines.join("\n")).split(/\r\n?|\n/).flatMap((text, index) => {
    if (text.trim() === "" || problems.length === MOST_PROBLEMS) return [];
    const place = { file, line: index + 1 };
    try {
      return [{ ...place, formula: parseFormula(text, place, preference) }];
    } catch (error) {
      problems.push(...diagnosticsOf(error));
      return [];
    }
  });
  failOnAny(problems);
  return conditions;
}

/** A test for `filter`, which also suits labellings that arrive one at a time. */
export function satisfies(framework: Framework, constraints: readonly Condition[]): (labelling: Labelling) => boolean {
  const met = counter(framework, constraints);
  return (labelling) => met(labelling) === constraints.length;
}

/** Most preferences met first; ties keep their order. */
export function rankByPreferences(
  framework: Framework,
  labellings: readonly Labelling[],
  preferences: readonly Condition[],
): Ranked[] {
  const met = counter(framework, preferences);
  return labellings.map((labelling) => ({ labelling, met: met(labelling) })).sort((a, b) => b.met - a.met);
}

/** An atom about an unknown argument is false. That is allowed, but usually a typo. */
export function unknownArguments(framework: Framework, conditions: readonly Condition[]): Diagnostic[] {
  const known = new Set(framework.arguments.map(({ id }) => id));
  return conditions.flatMap(({ formula, file, line }) =>
    formula.flatMap((atom) => {
      if (typeof atom === "string" || known.has(atom.id)) return [];
      const message = `There is no argument "${atom.id}", so ${atom.label}(${atom.id}) never holds.`;
      return [warning("unknown-argument", message, "Check the name's spelling.", { file, line, column: atom.column })];
    }),
  );
}

function counter(framework: Framework, conditions: readonly Condition[]): (labelling: Labelling) => number {
  const positions = new Map(framework.arguments.map(({ id }, at) => [id, at]));
  return (labelling) =>
    conditions.filter(({ formula }) => holds(formula, (id) => labelling[positions.get(id) ?? -1])).length;
}

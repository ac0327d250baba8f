import { fail } from "../../core/model/diagnostic.ts";
import { didYouMean } from "../../core/model/wording.ts";
import { neighbourLists } from "./edge-lists.ts";
import type { Edge, Framework } from "./framework.ts";

export type Direction = "top" | "bottom";

/** A filter that is not given hides nothing. */
export interface ViewFilter {
  readonly step?: number | undefined;
  /** The sets to show. `UNASSIGNED` stands for the arguments that are in none. */
  readonly sets?: readonly (string | null)[] | undefined;
}

/** Not a string, so that no set's name can be mistaken for it. */
export const UNASSIGNED = null;

/** The step at which each argument appears. */
export function stepsOf(framework: Framework): number[] {
  if (framework.arguments.every(({ step }) => step === undefined)) return framework.arguments.map((_, at) => at + 1);
  let inherited = 0;
  return framework.arguments.map(({ step }) => (inherited = step ?? inherited));
}

/** The steps that navigation visits, in rising order. */
export function distinctSteps(framework: Framework): number[] {
  return [...new Set(stepsOf(framework))].sort((a, b) => a - b);
}

/** The names of the sets, in the order in which they first appear. */
export function setsOf(framework: Framework): string[] {
  return [...new Set(framework.arguments.flatMap(({ sets }) => sets ?? []))];
}

/** The arguments that pass both filters and the edges among them. Each keeps its step, and every decision stays. */
export function viewOf(framework: Framework, filter: ViewFilter = {}): Framework {
  const steps = stepsOf(framework);
  const positions = new Map(shownPositions(framework, filter).map((at, position) => [at, position]));
  const shown = framework.arguments.flatMap((argument, at) =>
    positions.has(at) ? [{ ...argument, step: steps[at] ?? 0 }] : [],
  );
  const among = (edges: readonly Edge[]): Edge[] =>
    edges.flatMap((edge) => {
      const from = positions.get(edge.from);
      const to = positions.get(edge.to);
      return from === undefined || to === undefined ? [] : [{ ...edge, from, to }];
    });
  return { ...framework, arguments: shown, attacks: among(framework.attacks), supports: among(framework.supports) };
}

/**
 * For each argument that `filter` shows, its distance from the nearest root over the step's edges, taken as undirected;
 * undefined where no root reaches. Pass the whole framework: roots and rows then stay put as steps and sets change.
 */
export function ranksOf(
  framework: Framework,
  direction: Direction = "top",
  filter: ViewFilter = {},
): (number | undefined)[] {
  const shown = stepsOf(framework).map((step) => step <= (filter.step ?? Infinity));
  const edges = [...framework.attacks, ...framework.supports].filter(({ from, to }) => shown[from] && shown[to]);
  const neighbours = neighbourLists(shown.length, edges);
  const roots = framework.arguments.flatMap(({ anchor }, at) => (anchor === direction ? [at] : []));
  if (roots.length === 0) roots.push(direction === "top" ? 0 : shown.length - 1);
  // A single root without edges gets no rank, and is placed freely.
  const ranks = new Map(roots.filter((root) => roots.length > 1 || neighbours[root]?.length).map((root) => [root, 0]));
  for (const [at, rank] of ranks) {
    for (const next of neighbours[at] ?? []) if (!ranks.has(next)) ranks.set(next, rank + 1);
  }
  return shownPositions(framework, filter).map((at) => ranks.get(at));
}

function shownPositions(framework: Framework, { step = Infinity, sets }: ViewFilter): number[] {
  const ticked = sets && new Set(sets);
  return stepsOf(framework).flatMap((appears, at) => {
    const named = framework.arguments[at]?.sets;
    const own: readonly (string | null)[] = named?.length ? named : [UNASSIGNED];
    return appears <= step && (!ticked || own.some((name) => ticked.has(name))) ? [at] : [];
  });
}

/** `viewOf` for names that a user typed: "unassigned" stands for `UNASSIGNED`, and an unknown set is an error. */
export function namedView(framework: Framework, step: number | undefined, names: readonly string[]): Framework {
  if (names.length === 0) return step === undefined ? framework : viewOf(framework, { step });
  const known = setsOf(framework);
  const sets = names.map((name) => {
    if (known.includes(name)) return name;
    if (name === "unassigned") return UNASSIGNED;
    const choices = [...known, "unassigned"];
    const nextStep = didYouMean(name, choices, `choose from ${choices.join(", ")}`);
    return fail("unknown-set", `there is no set ${name}`, nextStep);
  });
  return viewOf(framework, { step, sets });
}

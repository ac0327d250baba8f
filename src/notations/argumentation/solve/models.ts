import { Agenda, swapBestTo } from "./agenda.ts";
import { checkTime, satOf, type Engine, type Formula, type Sat } from "./sat.ts";
import { Trail } from "./trail.ts";

export type Model = Pick<Trail, "holds" | "truth" | "zero">;

export interface Search {
  /** The variables to decide, in order. Propagation must settle all others that matter. */
  readonly order: readonly number[];
  readonly assumed?: readonly number[];
  /** Give one model for each maximal set of these variables. They come first in `order`. */
  readonly maximise?: readonly number[];
}

interface Choice {
  literal: number;
  flipped: boolean;
  /** Where its variable is in the order, and how long the trail was before it. */
  readonly place: number;
  readonly time: number;
}

const DEAD_END_LIMIT = 1000;

/**
 * Walks the tree of assignments; each model is valid until the next is asked for. Neighbouring models cost a little
 * propagation, far less than a call to the solver and a blocking clause each. Where the walk meets only dead ends,
 * the solver says how much of the branch is empty. Trying true first reaches a set before any of its subsets, so
 * maximal sets need no proof of their own.
 */
export function* models(base: Formula, search: Search, engine: Engine): Generator<Model> {
  const { assumed = [], maximise } = search;
  const formula = { ...base, clauses: base.clauses.concat(assumed.map((literal) => [literal])) };
  const trail = new Trail(formula);
  if (trail.refuted) return;
  const deadEndLimit = engine.deadEndLimit ?? DEAD_END_LIMIT;
  const choices: Choice[] = [];
  const preferFalse = new Uint8Array(base.variables + 1);
  const agenda = new Agenda(search.order, maximise?.length ?? 0, base, trail);
  let sat: Sat | undefined;
  let deadEnds = 0;
  let found = false;

  /** Moves to the next branch that differs in the first `depth` choices. False when there is none. */
  const leave = (depth: number): boolean => {
    while (choices.length > depth || choices[choices.length - 1]?.flipped) choices.pop();
    const choice = choices[choices.length - 1];
    if (!choice) return false;
    trail.undoTo(choice.time);
    choice.flipped = true;
    trail.assign((choice.literal = -choice.literal));
    agenda.place = choice.place;
    return true;
  };

  /** Leaves every branch that the solver refutes. False when none is left. */
  const consult = (): boolean => {
    const solver = (sat ??= satOf(formula, engine));
    if (!found && !maximise && choices[0]) {
      // Any model will do as the first, and the solver finds one soonest when it is left free.
      trail.undoTo(choices[0].time);
      agenda.place = choices.length = 0;
    }
    while (!solver.solve(choices.map(({ literal }) => literal))) {
      if (!leave(choices.findLastIndex(({ literal }) => solver.isFailedAssumption(literal)) + 1)) return false;
    }
    if (!maximise) for (const variable of search.order) preferFalse[variable] = solver.holds(variable) ? 0 : 1;
    return true;
  };

  /** Rules out the subsets of the model in hand. False when nothing else is left. */
  const leaveSubsets = (variables: readonly number[]): boolean => {
    const clause = variables.filter((x) => !trail.holds(x) && trail.timeOf(-x) >= (choices[0]?.time ?? Infinity));
    if (clause.length === 0) return false;
    // The two that were set last are watched.
    for (const at of clause.length > 1 ? [0, 1] : []) swapBestTo(clause, at, clause.length, (x) => trail.timeOf(-x));
    const latest = trail.timeOf(-(clause[0] ?? 0));
    trail.watch(clause);
    if (sat) sat.add(clause);
    else formula.clauses.push(clause);
    return leave(choices.findLastIndex(({ time }) => time <= latest) + 1);
  };

  try {
    for (let step = 0; ; step++) {
      if (step % 256 === 0) checkTime(engine.deadline);
      if (!trail.propagate()) {
        agenda.noteDeadEnd(choices.at(-1)?.literal ?? 0);
        if (!leave(choices.length)) return;
        if (++deadEnds <= deadEndLimit) continue;
        if (!consult()) return;
        deadEnds = 0;
        continue;
      }
      const variable = agenda.next();
      if (variable === undefined) {
        yield trail;
        found = true;
        deadEnds = 0;
        if (!(maximise ? leaveSubsets(maximise) : leave(choices.length))) return;
      } else {
        const literal = preferFalse[variable] ? -variable : variable;
        choices.push({ literal, flipped: false, place: agenda.place, time: trail.length });
        trail.assign(literal);
      }
    }
  } finally {
    sat?.dispose();
  }
}

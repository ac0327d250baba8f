/** Literals are signed variable numbers, from 1. */
export interface Sat {
  add(clause: readonly number[]): void;
  /** Throws `OutOfTime` rather than guess. */
  solve(assumptions: readonly number[]): boolean;
  /** Only straight after a `solve` that succeeded. */
  holds(literal: number): boolean;
  /** Only straight after a `solve` that failed: whether this assumption was needed to refute it. */
  isFailedAssumption(assumption: number): boolean;
  dispose(): void;
}

/** True once the time is up. */
export type Deadline = () => boolean;
export type SatFactory = (variables: number, deadline?: Deadline) => Sat;

export interface Formula {
  readonly variables: number;
  /** Variables whose numbers differ by this much belong to the same argument. */
  readonly period: number;
  readonly clauses: readonly (readonly number[])[];
}

export interface Engine {
  readonly createSat: SatFactory;
  readonly deadline?: Deadline | undefined;
  /** How many dead ends a search takes before it asks the solver. */
  readonly deadEndLimit?: number | undefined;
}

export class OutOfTime extends Error {
  override readonly name = "OutOfTime";

  constructor() {
    super("the time ran out before the answer was known");
  }
}

export function checkTime(deadline: Deadline | undefined): void {
  if (deadline?.()) throw new OutOfTime();
}

export function satOf({ variables, clauses }: Formula, { createSat, deadline }: Engine): Sat {
  const sat = createSat(variables, deadline);
  for (const clause of clauses) sat.add(clause);
  return sat;
}

export function deadlineIn(seconds = Infinity): Deadline {
  const end = performance.now() + seconds * 1000;
  return () => performance.now() > end;
}

/** Undefined if time runs out first. */
export async function inTime<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}

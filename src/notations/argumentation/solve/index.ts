import type { Framework, Labelling, Semantics } from "../framework.ts";
import { combine, type Factor } from "./combine.ts";
import { circularLabelling, groundedLabelling } from "./grounded.ts";
import { independentParts } from "./parts.ts";
import { checkTime, type Deadline, type SatFactory } from "./sat.ts";
import { labellingsOfPart } from "./semantics.ts";

interface Acceptance {
  readonly answer: boolean;
  /** A labelling with the argument in for a credulous yes, and one without for a skeptical no. */
  readonly witness?: Labelling;
}

/** An argument is given by its position or its id. When the deadline passes, each method throws `OutOfTime`. */
export interface Reasoner {
  /** Streamed, in a repeatable order. */
  labellings(semantics: Semantics): AsyncIterable<Labelling>;
  credulous(semantics: Semantics, argument: number | string): Promise<Acceptance>;
  /** Yes if there is no extension at all. */
  skeptical(semantics: Semantics, argument: number | string): Promise<Acceptance>;
  count(semantics: Semantics): Promise<bigint>;
}

export interface ReasonerOptions {
  readonly deadline?: Deadline | undefined;
  /** How many dead ends a search takes before it asks the solver. It affects speed and order, not the answers. */
  readonly deadEndLimit?: number;
}

interface Constraint {
  readonly position: number;
  readonly accepted: boolean;
}

interface Plan {
  readonly settled: Labelling;
  readonly factors: readonly Factor[];
}

/** Their extensions need not hold the grounded one. */
const UNGROUNDED: readonly Semantics[] = ["conflict_free", "admissible", "stage"];

/** `loadSolver` is called at most once, and only when something is left to search. */
export function createReasoner(
  framework: Framework,
  loadSolver: () => Promise<SatFactory>,
  options: ReasonerOptions = {},
): Reasoner {
  let grounded: Labelling | undefined;
  let solver: Promise<SatFactory> | undefined;

  async function plan(semantics: Semantics, constraint?: Constraint): Promise<Plan> {
    if (semantics === "stage" && (await find("stable"))) return plan("stable", constraint);
    const settled = UNGROUNDED.includes(semantics)
      ? circularLabelling(framework)
      : (grounded ??= groundedLabelling(framework));
    if (semantics === "grounded" || !settled.includes("un")) return { settled, factors: [] };
    const engine = { ...options, createSat: await (solver ??= loadSolver()) };
    const factors = independentParts(framework, settled).map((part) => {
      const wanted = part
        .filter(({ position }) => position === constraint?.position)
        .map(({ variable }) => (constraint?.accepted ? variable : -variable));
      return { part, readings: labellingsOfPart(part, semantics, engine, wanted) };
    });
    return { settled, factors };
  }

  async function find(semantics: Semantics, constraint?: Constraint): Promise<Labelling | undefined> {
    const { settled, factors } = await plan(semantics, constraint);
    const meets = (labels: Labelling): boolean =>
      !constraint || (labels[constraint.position] === "in") === constraint.accepted;
    if (constraint && settled[constraint.position] !== "un" && !meets(settled)) return undefined;
    const [first] = combine(settled, factors);
    return first && meets(first) ? first : undefined;
  }

  function positionOf(argument: number | string): number {
    const position =
      typeof argument === "number" ? argument : framework.arguments.findIndex(({ id }) => id === argument);
    if (!framework.arguments[position]) throw new RangeError(`the framework has no argument ${argument}`);
    return position;
  }

  return {
    async *labellings(semantics) {
      const { settled, factors } = await plan(semantics);
      for (const labelling of combine(settled, factors)) {
        if (factors.length > 0) checkTime(options.deadline);
        yield labelling;
      }
    },
    async credulous(semantics, argument) {
      const witness = await find(semantics, { position: positionOf(argument), accepted: true });
      return witness ? { answer: true, witness } : { answer: false };
    },
    async skeptical(semantics, argument) {
      const witness = await find(semantics, { position: positionOf(argument), accepted: false });
      return witness ? { answer: false, witness } : { answer: true };
    },
    async count(semantics) {
      let total = 1n;
      for (const { readings } of (await plan(semantics)).factors) {
        let own = 0;
        while (!readings.next().done) own++;
        if (own === 0) return 0n;
        total *= BigInt(own);
      }
      return total;
    },
  };
}

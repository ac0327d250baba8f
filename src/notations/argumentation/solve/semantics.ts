import type { Label, Semantics } from "../framework.ts";
import { encode, type Encoding } from "./encode.ts";
import { models, type Search } from "./models.ts";
import type { Member, Part } from "./parts.ts";
import { satOf, type Engine } from "./sat.ts";

export type Searched = Exclude<Semantics, "grounded">;

/** Writes the label of each member of the part at its position. It is valid until the next is asked for. */
export type Reading = (labels: Label[]) => void;

function labelOf({ position }: Member, read: Reading): Label | undefined {
  const labels: Label[] = [];
  read(labels);
  return labels[position];
}

/** The best-connected arguments first: deciding one of them settles the most. */
function orderOf(part: Part): number[] {
  return part.toSorted((a, b) => b.neighbours.length - a.neighbours.length).map(({ variable }) => variable);
}

function* readings(part: Part, encoding: Encoding, search: Search, engine: Engine): Generator<Reading> {
  const outs = Int32Array.from(part, encoding.out);
  const positions = Int32Array.from(part, ({ position }) => position);
  for (const { truth, zero } of models(encoding, search, engine)) {
    yield (labels) => {
      for (let x = 0; x < outs.length; x++)
        labels[positions[x] ?? 0] = truth[zero + x + 1] === 1 ? "in" : truth[zero + (outs[x] ?? 0)] === 1 ? "ou" : "un";
    };
  }
}

function isEmpty(items: Iterable<unknown>): boolean {
  const iterator = items[Symbol.iterator]();
  const { done = false } = iterator.next();
  iterator.return?.();
  return done;
}

function* preferred(part: Part, engine: Engine, wanted: readonly number[]): Generator<Reading> {
  const encoding = encode(part, "complete");
  const order = orderOf(part);
  const search = { order, maximise: order };
  const absent = part.find(({ variable }) => wanted.includes(-variable));
  if (!absent) {
    yield* readings(part, encoding, { ...search, assumed: wanted }, engine);
    return;
  }
  // An argument that is out stays out in every larger set, so we can assume it. An undecided one must be searched for.
  yield* readings(part, encoding, { ...search, assumed: [encoding.out(absent)] }, engine);
  if (isEmpty(models(encoding, { order, assumed: [-absent.variable, -encoding.out(absent)] }, engine))) return;
  for (const read of readings(part, encoding, search, engine)) if (labelOf(absent, read) === "un") yield read;
}

function* widestRange(
  part: Part,
  basis: "complete" | "conflict_free",
  engine: Engine,
  wanted: readonly number[],
): Generator<Reading> {
  if (!isEmpty(labellingsOfPart(part, "stable", engine))) {
    yield* labellingsOfPart(part, "stable", engine, wanted);
    return;
  }
  const encoding = encode(part, basis, true);
  const { range } = encoding;
  const order = orderOf(part);
  for (const model of models(encoding, { order: range.concat(order), maximise: range }, engine)) {
    const assumed = range.map((variable) => (model.holds(variable) ? variable : -variable)).concat(wanted);
    yield* readings(part, encoding, { order, assumed }, engine);
  }
}

/** The ideal set is the largest admissible set that no admissible set attacks. */
function* ideal(part: Part, engine: Engine, wanted: readonly number[]): Generator<Reading> {
  const encoding = encode(part, "complete");
  const sat = satOf(encoding, engine);
  const unattacked = new Set(part);
  try {
    while (unattacked.size > 0) {
      sat.add([...unattacked].map(encoding.out));
      if (!sat.solve([])) break;
      for (const member of unattacked) if (sat.holds(encoding.out(member))) unattacked.delete(member);
    }
  } finally {
    sat.dispose();
  }
  const order = orderOf(part);
  const assumed = part.filter((member) => !unattacked.has(member)).map(({ variable }) => -variable);
  for (const read of readings(part, encoding, { order, assumed, maximise: order }, engine)) {
    const asked = part.find(({ variable }) => wanted.includes(variable) || wanted.includes(-variable));
    if (!asked || (labelOf(asked, read) === "in") === wanted.includes(asked.variable)) yield read;
    return;
  }
}

/** `wanted` is empty, or holds one member's variable: positive to have it in, negative to have it not in. */
export function labellingsOfPart(
  part: Part,
  semantics: Searched,
  engine: Engine,
  wanted: readonly number[] = [],
): Generator<Reading> {
  switch (semantics) {
    case "preferred":
      return preferred(part, engine, wanted);
    case "semi_stable":
      return widestRange(part, "complete", engine, wanted);
    case "stage":
      return widestRange(part, "conflict_free", engine, wanted);
    case "ideal":
      return ideal(part, engine, wanted);
    default:
      return readings(part, encode(part, semantics), { order: orderOf(part), assumed: wanted }, engine);
  }
}

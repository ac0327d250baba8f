import type { Edge, Framework, Label, Labelling } from "../framework.ts";

/** The targets of argument x are `targets[start[x]]` up to `targets[start[x + 1]]`. */
interface Adjacency {
  readonly start: Int32Array;
  readonly targets: Int32Array;
}

function adjacency(size: number, edges: readonly Edge[]): Adjacency {
  const start = new Int32Array(size + 1);
  for (const { from } of edges) start[from] = (start[from] ?? 0) + 1;
  for (let x = 1; x <= size; x++) start[x] = (start[x] ?? 0) + (start[x - 1] ?? 0);
  const targets = new Int32Array(edges.length);
  // Each list fills from its end, and keeps the order of the edges.
  for (const { from, to } of edges.toReversed()) targets[(start[from] = (start[from] ?? 0) - 1)] = to;
  return { start, targets };
}

function eachTarget({ start, targets }: Adjacency, x: number, visit: (target: number) => void): void {
  for (let at = start[x] ?? 0, end = start[x + 1] ?? 0; at < end; at++) visit(targets[at] ?? 0);
}

function countIncoming(size: number, ...lists: (readonly Edge[])[]): Int32Array {
  const counts = new Int32Array(size);
  for (const edges of lists) for (const { to } of edges) counts[to] = (counts[to] ?? 0) + 1;
  return counts;
}

/** `ou` for what lies on a support cycle or is reached from one by supports, and `un` for the rest. */
export function circularLabelling({ arguments: { length: size }, supports }: Framework): Label[] {
  if (supports.length === 0) return new Array<Label>(size).fill("un");
  const labels = new Array<Label>(size).fill("ou");
  const supported = adjacency(size, supports);
  const waiting = countIncoming(size, supports);
  const founded: number[] = [];
  const release = (x: number): void => {
    if ((waiting[x] = (waiting[x] ?? 0) - 1) === 0) founded.push(x);
  };
  for (let x = 0; x < size; x++) if (waiting[x] === 0) founded.push(x);
  for (const x of founded) {
    labels[x] = "un";
    eachTarget(supported, x, release);
  }
  return labels;
}

/**
 * In linear time. An argument is in once its attackers are out and its supporters in, and out once an attacker is in
 * or a supporter out. That equals extending every attack along the supports, without building those attacks.
 * `onDefeat` hears only of what first forces an argument out: a later cause could be circular.
 */
export function groundedLabelling(framework: Framework, onDefeat?: (loser: number, cause: number) => void): Labelling {
  const labels = circularLabelling(framework);
  const size = labels.length;
  const attacked = adjacency(size, framework.attacks);
  const supported = adjacency(size, framework.supports);
  const waiting = countIncoming(size, framework.attacks, framework.supports);
  const queue = new Int32Array(size);
  let end = 0;
  let next = 0;
  const settle = (x: number, label: Label): void => {
    if (labels[x] !== "un") return;
    labels[x] = label;
    queue[end++] = x;
  };
  const defeat = (x: number): void => {
    if (labels[x] === "un") onDefeat?.(x, queue[next] ?? 0);
    settle(x, "ou");
  };
  const release = (x: number): void => {
    if ((waiting[x] = (waiting[x] ?? 0) - 1) === 0) settle(x, "in");
  };
  for (let x = 0; x < size; x++) {
    if (labels[x] === "ou") queue[end++] = x;
    else if (waiting[x] === 0) settle(x, "in");
  }
  for (; next < end; next++) {
    const x = queue[next] ?? 0;
    const stands = labels[x] === "in";
    eachTarget(attacked, x, stands ? defeat : release);
    eachTarget(supported, x, stands ? release : defeat);
  }
  return labels;
}

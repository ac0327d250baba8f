import { adjacency, countIncoming, eachTarget, topologicalOrder } from "../edge-lists.ts";
import type { Framework, Label, Labelling } from "../framework.ts";

/** `ou` for what lies on a support cycle or is reached from one by supports, and `un` for the rest. */
export function circularLabelling({ arguments: { length: size }, supports }: Framework): Label[] {
  if (supports.length === 0) return new Array<Label>(size).fill("un");
  const labels = new Array<Label>(size).fill("ou");
  for (const x of topologicalOrder(size, supports)) labels[x] = "un";
  return labels;
}

/**
 * In linear time. An argument is in once its attackers are out and its supporters in, and out once an attacker is in
 * or a supporter out. That equals extending every attack along the supports, without building those attacks.
 * `onDefeat` is called only with the first cause that forces an argument out: a later one could be circular.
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

import type { Label, Labelling } from "../framework.ts";
import type { Part } from "./parts.ts";
import type { Reading } from "./semantics.ts";

export interface Factor {
  readonly part: Part;
  readonly readings: Generator<Reading>;
}

/** Every way to add one labelling of each part to `settled`, counted like an odometer. Parts are searched lazily. */
export function* combine(settled: Labelling, factors: readonly Factor[]): Generator<Labelling> {
  const labels = [...settled];
  const wheels = factors.map((factor) => ({ ...factor, seen: [] as Labelling[], at: 0 }));
  const last = wheels.at(-1);
  const turn = (wheel: (typeof wheels)[number], to: number): boolean => {
    const { part, seen } = wheel;
    const own = seen[to];
    if (own) restore(part, own, labels);
    else {
      const next = wheel.readings.next();
      if (next.done) return false;
      next.value(labels);
      // The last part is stepped through only once, so its labellings need not be stored.
      if (wheel !== last) seen.push(part.map(({ position }) => labels[position] ?? "un"));
    }
    wheel.at = to;
    return true;
  };
  const advance = (): boolean => {
    for (const wheel of wheels) {
      if (turn(wheel, wheel.at + 1)) return true;
      turn(wheel, 0);
    }
    return false;
  };
  try {
    if (!wheels.every((wheel) => turn(wheel, 0))) return;
    do yield labels.slice();
    while (advance());
  } finally {
    for (const { readings } of factors) readings.return(undefined);
  }
}

function restore(part: Part, own: Labelling, labels: Label[]): void {
  for (let at = 0; at < part.length; at++) labels[part[at]?.position ?? 0] = own[at] ?? "un";
}

import type { Diagnostic } from "../../../core/model/diagnostic.ts";
import { edgesBy, topologicalOrder } from "../edge-lists.ts";
import type { Edge, Framework } from "../framework.ts";
import { checkOptions, type GradualOptions, type GradualSettings } from "./options.ts";
import { nextStrength, type Contribution } from "./update.ts";

export * from "./options.ts";

const MAX_ROUNDS = 10_000;

interface Run {
  readonly settings: GradualSettings;
  readonly warnings: readonly Diagnostic[];
  readonly rounds: number;
}

/** Strengths are returned only if they have converged. */
export type GradualResult =
  | (Run & { readonly converged: true; /** In the order of declaration. */ readonly strengths: readonly number[] })
  | (Run & {
      readonly converged: false;
      /** The ids whose values changed by more than epsilon in the last round. */
      readonly moving: readonly string[];
      readonly outOfTime: boolean;
      readonly message: string;
    });

/** `deadline` returns true once time is up. */
export function computeStrengths(
  framework: Framework,
  options: GradualOptions & { readonly deadline?: (() => boolean) | undefined },
): GradualResult {
  const { settings, warnings } = checkOptions(options);
  const count = framework.arguments.length;
  const bases = framework.arguments.map(({ weight }) => weight ?? 1);
  const supports = edgesBy("to", count, framework.supports);
  const attacks = edgesBy("to", count, framework.attacks);
  let strengths = [...bases];
  const update = (base: number, at: number): number =>
    nextStrength(base, contributionOf(supports[at], strengths), contributionOf(attacks[at], strengths), settings);

  const order = topologicalOrder(count, [...framework.attacks, ...framework.supports]);
  if (order.length === count) {
    for (const at of order) strengths[at] = update(bases[at] ?? 1, at);
    return { settings, warnings, rounds: 1, converged: true, strengths };
  }
  for (let rounds = 1; ; rounds++) {
    const before = strengths;
    const after = bases.map(update);
    const moves = (_: unknown, at: number): boolean =>
      Math.abs((after[at] ?? 0) - (before[at] ?? 0)) > settings.epsilon;
    strengths = after;
    if (!after.some(moves)) return { settings, warnings, rounds, converged: true, strengths };
    const outOfTime = rounds < MAX_ROUNDS && options.deadline?.() === true;
    if (rounds < MAX_ROUNDS && !outOfTime) continue;
    const moving = framework.arguments.filter(moves).map(({ id }) => id);
    const what = outOfTime ? "Time ran out after" : `The strengths under ${settings.semantics} did not converge in`;
    const more = moving.length > 20 ? ` and ${String(moving.length - 20)} more` : "";
    const message = `${what} ${String(rounds)} rounds. Still moving: ${moving.slice(0, 20).join(", ")}${more}.`;
    return { settings, warnings, rounds, converged: false, moving, outOfTime, message };
  }
}

function contributionOf(edges: readonly Edge[] | undefined, strengths: readonly number[]): Contribution {
  let sum = 0;
  let rest = 1;
  for (const { from, weight = 1 } of edges ?? []) {
    const contribution = weight * (strengths[from] ?? 0);
    sum += contribution;
    rest *= 1 - contribution;
  }
  return { sum, rest };
}

import type { Aggregation, GradualSettings } from "./options.ts";

/** What one kind of incoming edge contributes, each c being its weight times its source's strength. */
export interface Contribution {
  /** The sum of c. */
  readonly sum: number;
  /** The product of 1 − c. */
  readonly rest: number;
}

type Aggregate = (support: Contribution, attack: Contribution) => number;
type Update = (base: number, support: Contribution, attack: Contribution, settings: GradualSettings) => number;

const scaled = (balance: number, scale: number): number => (scale === 0 ? 0 : (balance * Math.abs(balance)) / scale);

const AGGREGATE: Readonly<Record<Aggregation, Aggregate>> = {
  sum: (support, attack) => support.sum - attack.sum,
  deltamax: (support, attack) => scaled(support.sum - attack.sum, Math.max(support.sum, attack.sum)),
  deltasum: (support, attack) => scaled(support.sum - attack.sum, support.sum + attack.sum),
  product: (support, attack) => attack.rest - support.rest,
};

/** Moves the base score a share of the way to 1, or for a negative share to 0. */
const moved = (base: number, share: number): number => base + (share < 0 ? base : 1 - base) * share;

/** ln(1 + eˣ), in a form that cannot overflow. */
const softplus = (x: number): number => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));

const shifted: Update = (base, support, attack, { gamma, aggregation }) =>
  base + (gamma * AGGREGATE[aggregation](support, attack)) / 2;

const energised = (base: number, balance: number): number => moved(base, scaled(balance, 1 + balance ** 2));

const UPDATE: Readonly<Record<GradualSettings["semantics"], Update>> = {
  // The logarithm keeps 0 × ∞ out of it when a base of 0 has hundreds of supporters.
  eul: (base, support, attack) => 1 - (1 - base ** 2) / (1 + Math.exp(Math.log(base) + AGGREGATE.sum(support, attack))),
  dfq: (base, support, attack) => moved(base, AGGREGATE.product(support, attack)),
  qen: (base, support, attack) => energised(base, AGGREGATE.sum(support, attack)),
  mqe: (base, support, attack, { aggregation }) => energised(base, AGGREGATE[aggregation](support, attack)),
  // A base of 0 or 1 has infinite log-odds, and so stays as it is.
  mlp: (base, support, attack) => 1 / (1 + Math.exp(-Math.log(base / (1 - base)) - AGGREGATE.sum(support, attack))),
  drl: shifted,
  ddr: (base, support, attack, settings) => {
    const x = 200 * shifted(base, support, attack, settings);
    return (softplus(x) - softplus(x - 200)) / 200;
  },
};

export function nextStrength(
  base: number,
  support: Contribution,
  attack: Contribution,
  settings: GradualSettings,
): number {
  return Math.min(1, Math.max(0, UPDATE[settings.semantics](base, support, attack, settings)));
}

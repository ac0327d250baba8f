import type { Claim } from "../../../core/protocol/report.ts";

const NOISE = 1e-12;

/** Never rounds to 0 or 1: such a value is shown as <0.001 or >0.999. */
export function figure(value: number, decimals = 3): string {
  const step = 10 ** -decimals;
  if (value > NOISE && value < step) return `<${step.toFixed(decimals)}`;
  if (value < 1 - NOISE && value > 1 - step) return `>${(1 - step).toFixed(decimals)}`;
  return value.toFixed(decimals);
}

/** A claim's score, or the range in which it lies. */
export function scoreText(claim: Pick<Claim, "score" | "upTo" | "range">, show = figure): string {
  const [score, upTo] = claim.range ?? [claim.score, claim.upTo];
  return upTo === undefined ? show(score) : `${score === 0 ? "0" : show(score)} to ${show(upTo)}`;
}

/** For sums, which a reader may want to check. */
export function term(value: number): string {
  return figure(value, 5).replace(/\.?0+$/, "");
}

export function counted(count: number, one: string): string {
  return `${count.toLocaleString("en")} ${one}${count === 1 ? "" : "s"}`;
}

/** As recorded, whatever the reader's time zone. */
export function day(date: string): string {
  return /^\d{4}-\d\d-\d\d/.exec(date)?.[0] ?? date;
}

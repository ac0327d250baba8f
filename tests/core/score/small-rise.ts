import type { Combine } from "../../../src/core/model/item.ts";
import { computeScores } from "../../../src/core/score/score.ts";
import { sensitivity } from "../../../src/core/score/sensitivity.ts";
import { inputOf, naive, near, type Spec } from "./naive.ts";

const RISE = 1e-8;

export function slopesAt(specs: Spec[], rule: Combine = "mean", reversed = false) {
  const input = inputOf(specs, rule, reversed);
  const beneath = sensitivity(input, computeScores(input), "0").order;
  return {
    items: new Map(beneath.map(({ name, sensitivity }) => [name, sensitivity])),
    links: new Map(beneath.flatMap(({ parts, links }) => parts.children.map(({ link }, at) => [link, links[at]!]))),
  };
}

/** Compares each sensitivity with what a small rise does to the formulas. Returns how many were above 0. */
export function checkSlopes(specs: Spec[], rule: Combine, reversed = false) {
  const { items, links } = slopesAt(specs, rule, reversed);
  const found = new Map([...items, ...Array.from(links, ([l, slope]) => [`${l.parent}>${l.child}`, slope] as const)]);
  const before = naive(specs, rule)(0);
  for (const key of specs.flatMap(({ links = [] }, index) => [
    `${index}`,
    ...links.map(({ to }) => `${index}>${to}`),
  ])) {
    const after = naive(specs, rule, "score", { [key]: RISE })(0);
    near(found.get(key) ?? 0, (after - before) / RISE, specs, `the sensitivity to ${key}`, 1e-5);
  }
  return [...found.values()].filter((slope) => slope > 0).length;
}

// Which items get a slider.
import type { Claim } from "../../../../core/protocol/report.ts";
import type { View } from "../../report/view.ts";

/** An item with sliders. A value is absent until its slider is moved. */
export interface Lever {
  readonly name: string;
  readonly score?: number | undefined;
  readonly completeness?: number | undefined;
}

const FIRST = 5;

export const isLeaf = (view: View, name: string): boolean => !view.children.get(name)?.length;

/** The leaves whose improvement would help a top claim most, then the weakest. */
export function mostUseful(view: View): Lever[] {
  const weakest = view.report.claims.filter(({ normative }) => normative).sort((a, b) => a.score - b.score);
  const names = new Set([...view.report.overview.actions.map(({ id }) => id), ...weakest.map(({ name }) => name)]);
  return [...names]
    .filter((name) => isLeaf(view, name))
    .slice(0, FIRST)
    .map((name) => ({ name }));
}

/** A match in the name comes before one in the statement. */
export function search(view: View, query: string): Claim[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return [];
  const holds = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  return view.report.claims
    .filter(({ name, summary, normative }) => normative && holds(`${name} ${summary}`))
    .sort((a, b) => Number(holds(b.name)) - Number(holds(a.name)));
}

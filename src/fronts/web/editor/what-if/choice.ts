// Which items get a slider.
import type { Claim } from "../../../../core/protocol/report.ts";
import { wordSearch, type View } from "../../report/view.ts";

/** An item with sliders. A value is absent until its slider is moved. */
export interface Adjustment {
  readonly name: string;
  readonly score?: number | undefined;
  readonly completeness?: number | undefined;
}

const FIRST = 5;

export const isLeaf = (view: View, name: string): boolean => !view.children.get(name)?.length;

/** The leaves whose improvement would help a top claim most, then the weakest. */
export function mostUseful(view: View): Adjustment[] {
  const weakest = view.report.claims.filter(({ normative }) => normative).sort((a, b) => a.score - b.score);
  const names = new Set([...view.report.overview.actions.map(({ id }) => id), ...weakest.map(({ name }) => name)]);
  return [...names]
    .filter((name) => isLeaf(view, name))
    .slice(0, FIRST)
    .map((name) => ({ name }));
}

/** A match in the name comes before one in the statement. */
export function search(view: View, query: string): Claim[] {
  if (query.trim() === "") return [];
  const matches = wordSearch(query);
  const byName = ({ name }: Claim): number => Number(matches({ name, summary: "" }));
  return view.report.claims.filter((claim) => claim.normative && matches(claim)).sort((a, b) => byName(b) - byName(a));
}

import type { Parts } from "../parts.ts";
import type { Sensitivity } from "../sensitivity.ts";
import type { Scores } from "../types.ts";
import { defeatersFactor, lacksEvidence } from "./missing.ts";
import type { Row } from "./types.ts";

const SCREEN = 30;

type Place = Pick<Row, "id" | "depth" | "role" | "suspect">;

/** With no `depth`, as deep as fits a screen, and at least the claim's own sum. */
export function sumTree(beneath: Sensitivity, scores: Scores, claim: string, depth?: number): Row[] {
  if (depth !== undefined) return rowsTo(depth, beneath, scores, claim, Infinity);
  let rows = rowsTo(1, beneath, scores, claim, Infinity);
  for (let deeper = 2; deeper < SCREEN && rows.some((row) => row.beneath === "cut"); deeper++) {
    const more = rowsTo(deeper, beneath, scores, claim, SCREEN + 1);
    if (more.length > SCREEN) break;
    rows = more;
  }
  return rows;
}

/** A shared item is opened once, so the tree is never larger than the graph. */
function rowsTo(limit: number, all: Sensitivity, scores: Scores, claim: string, most: number): Row[] {
  const rows: Row[] = [];
  const opened = new Set<string>();
  const stack: Place[] = [{ id: claim, depth: 0, role: "claim", suspect: false }];
  for (let place = stack.pop(); place && rows.length < most; place = stack.pop()) {
    const { id, depth } = place;
    const parts = all.byName.get(id)?.parts;
    const children = parts?.children ?? [];
    const defeaters = parts?.defeaters ?? [];
    const isEnd = parts?.assumed === true || children.length + defeaters.length === 0;
    const beneath = isEnd ? "none" : opened.has(id) ? "above" : depth >= limit ? "cut" : "shown";
    const isShown = beneath === "shown";
    rows.push({
      ...place,
      score: scores.get(id)?.score ?? 0,
      basis: basisOf(parts),
      rule: children.length > 0 ? parts?.combine : undefined,
      experts: parts?.experts,
      validator: parts?.validators,
      completeness: parts?.completeness ?? 1,
      terms: isShown ? children.map(({ value, weight }) => ({ value, weight })) : [],
      doubts: isShown
        ? defeaters.map(({ strength, score, state }) => ({ strength, answer: score, confirmed: state === "confirmed" }))
        : [],
      children: children.length,
      factor: parts ? defeatersFactor(parts) : 1,
      beneath,
    });
    if (!isShown) continue;
    opened.add(id);
    for (const { name } of defeaters.toReversed())
      stack.push({ id: name, depth: depth + 1, role: "defeater", suspect: false });
    for (const { link, sound } of children.toReversed())
      stack.push({ id: link.child, depth: depth + 1, role: "child", suspect: !sound });
  }
  return rows;
}

function basisOf(parts: Parts | undefined): Row["basis"] {
  if (!parts) return "not_normative";
  if (parts.assumed) return "assumed";
  if (!parts.reviewed) return "unreviewed";
  if (parts.waived) return "waived";
  if (parts.children.length > 0) return "children";
  return lacksEvidence(parts) ? "no_evidence" : "evidence";
}

import { counted } from "../../core/model/wording.ts";
import { CAUSES, type Action, type Cause, type Explanation, type Row } from "../../core/score/explain/types.ts";
import { inheritedText } from "../../core/score/inherited.ts";
import { formatScore } from "../score/text.ts";

const MOST_INDENT = 20;

const CAUSE_TEXT: Readonly<Record<Cause, string>> = {
  unreviewed: "unreviewed: an item or link counts as 0 until it is reviewed",
  no_evidence: "no evidence: a statement has nothing to support it",
  weak_evidence: "weak evidence: experts or validators give less than 1",
  incompleteness: "incompleteness: an argument admits that it leaves a gap",
  defeaters: "defeaters: a recorded doubt is not ruled out",
};

/** Four decimals, but never 0 or 1 for a number that is not. */
function short(value: number): string {
  const rounded = Number(value.toFixed(4));
  const misleads = (rounded === 0 || rounded === 1) && Math.abs(value - rounded) > 1e-12;
  return String(misleads ? Number(value.toPrecision(rounded === 0 ? 2 : 12)) : rounded);
}

export function explanationText(explanation: Explanation): string[] {
  const {
    id,
    statement,
    score,
    low,
    high,
    standing,
    what_if: whatIf,
    upstream_defeaters: inherited = [],
    tree,
  } = explanation;
  const bounds = high - low > 1e-9 ? ` (between ${short(low)} and ${short(high)})` : "";
  const assumed = whatIf?.assumed.map((entry) => `${entry.id} scored ${entry.score}`).join(" and ");
  return [
    ...(whatIf ? [`What if ${assumed ?? ""}? As things are, ${id} scores ${formatScore(whatIf.actual)}.`, ""] : []),
    `${id} ${whatIf ? "would score" : "scores"} ${formatScore(score)}${bounds}. Standing: ${standing}.`,
    `  ${statement}`,
    "",
    ...(inherited.length > 0 ? ["Defeaters upstream", ...inherited.map((one) => `  ${inheritedText(one)}`), ""] : []),
    "The sum",
    ...treeLines(tree),
    ...(tree.some(({ beneath }) => beneath === "cut")
      ? ["  To see further down, explain an item or raise --depth."]
      : []),
    ...missingLines(explanation),
    ...actionLines(explanation),
    ...sensitivityLines(explanation),
  ];
}

function treeLines(tree: readonly Row[]): string[] {
  // From the bottom up, where it is known whether a later sibling follows.
  const follows: boolean[] = [];
  return tree
    .toReversed()
    .map((row) => {
      const { depth, role, id, score, suspect } = row;
      follows.length = depth + 1;
      const rails = Array.from(follows.slice(Math.max(1, depth - MOST_INDENT), depth), (on) => (on ? "│  " : "   "));
      const branch = depth === 0 ? "" : `${follows[depth] ? "├" : "└"}─ ${depth > MOST_INDENT ? `[${depth}] ` : ""}`;
      follows[depth] = true;
      const name = role === "defeater" ? `defeater ${id}` : id;
      return `  ${rails.join("")}${branch}${name} ${short(score)}${sumText(row)}${suspect ? "; counts as 0: suspect link" : ""}`;
    })
    .reverse();
}

/** What follows a row's score: its sum, or why it has none. */
function sumText(row: Row): string {
  const { basis, beneath, experts, validator, completeness, factor, doubts } = row;
  if (basis === "assumed") return " (assumed)";
  if (basis === "not_normative") return " (not normative)";
  if (basis === "unreviewed") return " (unreviewed)";
  if (basis === "waived") return " (waived)";
  if (basis === "no_evidence") return " (no evidence)";
  if (beneath === "above") return " (see above)";
  const factors = [
    basis === "children" && ruleText(row),
    experts !== undefined && `experts ${short(experts)}`,
    validator !== undefined && `validators ${short(validator)}`,
    completeness < 1 && `completeness ${short(completeness)}`,
    beneath === "cut" && factor < 1 && `defeaters ${short(factor)}`,
    ...doubts.map(({ strength, answer, confirmed }) =>
      confirmed ? "0 for a confirmed defeater" : `defeater (1 - ${short(strength)} × (1 - ${short(answer)}))`,
    ),
  ];
  return ` = ${factors.filter(Boolean).join(" × ")}`;
}

function ruleText({ rule = "mean", terms, children }: Row): string {
  if (terms.length === 0) return `${rule} of ${counted(children, "child", "children")}`;
  const values = terms.map(({ value }) => short(value));
  if (rule === "product") return values.join(" × ");
  if (rule === "doubts") return `max(0, 1${values.map((value) => ` - (1 - ${value})`).join("")})`;
  if (rule !== "mean") return `${rule}(${values.join(", ")})`;
  if (terms.length === 1) return `its one child's ${values[0] ?? ""}`;
  const weighted = terms.map(({ value, weight }) => `${weight === 1 ? "" : `${weight} × `}${short(value)}`);
  return `(${weighted.join(" + ")}) / ${short(terms.reduce((sum, { weight }) => sum + weight, 0))}`;
}

/** In millionths, rounded so that the printed column adds up too. */
function missingLines({ score, missing }: Explanation): string[] {
  const left = 1e6 - Math.round(Number(score.toFixed(6)) * 1e6);
  if (left === 0) return ["", "No points are missing."];
  const parts = CAUSES.map((cause) => ({
    cause,
    units: Math.floor(missing[cause] * 1e6),
    rest: (missing[cause] * 1e6) % 1,
  }));
  const spare = left - parts.reduce((sum, { units }) => sum + units, 0);
  for (const part of parts.toSorted((a, b) => b.rest - a.rest).slice(0, spare)) part.units++;
  return [
    "",
    `Where the missing ${formatScore(left / 1e6)} goes`,
    ...parts.map(({ cause, units }) => `  ${(units / 1e6).toFixed(6)}  ${CAUSE_TEXT[cause]}`),
  ];
}

export function actionTitle({ kind, id, parent }: Action): string {
  return {
    review: `Review ${id} and its suspect links`,
    review_link: `Review the link ${parent ?? ""} -> ${id}`,
    add_evidence: `Give ${id} evidence that scores 1`,
    strengthen: `Strengthen the evidence of ${id} to 1`,
    complete: `Close the gap in the argument under ${id}`,
    resolve: `Remove the cause of the confirmed defeater ${id}`,
  }[kind];
}

function actionLines({ actions, awaiting, exhaustive, score, id }: Explanation): string[] {
  const lines = actions.flatMap((action) => [
    `  +${action.gain < 1e-6 ? action.gain.toExponential(2).padEnd(8) : action.gain.toFixed(6)}  ${actionTitle(action)}`,
    `             ${action.how}`,
  ]);
  if (!exhaustive) lines.push("  Only the most promising actions were tried.");
  else if (lines.length === 0 && score < 1 - 1e-9)
    lines.push("  No single action raises it: several things must change together.");
  if (awaiting) {
    const what = `${counted(awaiting.items, "item")} and ${counted(awaiting.links, "link")}`;
    lines.push(`  With ${what} reviewed, it would score ${formatScore(awaiting.score)}. Run: surety review`);
  }
  return lines.length === 0 ? [] : ["", `What would raise ${id} most, each step taken alone`, ...lines];
}

function sensitivityLines({ id, sensitivity }: Explanation): string[] {
  if (!sensitivity) return [];
  // Sorted, so equal values are neighbours and share their text.
  let [last, text] = [NaN, ""];
  const figure = (value: number): string => {
    if (value !== last)
      [last, text] = [value, value > 0 && value < 1e-4 ? value.toExponential(2).padEnd(8) : value.toFixed(6)];
    return text;
  };
  return [
    "",
    `Sensitivity: how far ${id} rises for each point that an item rises`,
    ...sensitivity.items.map((entry) => `  ${figure(entry.value)}  ${entry.id}`),
    "",
    "The same, through one link alone",
    ...sensitivity.links.map(({ parent, child, value }) => `  ${figure(value)}  ${parent} -> ${child}`),
  ];
}

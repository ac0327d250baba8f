// Two causes of a low score that are no fault of the evidence: a waiver, and a report that is not there.
import type { Scoring } from "../../../case/scores.ts";
import type { Loss, ReportAction, TopClaim } from "../../../core/protocol/report.ts";
import { missingPoints } from "../../../core/score/explain/missing.ts";
import { computeScores } from "../../../core/score/score.ts";
import { sensitivity } from "../../../core/score/sensitivity.ts";
import { TOLERANCE, type ScoreInput, type Validated } from "../../../core/score/types.ts";
import type { Redactor } from "./redact.ts";

const MOST_NAMED = 5;
/** Each takes a pass over the case. */
const MOST_TRIED = 3;

/** Gives a claim's losses. It costs nothing in a case that has no waiver and lacks no report. */
export function lossFinder(scored: Scoring, redact: Redactor): (claim: string) => Loss[] {
  const causes = new Map<string, Pick<Loss, "kind" | "why">>();
  for (const [name, { results }] of scored.validated) {
    const absent = results.flatMap(({ missingReport }) => missingReport ?? []);
    if (absent.length > 0) causes.set(name, { kind: "missing_report", why: redact.all(absent.join("; ")) });
  }
  for (const { name, waived } of scored.items.values())
    if (waived !== undefined) causes.set(name, { kind: "waiver", why: waived });
  return (claim) => {
    if (causes.size === 0) return [];
    const losses: Loss[] = [];
    missingPoints(sensitivity(scored, scored.scores, claim), (item, points) => {
      const cause = causes.get(item);
      if (cause && points > TOLERANCE) losses.push({ ...cause, item, points });
    });
    return losses.sort((a, b) => b.points - a.points);
  };
}

/** For the verdict: which of them keep a top claim from being upheld, in sentences. */
export function lossSentences({ scores }: Scoring, top: readonly TopClaim[]): string[] {
  const isWeak = ({ name }: TopClaim): boolean => scores.get(name)?.standing !== "upheld";
  const itemsBy = new Map<string, Set<string>>();
  for (const { kind, item, why } of top.filter(isWeak).flatMap(({ losses = [] }) => losses)) {
    const cause = kind === "waiver" ? "A waiver counts as 0" : `A report is missing (${why})`;
    itemsBy.set(cause, (itemsBy.get(cause) ?? new Set<string>()).add(item));
  }
  return Array.from(itemsBy, ([cause, items]) => {
    const more = items.size > MOST_NAMED ? ` and ${items.size - MOST_NAMED} more` : "";
    return `${cause}: ${[...items].slice(0, MOST_NAMED).join(", ")}${more}.`;
  });
}

/** An action for each of the largest. It is listed even if it gains nothing alone, since the verdict names it. */
export function lossActions(scored: Scoring, top: readonly TopClaim[]): ReportAction[] {
  const all = top.flatMap(({ name, losses = [] }) => losses.map((loss) => ({ ...loss, claim: name })));
  const largest = new Map<string, (typeof all)[number]>();
  for (const loss of all.sort((a, b) => b.points - a.points))
    if (largest.size < MOST_TRIED && !largest.has(loss.item)) largest.set(loss.item, loss);
  return Array.from(largest.values(), ({ kind, item: id, why, claim }) => {
    const mended: Partial<ScoreInput> =
      kind === "waiver"
        ? { assume: new Map([[id, 1]]) }
        : { validated: new Map<string, Validated>(scored.validated).set(id, { score: 1 }) };
    const after = computeScores({ ...scored, ...mended }).get(claim)?.score ?? 0;
    const how =
      kind === "waiver"
        ? `remove waived from ${scored.items.get(id)?.path ?? id}, support it with evidence and review it`
        : `${why}: run the tool that writes it, or correct path`;
    return { kind, id, gain: after - (scored.scores.get(claim)?.score ?? 0), how, claim };
  });
}

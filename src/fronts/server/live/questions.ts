// What a page may ask about the case as it was last read.
import type { Case } from "../../../case/case.ts";
import { itemVersion } from "../../../case/live/version.ts";
import type { Scoring } from "../../../case/scores.ts";
import { hasStaleTerms } from "../../../case/terms.ts";
import { fail } from "../../../core/model/diagnostic.ts";
import type { OpenItem, WhatIf, WhatIfResult } from "../../../core/protocol/case.ts";
import { computeScores } from "../../../core/score/score.ts";
import type { ScoreInput, Scores, Validated } from "../../../core/score/types.ts";
import { detailsOf } from "../../../operations/publish/report/build.ts";
import { expertScores, sensitivities } from "../../../operations/publish/report/details.ts";
import { redactorOf } from "../../../operations/publish/report/redact.ts";
import { References } from "../../../operations/publish/report/references.ts";
import { reviewReports } from "../../../operations/publish/report/reviews.ts";
import { HttpError } from "../route.ts";

/** Each takes a pass over all beneath it. */
const MOST_SLOPES = 10;

export async function openItem(open: Case, scored: Scoring, name: string): Promise<OpenItem> {
  const item = scored.items.get(name);
  if (!item) throw new HttpError(404, `there is no item ${name} in ${open.project.graphPath}`);
  // First, so that what is shown is never older than the version.
  const version = await itemVersion(open, name);
  const references = new References(open.context, redactorOf(open));
  const reviews = await reviewReports(open, [item]);
  const details = await detailsOf(open, scored, item, references, reviews.get(name));
  // While the case has faults its scores are ranges, which have no sum and no slope.
  const sums = scored.lenient
    ? { sum: undefined }
    : { sensitivity: sensitivities(scored, scored.scores, topsAbove(open, name)).get(name) };
  const completeness = expertScores({ ...item, score: item.completeness });
  const hasNewTerms = open.project.settings.strict === true && hasStaleTerms(open, item);
  return {
    version,
    details: { ...details, ...sums },
    contents: [...references.contents.list.entries()],
    completeness: completeness.map(({ expert, score }) => ({ expert, value: score })),
    combine: item.combine,
    hasNewTerms,
  };
}

function topsAbove({ project: { graph }, items, topClaims }: Case, name: string): string[] {
  const above = new Set([name]);
  for (const one of above) {
    for (const { parent } of graph.linksTo(one)) above.add(parent);
    for (const claim of items.get(one)?.defeats ?? []) above.add(claim);
  }
  const top = new Set(topClaims);
  return [...above].filter((one) => one !== name && top.has(one)).slice(0, MOST_SLOPES);
}

export function whatIf(
  open: Case,
  scored: Scoring,
  { scores, completeness = [] }: WhatIf,
  pending: readonly string[],
): WhatIfResult {
  const names = [...scores, ...completeness].map(([name]) => name);
  open.project.requireItems(names);
  const prose = names.find((name) => !scored.scores.has(name));
  if (prose !== undefined) fail("not-normative", `${prose} is not normative, so it has no score`, "choose a claim");
  const items = new Map(scored.items);
  for (const [name, value] of completeness) {
    const item = items.get(name);
    if (item) items.set(name, { ...item, completeness: value });
  }
  const supposed = computeScores({ ...scored, items, assume: new Map(scores), lenient: true });
  const validated = new Map<string, Validated>([
    ...scored.validated,
    ...pending.map((name) => [name, { score: 1 }] as const),
  ]);
  const atBest = (change: Partial<ScoreInput>): Scores | undefined =>
    pending.length === 0 ? undefined : computeScores({ ...scored, ...change, validated, lenient: true });
  const [best, supposedBest] = [atBest({}), atBest({ items, assume: new Map(scores) })];
  const changed = [...supposed].flatMap(([name, { score, standing }]) => {
    const now = scored.scores.get(name);
    const upTo = supposedBest?.get(name)?.score;
    if (score === now?.score && standing === now.standing && upTo === best?.get(name)?.score) return [];
    return { name, score, ...(upTo !== undefined && upTo > score && { upTo }), standing };
  });
  return { changed };
}

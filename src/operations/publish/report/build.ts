import type { Case } from "../../../case/case.ts";
import type { Scoring } from "../../../case/scores.ts";
import type { Item } from "../../../core/model/item.ts";
import type { CaseReport, ClaimDetails, ReviewReport } from "../../../core/protocol/report.ts";
import { partsOf } from "../../../core/score/parts.ts";
import { expertScores, sensitivities, sumOf, validatorReports } from "./details.ts";
import { commitOf, historyOf, isUncommitted } from "./history.ts";
import { claimsOf, overviewOf, scoreForReport } from "./overview.ts";
import { redactorOf } from "./redact.ts";
import { References } from "./references.ts";
import { reviewReports } from "./reviews.ts";

export interface ReportOptions {
  readonly name: string;
  readonly validate: boolean;
  readonly sensitivity?: boolean;
  /** Whose scores to follow over past commits; by default the top claims'. */
  readonly history?: "none" | "top" | "all";
}

/** All that a report says. A reference that cannot be resolved is reported in it, and stops nothing. */
export async function buildReport(open: Case, options: ReportOptions): Promise<CaseReport> {
  const scored = await scoreForReport(open, options.validate);
  const { items, scores, provisional } = scored;
  const listed = await claimsOf(open, scored);
  const { claims, links } = listed;
  const redact = redactorOf(open);
  const references = new References(open.context, redact);
  const reviews = await reviewReports(open, [...items.values()]);
  const details: ClaimDetails[] = [];
  for (const item of claims.flatMap(({ name }) => items.get(name) ?? []))
    details.push(await detailsOf(open, scored, item, references, reviews.get(item.name)));

  const overview = await overviewOf(open, scored, listed);
  const top = overview.top.map(({ name }) => name);
  const slopes = options.sensitivity ? sensitivities(scored, scores, top) : undefined;
  const commit = await commitOf(open.project.source);
  const inFull = options.history === "all";
  const followed = options.history === "none" ? [] : inFull ? [...scores.keys()] : top;
  return {
    version: 1,
    name: options.name,
    key: "",
    commit: commit && (await isUncommitted(open.project, items.values())) ? { ...commit, dirty: true } : commit,
    provisional,
    claims,
    links,
    overview: { ...overview, history: commit && (await historyOf(open, followed, inFull)) },
    details: slopes ? details.map((one) => ({ ...one, sensitivity: slopes.get(one.name) })) : details,
    contents: references.contents.list,
    nested: [...references.nested.values()],
  };
}

export async function detailsOf(
  open: Case,
  scored: Scoring,
  item: Item,
  references: References,
  review: ReviewReport = { changes: [] },
): Promise<ClaimDetails> {
  const { name, text, path } = item;
  const parts = partsOf(scored, scored.scores, name);
  return {
    name,
    text,
    path,
    sum: parts && sumOf(parts, item),
    references: await references.of(item, open.references.get(name)),
    experts: expertScores(item),
    validators: validatorReports(item, scored.validated.get(name), redactorOf(open)),
    fallacies: await references.fallaciesOf(item),
    review,
  };
}

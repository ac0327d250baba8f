import type { Case } from "../../../case/case.ts";
import type { ValidatorChoice } from "../../../case/quick.ts";
import { validatorRange, type Scoring } from "../../../case/scores.ts";
import type { Item } from "../../../core/model/item.ts";
import type { CaseReport, Claim, ClaimDetails, ReviewReport } from "../../../core/protocol/report.ts";
import { partsOf } from "../../../core/score/parts.ts";
import { expertScores, sensitivities, sumOf, validatorReports } from "./details.ts";
import { commitOf, endingWith, historyOf, isUncommitted } from "./history.ts";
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
  /** Which to run for past commits. */
  readonly validators?: ValidatorChoice;
}

/** All that a report says. A reference that cannot be resolved is reported in it, and stops nothing. */
export async function buildReport(open: Case, options: ReportOptions): Promise<CaseReport> {
  const scored = await scoreForReport(open, options.validate);
  const { items, scores, provisional } = scored;
  const listed = await claimsOf(open, scored);
  const { links } = listed;
  const claims = provisional ? withValidatorRanges(open, listed.claims) : listed.claims;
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
  const dirty = commit !== undefined && (await isUncommitted(open.project, items.values()));
  const past = commit && (await historyOf(open, followed, inFull, options.validators));
  const history = past && endingWith(past, claims, dirty ? undefined : commit.sha);
  return {
    version: 1,
    name: options.name,
    key: "",
    commit: dirty ? { ...commit, dirty: true } : commit,
    provisional,
    claims,
    links,
    overview: { ...overview, history },
    details: slopes ? details.map((one) => ({ ...one, sensitivity: slopes.get(one.name) })) : details,
    contents: references.contents.list,
    nested: [...references.nested.values()],
  };
}

function withValidatorRanges(open: Case, claims: readonly Claim[]): Claim[] {
  const { worst, best } = validatorRange(open);
  return claims.map((claim) => {
    const [low = 0, high = 0] = [worst, best].map((scores) => scores.get(claim.name)?.score);
    return high > low ? { ...claim, range: [low, high] } : claim;
  });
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

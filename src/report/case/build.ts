import { groundsOf } from "../../gsn/bridge/statement.ts";
import { summaryOf, type Item } from "../../model/item.ts";
import { prefixOf } from "../../model/name.ts";
import { needStatuses } from "../../model/needs.ts";
import { GRAPH_FILES } from "../../project/workspace.ts";
import type {
  CaseReport,
  Claim,
  ClaimDetails,
  Need,
  Overview,
  Problem,
  ReportLink,
  ReviewReport,
} from "../../protocol/report.ts";
import type { OpenCase } from "../../review/case.ts";
import { lintCase } from "../../review/lint/lint-case.ts";
import { minimumsOf, shortfall } from "../../review/minimums.ts";
import { readPassedOn } from "../../review/passed-on.ts";
import { scoreCase, type ScoredCase } from "../../review/score-case.ts";
import { scoreInput } from "../../review/score-input.ts";
import { explain } from "../../score/explain/explain.ts";
import { partsOf } from "../../score/parts.ts";
import type { ScoreInput, Scores } from "../../score/types.ts";
import { expertScores, sensitivities, sumOf, validatorReports } from "./details.ts";
import { commitOf, historyOf } from "./history.ts";
import { inReportOrder } from "./order.ts";
import { blockersOf, basicOverview, reportLinks } from "./overview.ts";
import { redactor, type Redactor } from "./redact.ts";
import { References } from "./references.ts";
import { reviewReports } from "./reviews.ts";

export interface ReportOptions {
  readonly name: string;
  readonly validate: boolean;
  readonly sensitivity?: boolean;
  /** Whose scores to follow over past commits; by default the top claims'. */
  readonly history?: "none" | "top" | "all";
  /** From `scoreForReport`, if the caller has needed it already. */
  readonly scored?: ScoredCase;
}

const MOST_EXPLAINED = 10;
const MOST_ACTIONS = 10;
/** The overview has lists of its own for these, or works them out with the validators' results. */
const SHOWN_ELSEWHERE = new Set([
  ...["unreviewed-item", "suspect-link", "confirmed-defeater", "open-defeater", "unmet-need"],
  ...["unresolved-reference", "below-minimum", "unchecked-minimum"],
]);

/** Unreviewed leaves are validated too, so that the gain of reviewing one is known. */
export function scoreForReport(open: OpenCase, validate: boolean): Promise<ScoredCase> {
  return scoreCase(open, { validate, validateUnreviewed: true });
}

/** The light part of a report, from which the rest is worked out. */
export interface Draft {
  readonly open: OpenCase;
  readonly scored: ScoredCase;
  readonly input: ScoreInput;
  readonly redact: Redactor;
  readonly claims: readonly Claim[];
  readonly links: readonly ReportLink[];
  readonly needs: readonly Need[];
}

/** All that a report says. A reference that cannot be resolved is reported in it, and stops nothing. */
export async function buildReport(open: OpenCase, options: ReportOptions): Promise<CaseReport> {
  const scored = options.scored ?? (await scoreForReport(open, options.validate));
  const { items, scores, provisional } = scored;
  const draft = await draftReport(open, scored);
  const { claims, links, input, redact } = draft;
  const references = new References(open.context, redact);
  const reviews = await reviewReports(open, scored, redact);
  const details: ClaimDetails[] = [];
  for (const item of claims.flatMap(({ name }) => items.get(name) ?? []))
    details.push(await detailsOf(draft, item, references, reviews.get(item.name)));

  const overview = await overviewOf(draft);
  const top = overview.top.map(({ name }) => name);
  const slopes = options.sensitivity ? sensitivities(input, scores, top) : undefined;
  const commit = await commitOf(open.project.source.root);
  const inFull = options.history === "all";
  const followed = options.history === "none" ? [] : inFull ? [...scores.keys()] : top;
  return {
    version: 1,
    name: options.name,
    key: "",
    commit,
    provisional,
    claims,
    links,
    overview: { ...overview, history: commit && (await historyOf(open, followed, inFull)) },
    details: slopes ? details.map((one) => ({ ...one, sensitivity: slopes.get(one.name) })) : details,
    contents: references.contents.list,
    nested: [...references.nested.values()],
  };
}

export async function draftReport(open: OpenCase, scored: ScoredCase): Promise<Draft> {
  const { project, context } = open;
  const { items } = scored;
  const tokens = new Set([...items.values()].flatMap((item) => item.references.map(({ token }) => token)));
  const redact = redactor(project.source.root, context.runtime.env, tokens);
  const links = reportLinks(project.graph.links, (link) => scored.reviews.isSound(link));
  const needs = await needsOf(open, items);
  const statuses = new Map(needs.map(({ name, status }) => [name, status]));
  const claims = inReportOrder(
    [...items.values()].map((item) => claimOf(item, scored, statuses.get(item.name), redact)),
  );
  // Every pass asks again, and a link's answer takes a hash.
  const suspect = new Set(project.graph.links.filter((_, index) => links[index]?.suspect));
  const input: ScoreInput = {
    ...scoreInput(project, scored, scored.validated),
    reviews: { isReviewed: (name) => scored.reviews.isReviewed(name), isSound: (link) => !suspect.has(link) },
  };
  return { open, scored, input, redact, claims, links, needs };
}

export async function detailsOf(
  { scored, input, redact }: Draft,
  item: Item,
  references: References,
  review: ReviewReport = { changes: [] },
): Promise<ClaimDetails> {
  const { name, text, path } = item;
  const parts = partsOf(input, scored.scores, name);
  return {
    name,
    text,
    path,
    sum: parts && sumOf(parts, item),
    references: await references.of(item, scored.references.get(name)),
    experts: expertScores(item),
    validators: validatorReports(item, scored.validated.get(name), redact),
    fallacies: await references.fallaciesOf(item),
    review,
  };
}

/** The part of the overview that is quick to work out. It has no verdict. */
export function sketchOf({ open, scored, claims, links, needs }: Draft): Omit<Overview, "blockers"> {
  const { items, onCopy } = scored;
  const details = claims.flatMap(({ name }) => items.get(name) ?? []).map((item) => ({ experts: expertScores(item) }));
  const outline = basicOverview(open.project.graph, { claims, links, details }, items);
  return { ...outline, actions: [], needs, history: undefined, onCopy, problems: [] };
}

/** All but the history. `pause` comes between the long steps. */
export async function overviewOf(draft: Draft, pause?: () => Promise<void>): Promise<Overview> {
  const { open, scored, input, redact, claims } = draft;
  const sketch = sketchOf(draft);
  const top = sketch.top.map(({ name }) => name);
  const explanation = await explained(input, scored.scores, top, pause);
  const overview = { ...sketch, ...explanation, problems: await problemsOf(open, scored, redact) };
  return { ...overview, blockers: blockersOf(overview, claims, scored.provisional) };
}

function claimOf(item: Item, { scores, reviews }: ScoredCase, need: Claim["need"], redact: Redactor): Claim {
  const grounds = groundsOf(item);
  const { name, text, normative, defeats, level, publish } = item;
  const { score = 0, low = 0, high = 0, origin = "", standing, state } = scores.get(name) ?? {};
  return {
    ...{ name, prefix: prefixOf(name), summary: summaryOf(text), normative, reviewed: reviews.isReviewed(name) },
    ...{ score, low, high, origin, standing, need, level, group: publish?.group, order: publish?.order },
    ...(state && { defeats, state }),
    ...{ grounds: grounds && redact.all(grounds), gsn: item.gsn },
  };
}

async function needsOf({ project }: OpenCase, items: ScoredCase["items"]): Promise<Need[]> {
  if (project.graphPath === GRAPH_FILES.needs) return [];
  const passedOn = project.source.exists(GRAPH_FILES.needs) ? await readPassedOn(project) : undefined;
  return Array.from(needStatuses(project.graph, items, passedOn?.project.graph), ([name, need]) => ({
    name,
    status: need.status,
    summary: summaryOf((items.get(name) ?? passedOn?.items.get(name))?.text ?? ""),
    ...(need.status === "waived" && { reason: need.reason }),
    listed: items.has(name),
  }));
}

/** Only the weakest claims are explained, since each takes a pass over all beneath it. */
async function explained(
  input: ScoreInput,
  scores: Scores,
  top: readonly string[],
  pause?: () => Promise<void>,
): Promise<Pick<Overview, "top" | "actions">> {
  const argued = top.filter((name) => input.graph.linksFrom(name).length > 0);
  const chosen = new Set([...argued.slice(0, MOST_EXPLAINED), ...top.slice(0, MOST_EXPLAINED)]);
  const found = new Map<string, ReturnType<typeof explain>>();
  for (const name of chosen) {
    found.set(name, explain(input, scores, name, { depth: 0 }));
    await pause?.();
  }
  const all = [...found].flatMap(([claim, { actions }]) => actions.map((action) => ({ ...action, claim })));
  const actions = all
    .sort((a, b) => b.gain - a.gain)
    .filter((action, index) => all.findIndex(({ id, how }) => id === action.id && how === action.how) === index);
  return {
    top: top.map((name) => ({ name, missing: found.get(name)?.missing })),
    actions: actions.slice(0, MOST_ACTIONS),
  };
}

async function problemsOf(open: OpenCase, scored: ScoredCase, redact: Redactor): Promise<Problem[]> {
  const { settings, graphPath } = open.project;
  const findings = await lintCase(open, scored);
  const errors = findings.filter(({ severity, code }) => severity === "error" && !SHOWN_ELSEWHERE.has(code));
  const minimums = graphPath === GRAPH_FILES.needs ? [] : minimumsOf(settings);
  const unmet = minimums.flatMap((minimum) => shortfall(scored.scores, minimum) ?? []);
  return [...scored.problems, ...unmet, ...errors].map(({ code, message, item }) => ({
    code,
    message: redact.all(message),
    ...(item !== undefined && scored.items.has(item) && { item }),
  }));
}

import type { Case } from "../../../case/case.ts";
import { passedOnNeeds } from "../../../case/findings/rules/needs.ts";
import { scoreCase, type Scoring } from "../../../case/scores.ts";
import { hasStaleTerms } from "../../../case/terms.ts";
import { verdictOf } from "../../../case/verdict.ts";
import type { Graph, Link } from "../../../core/model/graph.ts";
import { summaryOf, type Item } from "../../../core/model/item.ts";
import { compareText, prefixOf } from "../../../core/model/name.ts";
import { needStatuses } from "../../../core/model/needs.ts";
import type {
  CaseReport,
  Claim,
  ClaimDetails,
  Loss,
  Need,
  Overview,
  ReportLink,
  TopClaim,
} from "../../../core/protocol/report.ts";
import { weightOf } from "../../../core/score/combine.ts";
import { explain } from "../../../core/score/explain/explain.ts";
import type { Explanation } from "../../../core/score/explain/types.ts";
import { isTopClaim } from "../../../core/score/verdict.ts";
import { groundsOf } from "../../../notations/gsn/bridge/statement.ts";
import { expertScores } from "./details.ts";
import { lossActions, lossFinder, lossSentences } from "./losses.ts";
import { inReportOrder } from "./order.ts";
import { redactorOf, type Redactor } from "./redact.ts";

/** Unreviewed leaves are validated too, so that the gain of reviewing one is known. */
export function scoreForReport(open: Case, validate: boolean): Promise<Scoring> {
  return scoreCase(open, { validate, validateUnreviewed: true });
}

/** The light part of a report: each claim with its score, the links, and the needs. */
export interface Claims {
  readonly claims: readonly Claim[];
  readonly links: readonly ReportLink[];
  readonly needs: readonly Need[];
}

export async function claimsOf(open: Case, scoring: Scoring): Promise<Claims> {
  const { project, items, reviews } = open;
  const redact = redactorOf(open);
  const suspect = new Set(reviews.suspectLinks());
  const needs = await needsOf(open);
  const statuses = new Map(needs.map(({ name, status }) => [name, status]));
  const claims = inReportOrder(
    [...items.values()].map((item) => {
      const claim = claimOf(item, scoring, statuses.get(item.name), redact);
      return project.settings.strict && claim.reviewed && hasStaleTerms(open, item)
        ? { ...claim, termsDue: true }
        : claim;
    }),
  );
  return { claims, links: reportLinks(project.graph.links, (link) => !suspect.has(link)), needs };
}

function claimOf(item: Item, { scores, reviews }: Scoring, need: Claim["need"], redact: Redactor): Claim {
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

async function needsOf(open: Case): Promise<Need[]> {
  const { project, items } = open;
  if (project.kind === "needs") return [];
  const passedOn = await passedOnNeeds(open);
  return Array.from(needStatuses(project.graph, items, passedOn?.graph), ([name, need]) => ({
    name,
    status: need.status,
    summary: summaryOf((items.get(name) ?? passedOn?.items.get(name))?.text ?? ""),
    ...(need.status === "waived" && { reason: need.reason }),
    listed: items.has(name),
  }));
}

export function reportLinks(links: readonly Link[], isSound: (link: Link) => boolean): ReportLink[] {
  return links.map((link) => {
    const weight = weightOf(link);
    return { parent: link.parent, child: link.child, suspect: !isSound(link), ...(weight !== 1 && { weight }) };
  });
}

type Outline = Pick<Overview, "top" | "unreviewed" | "suspect" | "defeaters" | "scores">;
type Doubts = ReadonlyMap<string, { readonly strength?: number | undefined; readonly accepted?: string | undefined }>;

/** The part of the overview that a case and an artifact both have. */
export function basicOverview(
  graph: Graph,
  { claims, links }: Pick<CaseReport, "claims" | "links">,
  judgements: ClaimDetails["experts"],
  doubts: Doubts,
): Outline {
  const normative = claims.filter((claim) => claim.normative);
  const hasParent = ({ name }: Claim): boolean => graph.linksTo(name).length > 0;
  const hasChild = ({ name }: Claim): boolean => graph.linksFrom(name).length > 0;
  // A histogram cannot show a range.
  const known = normative.filter(({ upTo }) => upTo === undefined);
  const scoresOf = (test: (claim: Claim) => boolean): number[] => known.filter(test).map(({ score }) => score);
  const byExpert = new Map<string, number[]>();
  for (const { expert, score } of judgements) {
    const given = byExpert.get(expert) ?? [];
    if (expert !== "") byExpert.set(expert, given);
    given.push(score);
  }
  return {
    top: normative
      .filter((claim) => isTopClaim(graph, claim))
      .sort((a, b) => a.score - b.score)
      .map(({ name }) => ({ name })),
    unreviewed: claims.filter(({ reviewed }) => !reviewed).map(({ name }) => name),
    suspect: links.filter(({ suspect }) => suspect).map(({ parent, child }) => ({ parent, child })),
    defeaters: normative.flatMap(({ name, defeats, state = "open" }) => {
      const { strength = 1, accepted } = doubts.get(name) ?? {};
      return defeats ? { name, defeats, state, strength, accepted } : [];
    }),
    scores: {
      all: scoresOf(() => true),
      evidence: scoresOf((claim) => hasParent(claim) && !hasChild(claim)),
      expectations: scoresOf((claim) => !hasParent(claim) && hasChild(claim)),
      experts: [...byExpert]
        .sort(([a], [b]) => compareText(a, b))
        .map(([expert, given]) => ({ expert, scores: given })),
    },
  };
}

const MOST_EXPLAINED = 10;

const MOST_ACTIONS = 10;

/** The part of the overview that is quick to work out. It has no verdict. */
export function sketchOf(open: Case, { claims, links, needs }: Claims): Omit<Overview, "blockers"> {
  const { items, onCopy } = open;
  const judgements = claims.flatMap(({ name }) => items.get(name) ?? []).flatMap(expertScores);
  const outline = basicOverview(open.project.graph, { claims, links }, judgements, items);
  return { ...outline, actions: [], needs, history: undefined, onCopy, problems: [] };
}

/** All but the history. `pause` comes between the long steps. */
export async function overviewOf(
  open: Case,
  scored: Scoring,
  listed: Claims,
  pause?: () => Promise<void>,
): Promise<Overview> {
  const sketch = sketchOf(open, listed);
  const top = sketch.top.map(({ name }) => name);
  // A case with faults has no sound scores to explain.
  const explanation = scored.lenient ? sketch : await explained(open, scored, top, pause);
  const verdict = await verdictOf(open, scored);
  const problems = verdict.problems.map(({ code, message, item }) => ({
    code,
    message: redactorOf(open).all(message),
    ...(item !== undefined && open.items.has(item) && { item }),
  }));
  return {
    ...sketch,
    ...explanation,
    problems,
    blockers: [...verdict.blockers, ...lossSentences(scored, explanation.top)],
  };
}

/** Only the weakest claims are explained, since each takes a pass over all beneath it. */
async function explained(
  open: Case,
  input: Scoring,
  top: readonly string[],
  pause?: () => Promise<void>,
): Promise<Pick<Overview, "top" | "actions">> {
  const argued = top.filter((name) => input.graph.linksFrom(name).length > 0);
  const chosen = new Set([...argued.slice(0, MOST_EXPLAINED), ...top.slice(0, MOST_EXPLAINED)]);
  const found = new Map<string, Explanation & { losses: Loss[] }>();
  const lossesOf = lossFinder(input, redactorOf(open));
  for (const name of chosen) {
    found.set(name, { ...explain(input, input.scores, name, { depth: 0 }), losses: lossesOf(name) });
    await pause?.();
  }
  const all = [...found].flatMap(([claim, { actions }]) => actions.map((action) => ({ ...action, claim })));
  const claims = top.map((name): TopClaim => {
    const { missing, losses = [] } = found.get(name) ?? {};
    return { name, missing, ...(losses.length > 0 && { losses }) };
  });
  const actions = lossActions(input, claims);
  const hasOwnCause = new Set(claims.flatMap(({ losses = [] }) => losses.map(({ item }) => item)));
  for (const action of all.sort((a, b) => b.gain - a.gain)) {
    if (action.kind === "strengthen" && hasOwnCause.has(action.id)) continue;
    const isNew = !actions.some(({ id, how }) => id === action.id && how === action.how);
    if (isNew && actions.length < MOST_ACTIONS) actions.push(action);
  }
  return { top: claims, actions: actions.sort((a, b) => b.gain - a.gain) };
}

import type { OpenCase } from "../../../case/case.ts";
import { readPassedOn } from "../../../case/passed-on.ts";
import { scoreCase, type ScoredCase } from "../../../case/score-case.ts";
import { scoreInput } from "../../../case/score-input.ts";
import { staleTerms } from "../../../case/terms.ts";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { summaryOf, type Item } from "../../../core/model/item.ts";
import { prefixOf } from "../../../core/model/name.ts";
import { needStatuses } from "../../../core/model/needs.ts";
import type { Claim, Need, ReportLink } from "../../../core/protocol/report.ts";
import type { ScoreInput } from "../../../core/score/types.ts";
import { groundsOf } from "../../../notations/gsn/bridge/statement.ts";
import { inReportOrder } from "./order.ts";
import { reportLinks } from "./overview.ts";
import { redactor, type Redactor } from "./redact.ts";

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

/** Unreviewed leaves are validated too, so that the gain of reviewing one is known. */
export function scoreForReport(open: OpenCase, validate: boolean): Promise<ScoredCase> {
  return scoreCase(open, { validate, validateUnreviewed: true });
}

export async function draftReport(open: OpenCase, scored: ScoredCase): Promise<Draft> {
  const { project, context } = open;
  const { items } = scored;
  const tokens = new Set([...items.values()].flatMap((item) => item.references.map(({ token }) => token)));
  const redact = redactor(project.source.root, context.runtime.env, tokens);
  const links = reportLinks(project.graph.links, (link) => scored.reviews.isSound(link));
  const needs = await needsOf(open, items);
  const statuses = new Map(needs.map(({ name, status }) => [name, status]));
  const termsDue = new Set(staleTerms(project, items).filter((name) => scored.reviews.isReviewed(name)));
  const claims = inReportOrder(
    [...items.values()].map((item) => {
      const claim = claimOf(item, scored, statuses.get(item.name), redact);
      return termsDue.has(item.name) ? { ...claim, termsDue: true } : claim;
    }),
  );
  // Every pass asks again, and a link's answer takes a hash.
  const suspect = new Set(project.graph.links.filter((_, index) => links[index]?.suspect));
  const input: ScoreInput = {
    ...scoreInput(project, scored, scored.validated),
    reviews: { isReviewed: (name) => scored.reviews.isReviewed(name), isSound: (link) => !suspect.has(link) },
  };
  return { open, scored, input, redact, claims, links, needs };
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

import type { Case } from "../../../case/case.ts";
import { passedOnNeeds } from "../../../case/findings/rules/needs.ts";
import { scoreCase, type Scoring } from "../../../case/scores.ts";
import { hasStaleTerms } from "../../../case/terms.ts";
import type { Link } from "../../../core/model/graph.ts";
import { summaryOf, type Item } from "../../../core/model/item.ts";
import { prefixOf } from "../../../core/model/name.ts";
import { needStatuses } from "../../../core/model/needs.ts";
import type { Claim, Need, ReportLink } from "../../../core/protocol/report.ts";
import { weightOf } from "../../../core/score/combine.ts";
import { groundsOf } from "../../../notations/gsn/bridge/statement.ts";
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

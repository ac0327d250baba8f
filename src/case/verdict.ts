import type { Diagnostic } from "../core/model/diagnostic.ts";
import { needStatuses } from "../core/model/needs.ts";
import { inheritedDefeaters } from "../core/score/inherited.ts";
import { blockersOf } from "../core/score/verdict.ts";
import type { Case } from "./case.ts";
import { gateFindings } from "./findings/gate.ts";
import { minimumsOf, shortfall } from "./minimums.ts";
import type { Scoring } from "./scores.ts";

/** The verdict counts these by themselves, or works them out with the validators' results. */
const SHOWN_ELSEWHERE = new Set([
  ...["unreviewed-item", "suspect-link", "confirmed-defeater", "open-defeater", "unmet-need"],
  ...["unresolved-reference", "below-minimum", "unchecked-minimum", "confirmed-upstream-defeater"],
]);

export interface Verdict {
  /** What stands in the way of shipping, in sentences. */
  readonly blockers: string[];
  /** Unresolved references, unmet minimums, and the errors of `check` that have no count of their own. */
  readonly problems: readonly Diagnostic[];
}

export async function verdictOf(open: Case, scoring: Scoring): Promise<Verdict> {
  const { scores, provisional } = scoring;
  const { settings, kind, graph } = open.project;
  const { items, reviews } = open;
  const { own, elsewhere } = await gateFindings(open, { scoring });
  const found = [...own.filter(({ code }) => !SHOWN_ELSEWHERE.has(code)), ...elsewhere];
  const errors = found.filter(({ severity }) => severity === "error");
  const unmet = (kind === "main" ? minimumsOf(settings) : []).flatMap((minimum) => shortfall(scores, minimum) ?? []);
  const problems = [...open.problems, ...unmet, ...errors];
  const needs = kind === "main" ? [...needStatuses(graph, items).values()] : [];
  const blockers = blockersOf({
    top: open.topClaims.flatMap((name) => scores.get(name) ?? []),
    defeaters: [...scores.values()].flatMap(({ state }) => state ?? []),
    inherited: inheritedDefeaters(scoring),
    unreviewed: reviews.unreviewedItems().length,
    suspect: reviews.suspectLinks().length,
    unmet: needs.filter(({ status }) => status === "unmet").length,
    problems: problems.length,
    provisional,
  });
  return { blockers, problems };
}

import type { Graph, Link } from "../../../core/model/graph.ts";
import { compareText } from "../../../core/model/name.ts";
import { counted } from "../../../core/model/wording.ts";
import type { CaseReport, Claim, ClaimDetails, Overview, ReportLink } from "../../../core/protocol/report.ts";
import { weightOf } from "../../../core/score/combine.ts";

type Outline = Pick<Overview, "top" | "unreviewed" | "suspect" | "defeaters" | "scores">;
type Doubts = ReadonlyMap<string, { readonly strength?: number | undefined; readonly accepted?: string | undefined }>;

export function reportLinks(links: readonly Link[], isSound: (link: Link) => boolean): ReportLink[] {
  return links.map((link) => {
    const weight = weightOf(link);
    return { parent: link.parent, child: link.child, suspect: !isSound(link), ...(weight !== 1 && { weight }) };
  });
}

/** The part of the overview that a case and an artifact both have. */
export function basicOverview(
  graph: Graph,
  {
    claims,
    links,
    details,
  }: Pick<CaseReport, "claims" | "links"> & { details: readonly Pick<ClaimDetails, "experts">[] },
  doubts: Doubts,
): Outline {
  const normative = claims.filter((claim) => claim.normative);
  const hasParent = ({ name }: Claim): boolean => graph.linksTo(name).length > 0;
  const hasChild = ({ name }: Claim): boolean => graph.linksFrom(name).length > 0;
  const scoresOf = (test: (claim: Claim) => boolean): number[] => normative.filter(test).map(({ score }) => score);
  const byExpert = new Map<string, number[]>();
  for (const { expert, score } of details.flatMap(({ experts }) => experts)) {
    const given = byExpert.get(expert) ?? [];
    if (expert !== "") byExpert.set(expert, given);
    given.push(score);
  }
  return {
    top: normative
      .filter((claim) => !hasParent(claim) && !claim.defeats)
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

/** Errs on the side of doubt: a top claim that is not upheld counts, whatever its score. */
export function blockersOf(
  overview: Omit<Overview, "blockers">,
  claims: readonly Claim[],
  provisional: boolean,
): string[] {
  const { top, unreviewed, suspect, defeaters, needs, problems } = overview;
  const tops = new Set(top.map(({ name }) => name));
  const weak = claims.filter(({ name, score, standing = "upheld" }) => {
    return tops.has(name) && (score === 0 || standing !== "upheld");
  });
  const doubts = (wanted: string): number => defeaters.filter(({ state }) => state === wanted).length;
  const counts: [count: number, one: string, many: string][] = [
    [doubts("confirmed"), "defeater is confirmed", "defeaters are confirmed"],
    [doubts("open"), "defeater is open", "defeaters are open"],
    [weak.length, "top claim is not upheld", "top claims are not upheld"],
    [unreviewed.length, "item awaits review", "items await review"],
    [suspect.length, "link is suspect", "links are suspect"],
    [needs.filter(({ status }) => status === "unmet").length, "need is unmet", "needs are unmet"],
    [problems.length, "other problem was found", "other problems were found"],
  ];
  return [
    ...(top.length === 0 ? ["The case has no top claim."] : []),
    ...counts.flatMap(([count, one, many]) => (count === 0 ? [] : `${counted(count, one, many)}.`)),
    ...(provisional ? ["Validators were not run, so the scores may be too high."] : []),
  ];
}

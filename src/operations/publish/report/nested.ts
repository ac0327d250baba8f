import { reviewsOf, type Artifact } from "../../../core/artifact/artifact.ts";
import { MARKS, marksOf, UNRESOLVED_SHA } from "../../../core/artifact/marks.ts";
import { waivedNeeds } from "../../../core/artifact/public.ts";
import { summaryOf } from "../../../core/model/item.ts";
import { prefixOf } from "../../../core/model/name.ts";
import { subgraph } from "../../../core/model/subgraph.ts";
import type { CaseReport, Claim, ClaimDetails, Need, Upstream } from "../../../core/protocol/report.ts";
import { blockersOf, isTopClaim } from "../../../core/score/verdict.ts";
import { Contents } from "./contents.ts";
import { inReportOrder } from "./order.ts";
import { basicOverview, reportLinks } from "./overview.ts";

/** From the artifact's data alone: nothing that it names is read, fetched or run. */
export function nestedReport(artifact: Artifact, key: string, from: Pick<Upstream, "kind" | "source">): CaseReport {
  const { resolved, metadata, citable } = artifact;
  const isShown = (name: string): boolean => citable?.has(name) ?? true;
  const reviews = reviewsOf(resolved);
  const claims = inReportOrder(
    [...resolved.items.values()]
      .filter(({ name }) => isShown(name))
      .map(({ name, text, normative }): Claim => {
        const { score = 0, origin = "" } = resolved.scores.get(name) ?? {};
        const { low = score, high = score, standing, defeats, state, waived } = artifact.details?.get(name) ?? {};
        return {
          ...{ name, prefix: prefixOf(name), summary: summaryOf(text), normative },
          ...{ reviewed: reviews.isReviewed(name), score, low, high, origin, standing },
          ...(defeats?.some(isShown) && { defeats: defeats.filter(isShown), state }),
          ...(waived !== undefined && { need: "waived" }),
        };
      }),
  );
  const graph = citable ? subgraph(resolved.graph, isShown) : resolved.graph;
  const links = reportLinks(graph.links, (link) => reviews.isSound(link));
  const contents = new Contents();
  const details = claims.map(({ name }): ClaimDetails => {
    const { text = "", references: cited = [] } = resolved.items.get(name) ?? {};
    const references = cited.map(({ type, origin, sha, markdown }) =>
      sha === UNRESOLVED_SHA
        ? { type, origin, problem: "it could not be resolved when the artifact was exported" }
        : { type, origin, content: contents.add(markdown) },
    );
    const review = { changes: [], note: "An artifact does not say who reviewed it." };
    return { name, text, references, experts: [], validators: [], fallacies: [], review };
  });
  const overview = {
    ...basicOverview(graph, { claims, links }, [], artifact.details ?? new Map()),
    ...{ needs: needsOf(artifact, claims), actions: [], onCopy: [], problems: [] },
  };
  const provisional = metadata.validated === false;
  const marks = marksOf(artifact);
  const warnings = marks.map((mark) => `This export ${MARKS[mark]}.`);
  const blockers = blockersOf({
    top: claims.filter((claim) => isTopClaim(graph, claim)),
    defeaters: overview.defeaters.map(({ state }) => state),
    ...{ unreviewed: overview.unreviewed.length, suspect: overview.suspect.length, unmet: 0, problems: 0, provisional },
  });
  const stated = (value: string): string | undefined => (value === "None" || value === "" ? undefined : value);
  const sha = stated(metadata.commit);
  return {
    version: 1,
    name: stated(metadata.project) ?? from.source,
    key,
    upstream: { ...from, release: metadata.version, warnings, publicOnly: citable !== undefined },
    ...(sha && { commit: { sha, date: stated(metadata.date), tag: stated(metadata.tag) } }),
    provisional,
    claims,
    links,
    // What is marked may lie in the part that is not shown.
    overview: { ...overview, blockers: blockers.length > 0 ? blockers : warnings },
    details,
    contents: contents.list,
    nested: [],
  };
}

/** A waiver is listed even if its need may not be cited. */
function needsOf(artifact: Artifact, claims: readonly Claim[]): Need[] {
  const { resolved, needs, details, withheldWaivers = [] } = artifact;
  const shown = new Set(claims.map(({ name }) => name));
  const waived = [...waivedNeeds(artifact), ...withheldWaivers].map((name): Need => ({
    name,
    summary: summaryOf(resolved.items.get(name)?.text ?? ""),
    status: "waived",
    reason: details?.get(name)?.waived ?? "Withheld by its publisher.",
    listed: shown.has(name),
  }));
  const asked = [...(needs?.items.values() ?? [])].filter(({ normative }) => normative);
  return [
    ...waived,
    ...asked.map(({ name, text }): Need => ({ name, summary: summaryOf(text), status: "passed on", listed: false })),
  ];
}

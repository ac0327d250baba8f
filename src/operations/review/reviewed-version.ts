import type { Case } from "../../case/case.ts";
import { presentVersion, type ItemVersion } from "../../case/compare/versions.ts";
import type { Link } from "../../core/model/graph.ts";
import type { Terms } from "../../core/model/terms.ts";
import { findEnds, findTerms, findVersion } from "./find-reviewed.ts";
import { byOrigin, type GraphCommit, type StoredHash } from "./graph-log.ts";
import { historyOf, type ItemHistory } from "./past.ts";
import { linkReviewers, reviewers, termsReviewers } from "./reviewers.ts";
import type { Gap, Reviewer } from "./schema.ts";

/** What a stored hash stands for. `version` is there only if it gives that very hash. */
export type Reviewed<Version> = { readonly reviewer: Reviewer } & (
  { readonly version: Version; readonly gap?: undefined } | { readonly version?: undefined; readonly gap: Gap }
);

type ReviewedVersion = Reviewed<ItemVersion>;
type ReviewedLink = Reviewed<{ readonly parent: ItemVersion; readonly child: ItemVersion }>;

/** For each item, the version that its stored hash stands for and who reviewed it, or why that cannot be found. */
export async function reviewedVersions(open: Case, names: readonly string[]): Promise<Map<string, ReviewedVersion>> {
  const found = await withVersions(
    open,
    await reviewers(open, names),
    (name) => ({ hash: open.project.graph.node(name)?.attributes.sha ?? "" }),
    (history, name, hash, origin) => findVersion(history, { name, present: presentVersion(open, name) }, hash, origin),
  );
  for (const [name, { reviewer, gap }] of found) {
    const version = gap === "no-repository" && open.reviews.isReviewed(name) ? presentVersion(open, name) : undefined;
    if (version) found.set(name, { reviewer, version });
  }
  return found;
}

/** For each link, both ends as they were when it was reviewed. They must have been read. */
export async function reviewedLinks(open: Case, links: readonly Link[]): Promise<Map<Link, ReviewedLink>> {
  return withVersions(
    open,
    await linkReviewers(open, links),
    ({ attributes }) => ({ hash: attributes.sha ?? "" }),
    async (history, { parent, child }, hash, origin) => {
      const sought = [parent, child].map((name) => ({ name, present: presentVersion(open, name) }));
      const ends = await findEnds(history, sought, hash, origin);
      return ends && { parent: ends[0], child: ends[1] };
    },
  );
}

/** For each item, the terms that its stored `terms` hash stands for. */
export async function reviewedTerms(open: Case, names: readonly string[]): Promise<Map<string, Reviewed<Terms>>> {
  return withVersions(
    open,
    await termsReviewers(open, names),
    (node) => ({ node, hash: open.project.graph.node(node)?.attributes.terms ?? "" }),
    findTerms,
  );
}

async function withVersions<Subject, Version>(
  open: Case,
  people: ReadonlyMap<Subject, Reviewer>,
  storedFor: (subject: Subject) => StoredHash,
  find: (
    history: ItemHistory,
    subject: Subject,
    hash: string,
    origin: GraphCommit | undefined,
  ) => Promise<Version | undefined>,
): Promise<Map<Subject, Reviewed<Version>>> {
  const found = new Map<Subject, Reviewed<Version>>();
  const stored = [...people].flatMap(([subject, reviewer]) => {
    found.set(subject, { reviewer, gap: reviewer.gap ?? "not-found" });
    return reviewer.gap === "never-reviewed" ? [] : { ...storedFor(subject), subject, reviewer };
  });
  const history = stored.length > 0 ? historyOf(open) : undefined;
  if (!history) return found;
  const origins = await history.log.origins(stored);
  for (const group of byOrigin(stored.map((entry) => ({ ...entry, origin: origins.get(entry) }))).values()) {
    for (const { subject, reviewer, hash, origin } of group) {
      const version = await find(history, subject, hash, origin);
      found.set(subject, version ? { reviewer, version } : { reviewer, gap: gapOf(history, reviewer) });
    }
  }
  return found;
}

/** Why a version that was looked for is not there. */
function gapOf(history: ItemHistory, { gap }: Reviewer): Gap {
  if (gap !== undefined && gap !== "opted-in" && gap !== "moved") return gap;
  return history.log.isShallow() ? "shallow" : "not-found";
}

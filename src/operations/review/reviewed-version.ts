import type { Case } from "../../case/case.ts";
import { presentVersion, type ItemVersion } from "../../case/compare/versions.ts";
import type { Link } from "../../core/model/graph.ts";
import { linkHash } from "../../core/model/hash.ts";
import { byOrigin, type GraphCommit } from "./graph-log.ts";
import { historyOf, type ItemHistory } from "./past.ts";
import { findVersion, gapOf, isHash, noReviewer, originalReviewers, reviewerAt, storedReviews } from "./reviewers.ts";
import type { Gap, Reviewer } from "./schema.ts";

/** For each item, the version that its stored hash stands for and who reviewed it, or why that cannot be found. */
export async function reviewedVersions(open: Case, names: readonly string[]): Promise<Map<string, ReviewedVersion>> {
  const history = historyOf(open);
  const present = (name: string): ItemVersion | undefined => presentVersion(open, name);
  const found = new Map<string, ReviewedVersion>();
  for (const name of names) {
    const reviewer = noReviewer(open.project.graph.node(name));
    const version = open.reviews.isReviewed(name) ? present(name) : undefined;
    found.set(name, version ? { reviewer, version } : { reviewer, gap: reviewer.gap });
  }
  if (!history) return found;
  const reviews = storedReviews(history, names);
  const original = await originalReviewers(history, reviews, (name) => Promise.resolve(present(name)));
  const wanted = ({ name }: { name: string }): string[] => (open.reviews.isReviewed(name) ? [] : [name]);
  for await (const { name, hash, origin } of byCommit(history, reviews, wanted)) {
    const reviewer = original.get(name) ?? reviewerAt(history, origin);
    const version = await findVersion(history, name, hash, origin, present(name));
    found.set(name, version ? { reviewer, version } : { reviewer, gap: gapOf(history, reviewer) });
  }
  return found;
}

/** For each link, both ends as they were when it was reviewed. They must have been read. */
export async function reviewedLinks(open: Case, links: readonly Link[]): Promise<Map<Link, ReviewedLink>> {
  const history = historyOf(open);
  const found = new Map<Link, ReviewedLink>();
  for (const link of links) {
    const reviewer = noReviewer(link);
    found.set(link, { reviewer, gap: reviewer.gap });
  }
  if (!history) return found;
  const stored = links.map((link) => ({ link, hash: link.attributes.sha ?? "" })).filter(({ hash }) => isHash(hash));
  const origins = history.log.origins(stored);
  const reviews = stored.map((entry) => ({ link: entry.link, origin: origins.get(entry) }));
  for await (const { link, origin } of byCommit(history, reviews, ({ link }) => [link.parent, link.child])) {
    const reviewer = reviewerAt(history, origin);
    const version = await findEnds(history, open, link, origin?.commit);
    found.set(link, version ? { reviewer, version } : { reviewer, gap: gapOf(history, reviewer) });
  }
  return found;
}

/** The reviews of one commit come together, so that it is listed once and its items are fetched in one go. */
async function* byCommit<Review extends { readonly origin: GraphCommit | undefined }>(
  history: ItemHistory,
  reviews: readonly Review[],
  itemsOf: (review: Review) => string[],
): AsyncGenerator<Review> {
  for (const [origin, group] of byOrigin(reviews)) {
    await history.prefetch(origin?.commit, group.flatMap(itemsOf));
    yield* group;
  }
}

async function findEnds(
  history: ItemHistory,
  open: Case,
  link: Link,
  origin: string | undefined,
): Promise<ReviewedLink["version"]> {
  const endOf = (name: string): { name: string; present?: ItemVersion | undefined; seen: Map<string, ItemVersion> } => {
    const present = presentVersion(open, name);
    return { name, present, seen: new Map(present && [[present.hash, present]]) };
  };
  const [above, below] = [endOf(link.parent), endOf(link.child)];
  for await (const commit of history.commitsAround(origin, [link.parent, link.child])) {
    for (const { name, present, seen } of [above, below]) {
      for await (const version of history.versions(commit, name, present)) {
        if (!seen.has(version.hash)) seen.set(version.hash, version);
      }
    }
    for (const parent of above.seen.values()) {
      for (const child of below.seen.values()) {
        if (linkHash(parent.hash, child.hash) === link.attributes.sha) return { parent, child };
      }
    }
  }
  return undefined;
}

/** What a stored hash stands for. `version` is there only if it gives that very hash. */
export type Reviewed<Version> = { readonly reviewer: Reviewer } & (
  { readonly version: Version; readonly gap?: undefined } | { readonly version?: undefined; readonly gap: Gap }
);

export type ReviewedVersion = Reviewed<ItemVersion>;
export type ReviewedLink = Reviewed<{ readonly parent: ItemVersion; readonly child: ItemVersion }>;

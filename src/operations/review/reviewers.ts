import type { Case } from "../../case/case.ts";
import { carriedReviews, type Review } from "./carried.ts";
import type { GraphCommit } from "./graph-log.ts";
import { noAnswer, pastOf, type Past } from "./past.ts";
import type { Gap, ItemVersion, Reviewer } from "./types.ts";
import { presentVersion } from "./versions.ts";

export function isHash(stored: string | undefined): stored is string {
  return /^[0-9a-f]{64}$/.test(stored ?? "");
}

export function reviewerAt(past: Past, origin: GraphCommit | undefined, carried = false): Reviewer {
  const gap = past.log.gapAt(origin);
  if (gap || !origin) return { gap: gap ?? "uncommitted" };
  const { commit, author, email, date } = origin;
  return { recorded: { commit, author, email, date }, carried };
}

/** The stored reviews of these items, each with the commit that recorded it. */
export function storedReviews(past: Past, names: readonly string[]): Review[] {
  const stamps = names.flatMap((name) => {
    const hash = past.open.project.graph.node(name)?.attributes.sha;
    return isHash(hash) ? { name, hash } : [];
  });
  const origins = past.log.origins(stamps);
  return stamps.map((stamp) => ({ ...stamp, item: stamp.name, origin: origins.get(stamp) }));
}

/** Who read the version that each item's stored hash stands for, whether or not the item has changed since. */
export async function reviewers(open: Case, names: readonly string[]): Promise<Map<string, Reviewer>> {
  const past = pastOf(open);
  const found = await (past && readersOf(past, storedReviews(past, names), (name) => presentOf(open, name)));
  return new Map(names.map((name) => [name, found?.get(name) ?? noReviewer(open.project.graph.node(name))]));
}

/** For a node or link that has no hash, or no history to look it up in. */
export function noReviewer(stored: { attributes: { sha?: string } } | undefined): Reviewer & { recorded?: undefined } {
  return { gap: isHash(stored?.attributes.sha) ? "no-repository" : "never-reviewed" };
}

/** Follows each review back through renames and cosmetic changes. */
export async function readersOf(
  past: Past,
  reviews: readonly Review[],
  present: (name: string) => Promise<ItemVersion | undefined>,
): Promise<Map<string, Reviewer>> {
  const readers = new Map<string, Reviewer>();
  for (let round = reviews; round.length > 0; round = await carriedReviews(past, round, present)) {
    for (const { item, origin } of round) readers.set(item, reviewerAt(past, origin, readers.has(item)));
  }
  return readers;
}

async function presentOf(open: Case, name: string): Promise<ItemVersion | undefined> {
  const part = await open.only([name]).catch(noAnswer);
  return part && presentVersion(part, name);
}

/** Why a version that was looked for is not there. */
export function gapOf(past: Past, reviewer: Reviewer): Gap {
  return reviewer.gap ?? (past.log.isShallow() ? "shallow" : "not-found");
}

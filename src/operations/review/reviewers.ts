import type { Case } from "../../case/case.ts";
import type { Link } from "../../core/model/graph.ts";
import { carriedFrom, storedHashOf, type Review } from "./carried.ts";
import { byOrigin } from "./graph-log.ts";
import { historyOf, type ItemHistory } from "./past.ts";
import type { Reviewer } from "./schema.ts";

/** Who recorded each stored hash, whether or not it still holds. */
export interface Acceptances {
  /** Of each item's statement and references. */
  readonly text: Map<string, Reviewer>;
  readonly terms: Map<string, Reviewer>;
  /** By the objects that were passed. */
  readonly links: Map<Link, Reviewer>;
}

function isHash(stored: string | undefined): stored is string {
  return /^[0-9a-f]{64}$/.test(stored ?? "");
}

/**
 * Who accepted the text and terms of these items, and these links, in a case at any revision. Behind a rename, a cosmetic
 * change or a handover stands whoever accepted what it carried over; behind the terms that `manage strict` wrote, nobody.
 */
export async function acceptedBy(
  open: Case,
  names: readonly string[],
  links: readonly Link[] = [],
): Promise<Acceptances> {
  return {
    text: await reviewers(open, names),
    terms: await termsReviewers(open, names),
    links: await linkReviewers(open, links),
  };
}

/** Who reviewed the version that each item's stored hash stands for, whether or not the item has changed since. */
export function reviewers(open: Case, names: readonly string[]): Promise<Map<string, Reviewer>> {
  return reviewersOf(open, "text", names, (name) => [[name], open.project.graph.node(name)?.attributes.sha]);
}

export function termsReviewers(open: Case, names: readonly string[]): Promise<Map<string, Reviewer>> {
  return reviewersOf(open, "terms", names, (name) => [[name], open.project.graph.node(name)?.attributes.terms]);
}

export function linkReviewers(open: Case, links: readonly Link[]): Promise<Map<Link, Reviewer>> {
  return reviewersOf(open, "link", links, ({ parent, child, attributes }) => [[parent, child], attributes.sha]);
}

async function reviewersOf<Subject>(
  open: Case,
  part: Review["part"],
  subjects: readonly Subject[],
  storedFor: (subject: Subject) => [names: string[], hash: string | undefined],
): Promise<Map<Subject, Reviewer>> {
  const found = new Map<Subject, Reviewer>();
  const stored = subjects.flatMap((subject) => {
    const [names, hash] = storedFor(subject);
    found.set(subject, { gap: isHash(hash) ? "no-repository" : "never-reviewed" });
    return isHash(hash) ? { ...storedHashOf({ part, today: names, names, hash }), subject, names } : [];
  });
  const history = stored.length > 0 ? historyOf(open) : undefined;
  if (!history) return found;
  const origins = await history.log.origins(stored);
  // Those of one commit come together, so that it is listed at most once.
  for (const group of byOrigin(stored.map((entry) => ({ ...entry, origin: origins.get(entry) }))).values()) {
    for (const { subject, names, hash, origin } of group)
      found.set(subject, await personBehind(history, { part, today: names, names, hash, origin }));
  }
  return found;
}

async function personBehind(history: ItemHistory, latest: Review): Promise<Reviewer> {
  for (let review = latest; ;) {
    const earlier = await carriedFrom(history, review);
    if (typeof earlier === "string")
      return { gap: earlier === "not-found" && history.log.isShallow() ? "shallow" : earlier };
    if (earlier) {
      review = earlier;
      continue;
    }
    const gap = history.log.gapAt(review.origin);
    if (gap || !review.origin) return { gap: gap ?? "uncommitted" };
    const { commit, author, email, date } = review.origin;
    return { recorded: { commit, author, email, date }, carried: review !== latest };
  }
}

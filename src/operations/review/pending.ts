import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { presentVersion, versionOf, type ItemVersion } from "../../case/compare/versions.ts";
import { staleTermsOf } from "../../case/terms.ts";
import type { Link } from "../../core/model/graph.ts";
import { expertsOf, type Item } from "../../core/model/item.ts";
import { termsHash, type Terms } from "../../core/model/terms.ts";
import { defineOperation } from "../operation.ts";
import { ONLY_ITEMS, version } from "../schema-parts.ts";
import { changesBetween, termChanges } from "./changes.ts";
import { pendingInputs, withChangedInputs } from "./inputs.ts";
import { withNeighbours } from "./record.ts";
import { reviewedLinks, reviewedTerms, reviewedVersions, type Reviewed } from "./reviewed-version.ts";
import { termsReviewers } from "./reviewers.ts";
import { PENDING, type Change, type LinkEnd, type Pending, type PendingItem, type PendingLink } from "./schema.ts";

/** What awaits review, before history is asked about any of it. */
export interface Awaiting {
  /** With these items and the ends of these links read. */
  readonly open: Case;
  readonly names: readonly string[];
  readonly links: readonly Link[];
  /** The present terms of the items whose terms are not those recorded. */
  readonly stale: ReadonlyMap<string, Terms>;
}

export const pendingReviews = defineOperation({
  summary: "List the items and links that await review, with what changed in each",
  input: v.object({ items: ONLY_ITEMS }),
  output: v.object({ version, ...PENDING.entries }),
  run: async (open, { items }) => ({ version: 1, ...(await describeAwaiting(await findAwaiting(open, items))) }),
});

/** Among these items and their links, by default all. */
export async function findAwaiting(whole: Case, wanted: readonly string[] = []): Promise<Awaiting> {
  const { open, names, touching } = await withNeighbours(whole, wanted);
  const { reviews } = open;
  const stale = await staleTermsOf(open, names);
  const changed = await withChangedInputs(open, names, wanted.length > 0);
  const waiting = [...names].filter((name) => !reviews.isReviewed(name) || stale.has(name) || changed.has(name));
  return { open, names: waiting, links: touching.filter((link) => !reviews.isSound(link)), stale };
}

/** The slow part, which reads history. It works only on the names and links that it is given. */
export async function describeAwaiting({ open, names, links: suspect, stale }: Awaiting): Promise<Pending> {
  const { reviews } = open;
  const withStaleTerms = names.filter((name) => stale.has(name));
  const oldTerms = await reviewedTerms(open, withStaleTerms);
  const termsBy = await termsReviewers(
    open,
    open.project.settings.strict ? names.filter((name) => !stale.has(name)) : [],
  );

  const items: PendingItem[] = [];
  for (const [name, found] of await reviewedVersions(open, names)) {
    const { path, score, text: statement } = itemOf(open, name);
    const inputs = await pendingInputs(open, itemOf(open, name), found.reviewer);
    const [terms, old] = [stale.get(name), oldTerms.get(name)];
    items.push({
      name,
      path,
      hash: reviews.hashOf(name) ?? null,
      reviewed: reviews.isReviewed(name),
      ...basisOf(found),
      statement,
      experts: expertsOf(score),
      ...(termsBy.has(name) && { terms_reviewer: termsBy.get(name) }),
      changes: await changesOf(open, name, found.version),
      ...(inputs && { inputs }),
      ...(terms &&
        old && {
          terms: { hash: termsHash(terms) ?? null, ...basisOf(old), changes: termChanges(old.version ?? {}, terms) },
        }),
    });
  }

  const links: PendingLink[] = [];
  for (const [{ parent, child }, found] of await reviewedLinks(open, suspect)) {
    const end = async (name: string, before: ItemVersion | undefined): Promise<LinkEnd> => ({
      text: itemOf(open, name).text,
      changes: await changesOf(open, name, before),
    });
    const ends = { parent: await end(parent, found.version?.parent), child: await end(child, found.version?.child) };
    links.push({ parent, child, hash: reviews.linkHashOf(parent, child) ?? null, ...basisOf(found), ends });
  }
  return { items, links, problems: open.problems };
}

function basisOf({ reviewer, gap }: Reviewed<unknown>): Pick<PendingItem, "reviewer" | "gap"> {
  return { reviewer, gap: gap ?? null };
}

function itemOf({ items }: Case, name: string): Item {
  const item = items.get(name);
  if (!item) throw new Error(`${name} was not read`);
  return item;
}

/** Of an item with an unresolved reference, only the text is compared. */
function changesOf(open: Case, name: string, before: ItemVersion | undefined): Promise<Change[]> {
  const present = presentVersion(open, name);
  return changesBetween(before, present ?? versionOf(itemOf(open, name), before?.references ?? []));
}

import { assess, type Assessment } from "../../case/assess.ts";
import type { OpenCase } from "../../case/case.ts";
import { staleTermsOf } from "../../case/terms.ts";
import type { Diagnostic } from "../../core/model/diagnostic.ts";
import type { Link } from "../../core/model/graph.ts";
import { expertsOf, type Item } from "../../core/model/item.ts";
import { termsHash, type Terms } from "../../core/model/terms.ts";
import { changesBetween, type Change } from "./changes.ts";
import { reviewedTerms, termChanges, type TermChange } from "./reviewed-terms.ts";
import { reviewedLinks, reviewedVersions } from "./reviewed-version.ts";
import type { Gap, ItemVersion, Reviewed, Reviewer } from "./types.ts";
import { presentVersion, versionOf } from "./versions.ts";

interface Basis {
  readonly reviewer: Reviewer;
  /** Why the reviewed version was not found, so that the present one is shown whole. */
  readonly gap: Gap | null;
}

interface Shown extends Basis {
  /** The hash of what is shown. Null if a reference cannot be resolved, and it cannot be accepted. */
  readonly hash: string | null;
}

export interface PendingItem extends Shown {
  readonly name: string;
  readonly path: string;
  /** True where only its terms await review. */
  readonly reviewed: boolean;
  readonly experts: readonly string[];
  readonly changes: readonly Change[];
  /** Under `strict`, where they are not those recorded. */
  readonly terms?: Basis & { readonly hash: string | null; readonly changes: readonly TermChange[] };
}

export interface LinkEnd {
  readonly text: string;
  readonly changes: readonly Change[];
}

export interface PendingLink extends Shown {
  readonly parent: string;
  readonly child: string;
  readonly ends: { readonly parent: LinkEnd; readonly child: LinkEnd };
}

export interface Pending {
  readonly items: readonly PendingItem[];
  readonly links: readonly PendingLink[];
  readonly problems: readonly Diagnostic[];
}

/** What awaits review, before history is asked about any of it. */
export interface Due {
  readonly assessment: Assessment;
  readonly names: readonly string[];
  readonly links: readonly Link[];
  /** The present terms of the items whose terms are not those recorded. */
  readonly stale: ReadonlyMap<string, Terms>;
}

/** What awaits review among these items and their links, by default all, and what changed in each. */
export async function pendingReviews(open: OpenCase, wanted: readonly string[] = []): Promise<Pending> {
  return describeDue(open, await dueReviews(open, wanted));
}

export async function dueReviews(open: OpenCase, wanted: readonly string[] = []): Promise<Due> {
  const { graph } = open.project;
  open.project.requireItems(wanted);
  const names = new Set(wanted.length > 0 ? wanted : graph.names());
  const touching = graph.links.filter(({ parent, child }) => names.has(parent) || names.has(child));
  const assessment = await assess(open, new Set([...names, ...touching.flatMap((link) => [link.parent, link.child])]));
  const { reviews } = assessment;
  const stale = await staleTermsOf(open.project, assessment.items, names);
  const due = [...names].filter((name) => !reviews.isReviewed(name) || stale.has(name));
  return { assessment, names: due, links: touching.filter((link) => !reviews.isSound(link)), stale };
}

/** The costly half. It works only on the names and links that it is given. */
export async function describeDue(open: OpenCase, { assessment, names, links: suspect, stale }: Due): Promise<Pending> {
  const { reviews } = assessment;
  const oldTerms = await reviewedTerms(
    open,
    names.filter((name) => stale.has(name)),
  );

  const items: PendingItem[] = [];
  for (const [name, found] of await reviewedVersions(open, assessment, names)) {
    const { path, score } = itemOf(assessment, name);
    const [terms, old] = [stale.get(name), oldTerms.get(name)];
    items.push({
      name,
      path,
      hash: reviews.hashOf(name) ?? null,
      reviewed: reviews.isReviewed(name),
      ...basisOf(found),
      experts: expertsOf(score),
      changes: await changesOf(open, assessment, name, found.version),
      ...(terms &&
        old && {
          terms: { hash: termsHash(terms) ?? null, ...basisOf(old), changes: termChanges(old.version ?? {}, terms) },
        }),
    });
  }

  const links: PendingLink[] = [];
  for (const [{ parent, child }, found] of await reviewedLinks(open, assessment, suspect)) {
    const end = async (name: string, before: ItemVersion | undefined): Promise<LinkEnd> => ({
      text: itemOf(assessment, name).text,
      changes: await changesOf(open, assessment, name, before),
    });
    const ends = { parent: await end(parent, found.version?.parent), child: await end(child, found.version?.child) };
    links.push({ parent, child, hash: reviews.linkHashOf(parent, child) ?? null, ...basisOf(found), ends });
  }
  return { items, links, problems: assessment.problems };
}

function basisOf({ reviewer, gap }: Reviewed<unknown>): Basis {
  return { reviewer, gap: gap ?? null };
}

function itemOf({ items }: Assessment, name: string): Item {
  const item = items.get(name);
  if (!item) throw new Error(`${name} was not assessed`);
  return item;
}

/** Of an item with an unresolved reference, only the text is compared. */
function changesOf(
  open: OpenCase,
  assessment: Assessment,
  name: string,
  before: ItemVersion | undefined,
): Promise<Change[]> {
  const present = presentVersion(open, assessment, name);
  return changesBetween(before, present ?? versionOf(itemOf(assessment, name), before?.references ?? []));
}

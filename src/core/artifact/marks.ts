import { warning, type Diagnostic } from "../model/diagnostic.ts";
import { reviewsOf, type Artifact } from "./artifact.ts";
import type { Excerpt } from "./excerpt.ts";

/** No content has this hash, so the item's hash matches no review. */
export const UNRESOLVED_SHA = "0".repeat(64);

/** Caveats about an export. Each completes the sentence "this export ...". */
export const MARKS = {
  unreviewed: "has unreviewed items or suspect links",
  "unreviewed-terms": "has scores or other terms that nobody has reviewed",
  unvalidated: "was made without running validators, so its scores may be too high",
  "allow-failure": "was made with --allow-failure, so evidence may be missing",
  "fails-check": "was made from a case that fails surety check",
} as const;
export type Mark = keyof typeof MARKS;

/** The marks recorded in the file, which are cheap to find. */
export function statedMarks(recorded: readonly unknown[], validated: unknown): Mark[] {
  const stated = validated === false ? [...recorded, "unvalidated"] : recorded;
  return (Object.keys(MARKS) as Mark[]).filter((mark) => stated.includes(mark));
}

/** The recorded marks, plus those found in the excerpt (or else the whole artifact), since trudag records none. */
export function marksOf({ resolved, metadata, marks = [] }: Artifact, excerpt?: Excerpt): Mark[] {
  const { items, links } = excerpt ?? { items: [...resolved.items.values()], links: resolved.graph.links };
  const reviews = reviewsOf(resolved);
  const reviewed = items.every(({ name }) => reviews.isReviewed(name)) && links.every((link) => reviews.isSound(link));
  const failed = items.some(({ references }) => references.some(({ sha }) => sha === UNRESOLVED_SHA));
  return statedMarks([...marks, !reviewed && "unreviewed", failed && "allow-failure"], metadata.validated);
}

/** `subject` names the export, as in "the module LIB". */
export function markWarning(mark: Mark, subject: string): Diagnostic {
  const nextStep = "ask its publisher for a reviewed and validated export";
  return warning(`upstream-${mark}`, `${subject} ${MARKS[mark]}`, nextStep);
}

/** The public names in `surety.items`, if any. A newer version is read too, so private items stay private. */
export function publicNames(items: unknown): Set<string> | undefined {
  const details = (items ?? {}) as Record<string, { public?: unknown } | null>;
  const names = Object.keys(details).filter((name) => details[name]?.public === true);
  return names.length > 0 ? new Set(names) : undefined;
}

import type { Item } from "../../core/model/item.ts";

/** The commit that brought a review into the graph. */
export interface Recorded {
  readonly commit: string;
  readonly author: string;
  readonly email: string;
  /** ISO 8601, in the author's time zone. */
  readonly date: string;
}

/** Why history has no answer. */
export const GAPS = ["never-reviewed", "no-repository", "uncommitted", "shallow", "not-found"] as const;
export type Gap = (typeof GAPS)[number];

/** Who read it, or why that is not known. `carried` says that a rename or a cosmetic change has kept the review since. */
export type Reviewer =
  | { readonly recorded: Recorded; readonly carried: boolean; readonly gap?: undefined }
  | { readonly recorded?: undefined; readonly gap: Gap };

/** The bytes, or why they cannot be shown. */
export type Content = Uint8Array | { readonly omitted: string };

export interface Cited {
  readonly type: string;
  readonly origin: string;
  readonly sha: string;
  content(): Promise<Content>;
}

/** An item with all that its hash covers. Its other keys, such as `score`, are not vouched for by the hash. */
export interface ItemVersion {
  readonly item: Item;
  readonly references: readonly Cited[];
  readonly hash: string;
}

/** What a stored hash stands for. `version` is there only if it gives that very hash. */
export type Reviewed<Version> = { readonly reviewer: Reviewer } & (
  { readonly version: Version; readonly gap?: undefined } | { readonly version?: undefined; readonly gap: Gap }
);

export type ReviewedVersion = Reviewed<ItemVersion>;
export type ReviewedLink = Reviewed<{ readonly parent: ItemVersion; readonly child: ItemVersion }>;

export const CHANGE_PARTS = ["name", "text", "normative", "reference"] as const;
/** `present` is content with nothing to compare it to. */
export const CHANGE_KINDS = ["changed", "added", "removed", "reordered", "present"] as const;

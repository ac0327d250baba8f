import type { Raise } from "../../case/compare/raises.ts";
import type { Diagnostic } from "../../core/model/diagnostic.ts";
import type { Standing } from "../../core/score/types.ts";

export interface LinkName {
  readonly parent: string;
  readonly child: string;
}

/** `before` or `after` is absent where the key is. */
export interface KeyChange {
  /** An item's name, `PARENT -> CHILD`, or the settings file. */
  readonly subject: string;
  readonly key: string;
  readonly before?: unknown;
  readonly after?: unknown;
}

export const EVIDENCE_CHANGES = ["added", "removed", "changed", "unresolved", "resolved", "reordered"] as const;

export interface EvidenceChange {
  readonly item: string;
  readonly type: string;
  readonly origin: string;
  readonly change: (typeof EVIDENCE_CHANGES)[number];
}

export interface ReviewChanges {
  readonly items: string[];
  readonly links: LinkName[];
}

export interface TopScore {
  readonly item: string;
  /** Null where the item is absent or not normative. */
  readonly before: number | null;
  readonly after: number | null;
  readonly standing: { readonly before: Standing | null; readonly after: Standing | null };
  /** It rests on a validator that was not run. */
  readonly provisional: boolean;
}

export interface SecondLook {
  /** Null for a score that names no expert. */
  readonly expert: string | null;
  readonly item: string;
  readonly reasons: string[];
}

/** What a change does to a case. The keys are those of the JSON output; renamed items go by their new names. */
export interface CaseDiff {
  readonly version: 1;
  readonly from: { readonly name: string; readonly commit: string | null };
  readonly to: { readonly name: string; readonly commit: string | null };
  readonly items: {
    readonly added: { name: string; text: string; reviewed: boolean }[];
    readonly removed: { name: string; text: string }[];
    readonly renamed: { from: string; to: string }[];
    readonly reworded: { name: string; before: string; after: string }[];
  };
  readonly links: { readonly added: (LinkName & { reviewed: boolean })[]; readonly removed: LinkName[] };
  readonly evidence: EvidenceChange[];
  readonly reviews: {
    readonly voided: ReviewChanges;
    readonly recorded: ReviewChanges;
    /** Items whose terms matched and no longer do. */
    readonly stale_terms: string[];
  };
  readonly keys: KeyChange[];
  readonly raises: Raise[];
  readonly scores: TopScore[];
  readonly experts: SecondLook[];
  readonly problems: Diagnostic[];
}

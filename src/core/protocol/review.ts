// What awaits review, and what is not committed yet.
import type { Diagnostic } from "../model/diagnostic.ts";
import type { ReportChange } from "./report.ts";

/** `GET /api/queue?limit=` */
export interface Queue {
  /** Items first, then links. */
  readonly entries: readonly QueueEntry[];
  /** There may be more than `entries` holds. */
  readonly total: number;
  readonly problems: readonly Diagnostic[];
}

export interface QueueEntry {
  /** An item's name, or `PARENT -> CHILD`. */
  readonly subject: string;
  /** A sentence on who last reviewed it, or on why it is shown whole. */
  readonly basis: string;
  /** One for an item; for a link, its parent and its child. */
  readonly sides: readonly {
    readonly name: string;
    readonly text: string;
    readonly changes: readonly ReportChange[];
  }[];
  /** Under `strict`: a sentence for each change to its terms. */
  readonly terms: readonly string[];
  /** The edit that accepts just this version. Absent if a reference cannot be resolved. */
  readonly accept?:
    | { readonly kind: "accept-item"; readonly name: string; readonly hash: string; readonly terms?: string }
    | { readonly kind: "accept-link"; readonly parent: string; readonly child: string; readonly hash: string };
}

/** `GET /api/changes`: what `surety diff HEAD` says. */
export interface Uncommitted {
  readonly sections: readonly { readonly title: string; readonly lines: readonly string[] }[];
  /** A sentence, if there is nothing to compare with. */
  readonly note?: string;
}

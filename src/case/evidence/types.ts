import type { Diagnostic } from "../../core/model/diagnostic.ts";
import type { Item, Reference } from "../../core/model/item.ts";
import type { Inherited } from "../../core/score/types.ts";
import type { Source } from "../../system/files/source.ts";
import type { ValidatorPluginResult } from "../plugins/javascript/types.ts";
import type { Settings } from "../project/settings.ts";
import type { Runtime } from "../project/workspace.ts";

/** What reference types and validators work with during one run. */
export interface EvidenceContext {
  readonly source: Source;
  readonly settings: Settings;
  readonly runtime: Runtime;
  /** Makes a thing once a run, such as a parsed file or a plugin host, and disposes of it when the run ends. */
  once<T>(key: string, make: () => T, dispose?: (made: T) => void | Promise<void>): T;
}

/** One reference of one item. */
export interface Citation {
  readonly item: Item;
  /** Its position in the item's `references`. */
  readonly index: number;
  readonly reference: Reference;
}

export interface ResolvedReference {
  readonly type: string;
  readonly sha: string;
  /** Where the content comes from, for people. */
  readonly origin: string;
  /** Why the lock and the mirror stand in for a remote source, if they do. */
  readonly onCopy?: "offline" | Diagnostic | undefined;
  /** Of a remote reference, its name in the lock. */
  readonly source?: string;
  /** Of the artifact whose score `import -R` gave the item, the doubts that come with that score. */
  readonly inherited?: Inherited | undefined;
  /** What is cited. */
  content(): Promise<Uint8Array>;
  /** Where the content means little to a reviewer: a text that does, and that differs whenever the content does. */
  legible?(): Promise<string>;
  /** The content as artifacts and reports show it. */
  markdown(): Promise<string>;
}

/** Throws a `SuretyError` when the reference cannot be resolved. The caller adds the item's name and place. */
export type ReferenceType = (
  citation: Citation,
  context: EvidenceContext,
) => ResolvedReference | Promise<ResolvedReference>;

/** Only the built-in `upstream` may give a standing or defeaters. */
export interface ValidatorResult extends ValidatorPluginResult, Inherited {
  /** In ISO 8601. Never the time of this run, unless it was measured now. */
  readonly measuredAt?: string;
}

/** One entry of an item's `evidence`. */
export interface ValidatorCall {
  readonly configuration: unknown;
  readonly item: Item;
  readonly index: number;
  /** Fires when the time is up. */
  readonly signal: AbortSignal;
}

/** Throws a `SuretyError` when it cannot judge, which scores 0. The caller adds the item's name and place. */
export type Validator = (call: ValidatorCall, context: EvidenceContext) => Promise<ValidatorResult>;

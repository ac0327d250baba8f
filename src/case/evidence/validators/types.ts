import type { Severity } from "../../../core/model/diagnostic.ts";
import type { Item } from "../../../core/model/item.ts";
import type { EvidenceContext } from "../types.ts";

export interface ValidatorResult {
  /** From 0 to 1. */
  readonly score: number;
  /** The lowest and highest score that the evidence allows. */
  readonly bounds?: readonly [low: number, high: number];
  /** What was found, for reports. */
  readonly markdown?: string;
  /** When the evidence was measured, in ISO 8601. Never the time of this run, unless it was measured now. */
  readonly measuredAt?: string;
  /** Logged. The score stands whatever they say. */
  readonly messages?: readonly { readonly severity: Severity; readonly text: string }[];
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

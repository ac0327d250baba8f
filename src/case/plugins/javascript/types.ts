import type { Severity } from "../../../core/model/diagnostic.ts";

export interface PluginContext {
  /** The folder that holds the project's files, and the working directory. For a Git revision, a temporary export. */
  readonly root: string;
}

export interface ValidatorPluginResult {
  /** From 0 to 1. */
  readonly score: number;
  /** The lowest and highest score that the evidence allows. */
  readonly bounds?: readonly [low: number, high: number];
  /** What was found, for reports. */
  readonly markdown?: string;
  /** When the evidence was measured. Text is in ISO 8601. */
  readonly measuredAt?: string | Date;
  /** Logged. The score stands whatever they say. */
  readonly messages?: readonly { readonly severity: Severity; readonly text: string }[];
}

/** An export of `.dotstop_extensions/validators.mjs`. It throws when it cannot judge, which scores 0. */
export type ValidatorPlugin<Configuration = Readonly<Record<string, unknown>>> = (
  configuration: Configuration,
  context: PluginContext,
) => ValidatorPluginResult | Promise<ValidatorPluginResult>;

export interface ReferencePluginResult {
  /** What is cited. Its SHA-256 enters the item's hash. */
  readonly content: string | Uint8Array;
  /** Where it comes from, for people. */
  readonly origin?: string;
  /** How reports show it; by default, as code. */
  readonly markdown?: string;
}

/** An export of `.dotstop_extensions/references.mjs`. It throws when the target is missing. */
export type ReferencePlugin<Keys = Readonly<Record<string, unknown>>> = (
  reference: Keys & { readonly type: string },
  context: PluginContext,
) => ReferencePluginResult | Promise<ReferencePluginResult>;

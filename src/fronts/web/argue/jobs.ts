// What passes between the page and its workers.
import type { Verdict } from "../../../notations/argumentation/decisions.ts";
import type { FrameworkPicture } from "../../../notations/argumentation/draw/index.ts";
import type { Condition } from "../../../notations/argumentation/filter.ts";
import type { Decision, Framework, Labelling, Semantics } from "../../../notations/argumentation/framework.ts";
import type { GradualOptions, GradualResult } from "../../../notations/argumentation/gradual/index.ts";

/** `framework` is the view that the reader has chosen. */
export type Job = { readonly framework: Framework } & (
  | { readonly kind: "picture"; readonly picture: FrameworkPicture }
  | { readonly kind: "extensions"; readonly semantics: Semantics; readonly limit: number }
  | {
      readonly kind: "labellings";
      readonly semantics: Semantics;
      /** It counts only those that meet the constraints. */
      readonly limit: number;
      readonly constraints: readonly Condition[];
    }
  | { readonly kind: "strengths"; readonly options: GradualOptions }
  | { readonly kind: "decision"; readonly decision: Decision }
);

export interface Results {
  readonly picture: string;
  readonly extensions: { readonly sets: readonly (readonly string[])[]; readonly capped: boolean };
  readonly labellings: { readonly labellings: readonly Labelling[]; readonly capped: boolean };
  readonly strengths: GradualResult;
  readonly decision: Verdict;
}

export interface Request {
  readonly job: Job;
  readonly wasm: Uint8Array<ArrayBuffer>;
}

export interface Reply<Result = Results[Job["kind"]]> {
  readonly done: boolean;
  /** Partial until it is done. */
  readonly result?: Result;
  readonly error?: string;
}

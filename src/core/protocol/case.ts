// Reading the case as it changes.
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Combine } from "../model/item.ts";
import type { Standing } from "../score/types.ts";
import type { CaseReport, Claim, ClaimDetails, Content, Overview, ReportLink } from "./report.ts";

/** `GET /api/case?since=REVISION`. It holds one of `report` and `patch`, or neither if the graph cannot be read. */
export interface CaseUpdate {
  readonly revision: string;
  /** `absent`: there is no graph file yet. `broken`: `problems` says what keeps the case from being scored. */
  readonly state: "ready" | "absent" | "broken";
  readonly problems: readonly Diagnostic[];
  /** With `details` and `contents` empty; nested reports are whole. */
  readonly report?: CaseReport;
  readonly patch?: CasePatch;
  /** The claims are current, and the overview is still being worked out: its verdict must not be shown. */
  readonly settling: boolean;
  /** `due` counts the leaves that await a run of their validators. Until then they score 0. */
  readonly validators: { readonly running: boolean; readonly due: number };
}

/** What differs from the revision that was named. Any greater change sends the whole report. */
export interface CasePatch {
  /** Each takes the place of the claim of its name. */
  readonly claims: readonly Claim[];
  /** Each takes the place of the link between its ends. */
  readonly links: readonly ReportLink[];
  readonly overview?: Overview;
}

/** `GET /api/item?name=` */
export interface OpenItem {
  /** Covers its file and all that it cites. An edit gives it back in `seen`. */
  readonly version: string;
  readonly details: ClaimDetails;
  /** What `details` refers to, by index. */
  readonly contents: readonly (readonly [number, Content])[];
  /** As written. `expert` is empty for a bare number. */
  readonly completeness: readonly { readonly expert: string; readonly value: number }[];
  readonly combine?: Combine;
  /** Under `strict`: its terms are not those that were reviewed. */
  readonly hasNewTerms: boolean;
}

/** `POST /api/what-if`: what if these items had these scores, or this completeness? */
export interface WhatIf {
  readonly scores: readonly (readonly [name: string, score: number])[];
  readonly completeness?: readonly (readonly [name: string, completeness: number])[];
}

export interface WhatIfResult {
  /** Only the items whose score or standing would differ. */
  readonly changed: readonly { readonly name: string; readonly score: number; readonly standing: Standing }[];
}

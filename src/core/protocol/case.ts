// Reading the case as it changes.
import * as v from "valibot";
import type { Combine } from "../model/item.ts";
import { fraction } from "../model/schema-parts.ts";
import type { Standing } from "../score/types.ts";
import { about, diagnostics, part, text, type Answer } from "./answer-parts.ts";
import type { CaseReport, Claim, ClaimDetails, Content, Overview, ReportLink } from "./report.ts";

/** `due` counts the leaves that await a run of their validators. Until then they score 0. */
export const VALIDATOR_STATE = v.object({ running: v.boolean(), due: v.number() });

/** `GET /api/case?since=REVISION`. It holds one of `report` and `patch`, or neither if the graph cannot be read. */
export const CASE_UPDATE = v.object({
  revision: about(text, "Give it back as `since` to get only what differs."),
  /** `absent`: there is no graph file yet. `broken`: `problems` says what keeps the case from being scored. */
  state: v.picklist(["ready", "absent", "broken"]),
  problems: diagnostics,
  /** With `details` and `contents` empty; nested reports are whole. */
  report: v.optional(part<CaseReport>("The whole case, as the HTML report holds it.")),
  patch: v.optional(part<CasePatch>("The claims, links and overview that differ from `since`.")),
  /** While it is true, the overview's verdict must not be shown. */
  settling: about(v.boolean(), "The claims are current, but the overview is not yet."),
  validators: VALIDATOR_STATE,
});
export type CaseUpdate = Answer<typeof CASE_UPDATE>;

/** What differs from the revision that was named. Any greater change sends the whole report. */
export interface CasePatch {
  /** Each takes the place of the claim of its name. */
  readonly claims: readonly Claim[];
  /** Each takes the place of the link between its ends. */
  readonly links: readonly ReportLink[];
  readonly overview?: Overview;
}

/** `GET /api/item?name=` */
export const OPEN_ITEM = v.object({
  version: about(text, "Covers its file and all that it cites. An edit gives it back in `seen`."),
  details: part<ClaimDetails>("Its text, references and reviews."),
  /** What `details` refers to, by index. */
  contents: v.array(v.tuple([v.number(), part<Content>("What a reference cites.")])),
  /** As written. `expert` is empty for a bare number. */
  completeness: v.array(v.object({ expert: text, value: v.number() })),
  combine: v.optional(text as v.GenericSchema<Combine>),
  hasNewTerms: about(v.boolean(), "Under `strict`: its terms are not those that were reviewed."),
});
export type OpenItem = Answer<typeof OPEN_ITEM>;

const byName = v.array(v.strictTuple([text, fraction]));

/** `POST /api/what-if`: what if these items had these scores, or this completeness? */
export const WHAT_IF = v.strictObject({ scores: byName, completeness: v.optional(byName) });
export type WhatIf = Answer<typeof WHAT_IF>;

/** Only the items whose score or standing would differ. */
export const WHAT_IF_RESULT = v.object({
  /** While validators have yet to run, a score lies from `score` to `upTo`, and `standing` is the worst it may be. */
  changed: v.array(
    v.object({
      name: text,
      score: v.number(),
      upTo: v.optional(v.number()),
      standing: text as v.GenericSchema<Standing>,
    }),
  ),
});
export type WhatIfResult = Answer<typeof WHAT_IF_RESULT>;

import * as v from "valibot";
import { validationSchema } from "../case/evidence/validators/results-schema.ts";
import { LINK_STATUSES } from "../core/model/reviews.ts";
import { diagnostic, fraction } from "../core/model/schema-parts.ts";
import { ORIGINS } from "../core/score/origin.ts";
import { DEFEATER_STATES, STANDINGS } from "../core/score/types.ts";
import { argueEntries } from "../notations/argumentation/text/schema.ts";
import { EVIDENCE_CHANGES, type CaseDiff } from "./diff/case-diff.ts";
import { explanationEntries } from "./explain/schema.ts";
import { historyEntries } from "./history/schema.ts";
import type { Findings } from "./lint/unreviewed.ts";
import { artifactChangesEntries, importEntries, updateEntries } from "./modules/schema.ts";
import { handoverEntries, pendingEntries } from "./review/schema.ts";
import { GAPS } from "./review/types.ts";

export const DUMP_VERSION = "1";

const version = v.literal(1);
const standing = v.picklist(STANDINGS);
const names = v.array(v.string());
const link = v.object({ parent: v.string(), child: v.string() });
const findings = { unreviewed_items: names, suspect_links: v.array(link) };

const on_copy = v.optional(v.pipe(names, v.description("The items that rest on a copy of a remote source.")));

export interface ScoreDump {
  readonly scores: { id: string; score: number }[];
  readonly info: Readonly<Record<string, string | number | boolean | null | undefined>>;
}

const scoreDump: v.GenericSchema<ScoreDump> = v.object({
  scores: v.array(v.object({ id: v.string(), score: fraction })),
  info: v.object({
    "Repository root": v.string(),
    "Commit SHA": v.nullable(v.string()),
    "Commit date/time": v.nullable(v.pipe(v.number(), v.description("Unix seconds."))),
    "Commit tag": v.nullable(v.string()),
    "CI job id": v.nullable(v.string()),
    "Branch name": v.nullable(v.string()),
    "Schema version": v.literal(DUMP_VERSION),
    Provisional: v.optional(v.pipe(v.literal(true), v.description("For the data store: validators were not run."))),
  }),
});

export const lintDumpSchema: v.GenericSchema<Findings> = v.object(findings);

const text = v.string();
const diffEnd = v.object({ name: text, commit: v.nullable(text) });
const reviewChanges = v.object({ items: names, links: v.array(link) });

const diff: v.GenericSchema<CaseDiff> = v.object({
  version,
  from: diffEnd,
  to: diffEnd,
  items: v.object({
    added: v.array(v.object({ name: text, text, reviewed: v.boolean() })),
    removed: v.array(v.object({ name: text, text })),
    renamed: v.array(v.object({ from: text, to: text })),
    reworded: v.array(v.object({ name: text, before: text, after: text })),
  }),
  links: v.object({ added: v.array(v.object({ ...link.entries, reviewed: v.boolean() })), removed: v.array(link) }),
  evidence: v.array(v.object({ item: text, type: text, origin: text, change: v.picklist(EVIDENCE_CHANGES) })),
  reviews: v.object({ voided: reviewChanges, recorded: reviewChanges, stale_terms: names }),
  keys: v.array(
    v.object({ subject: text, key: text, before: v.optional(v.unknown()), after: v.optional(v.unknown()) }),
  ),
  raises: v.array(v.object({ item: text, key: text, edit: text, certain: v.boolean() })),
  scores: v.array(
    v.object({
      item: text,
      before: v.nullable(fraction),
      after: v.nullable(fraction),
      standing: v.object({ before: v.nullable(standing), after: v.nullable(standing) }),
      provisional: v.boolean(),
    }),
  ),
  experts: v.array(v.object({ expert: v.nullable(text), item: text, reasons: names })),
  problems: v.array(diagnostic),
});

/** Every JSON that a command writes. Later releases may add keys without a new version. */
export const OUTPUT_SCHEMAS: Readonly<Record<string, v.GenericSchema>> = {
  "score-dump": scoreDump,
  "lint-dump": lintDumpSchema,
  diff,
  "diff-artifacts": v.object({ version, ...artifactChangesEntries }),
  "module-update": v.object({ version, ...updateEntries, problems: v.array(diagnostic) }),
  history: v.object({ version, ...historyEntries, problems: v.array(diagnostic) }),
  score: v.object({
    version,
    provisional: v.boolean(),
    on_copy,
    scores: v.array(
      v.object({
        id: v.string(),
        score: fraction,
        low: fraction,
        high: fraction,
        origin: v.picklist(ORIGINS),
        standing,
        state: v.optional(v.picklist(DEFEATER_STATES)),
        reviewed: v.boolean(),
        validation: v.optional(validationSchema),
      }),
    ),
    problems: v.array(diagnostic),
    unmet_minimums: v.optional(v.array(diagnostic)),
  }),
  argue: v.object({ version, ...argueEntries }),
  explain: v.object({ version, ...explanationEntries, problems: v.array(diagnostic) }),
  lint: v.object({
    version,
    errors: v.number(),
    warnings: v.number(),
    since: v.optional(v.object({ commit: v.string(), known: v.number() })),
    findings: v.array(diagnostic),
  }),
  "manage-lint": v.object({ version, ...findings, problems: v.array(diagnostic), on_copy }),
  status: v.object({
    version,
    counts: v.object(v.entriesFromList(["items", "links", "not_validated", "errors", "warnings"], v.number())),
    top_claims: v.array(
      v.object({ id: v.string(), statement: v.string(), score: fraction, standing, partial: v.boolean() }),
    ),
    ...findings,
    on_copy,
    findings: v.array(diagnostic),
    faults: v.optional(v.array(diagnostic)),
  }),
  review: v.object({ version, ...pendingEntries, problems: v.array(diagnostic) }),
  "review-cosmetic": v.object({
    version,
    items: names,
    links: v.array(link),
    unknown: v.array(v.object({ name: v.string(), gap: v.picklist(GAPS) })),
    problems: v.array(diagnostic),
  }),
  "module-list": v.object({
    version,
    modules: v.array(
      v.object({
        name: v.string(),
        kind: v.picklist(["git", "http", "folder", "file"]),
        source: v.string(),
        range: v.nullable(v.string()),
        version: v.nullable(v.string()),
        revision: v.nullable(v.string()),
        sha: v.nullable(v.string()),
        state: v.picklist(["current", "outdated", "changed", "unknown", "unpinned", "live"]),
        newer: names,
        wanted: v.nullable(v.string()),
      }),
    ),
    problems: v.array(diagnostic),
  }),
  "module-verify": v.object({
    version,
    modules: v.array(
      v.object({ name: v.string(), ok: v.boolean(), source_checked: v.boolean(), problems: v.array(diagnostic) }),
    ),
  }),
  refs: v.object({
    version,
    references: v.array(
      v.object({
        item: v.string(),
        type: v.string(),
        origin: v.string(),
        state: v.picklist(["current", "changed", "new", "copy", "unresolved"]),
        sha: v.nullable(v.string()),
        locked: v.nullable(v.string()),
      }),
    ),
    problems: v.array(diagnostic),
  }),
  publish: v.object({
    version,
    folder: v.string(),
    written: names,
    unchanged: names,
    removed: names,
    provisional: v.boolean(),
    blockers: names,
    problems: v.array(diagnostic),
  }),
  import: v.object({ version, ...importEntries, problems: v.array(diagnostic) }),
  "gsn-import": v.object({ version, folder: text, items: names, problems: v.array(diagnostic) }),
  "manage-rename-item": v.object({ version, from: text, to: text, updated: names }),
  "manage-handover": v.object({ version, ...handoverEntries, problems: v.array(diagnostic) }),
  "manage-migrate": v.object({
    version,
    items: v.array(v.object({ name: v.string(), uid: v.string(), path: v.string(), reviewed: v.boolean() })),
    links: v.array(v.object({ ...link.entries, reviewed: v.boolean() })),
    notes: v.array(diagnostic),
  }),
  "manage-diff-lint": v.object({
    version,
    added: v.object(findings),
    removed: v.object(findings),
    problems: v.array(diagnostic),
  }),
  "manage-diff-graph": v.object({
    version,
    added: names,
    removed: names,
    changed: v.array(
      v.object({
        name: v.string(),
        text: v.string(),
        score: v.nullable(v.union([fraction, v.record(v.string(), fraction)])),
      }),
    ),
  }),
  "show-item": v.object({
    version,
    items: v.array(
      v.object({
        name: v.string(),
        path: v.string(),
        reviewed: v.boolean(),
        terms_reviewed: v.optional(v.pipe(v.boolean(), v.description("Only under strict."))),
        statement: v.string(),
        parents: names,
        children: names,
      }),
    ),
  }),
  "show-link": v.object({
    version,
    ...link.entries,
    status: v.picklist(LINK_STATUSES),
    weight: v.optional(v.number()),
  }),
};

// What the routes answer, for OpenAPI. The types in src/core/protocol say the same to the pages.
import * as v from "valibot";
import { described, diagnostic } from "../../core/model/schema-parts.ts";

const text = v.string();
/** The report's own data, which may change between releases. */
const part = (description: string): v.GenericSchema => described(v.looseObject({}), description);

const DIAGNOSTICS = v.array(diagnostic);

export const REFUSAL = v.object({ error: text, diagnostics: v.optional(DIAGNOSTICS) });

export const VALIDATOR_STATE = v.object({ running: v.boolean(), due: v.number() });

export const CASE_UPDATE = v.object({
  revision: described(text, "Give it back as `since` to get only what differs."),
  state: v.picklist(["ready", "absent", "broken"]),
  problems: DIAGNOSTICS,
  report: v.optional(part("The whole case, as the HTML report holds it.")),
  patch: v.optional(part("The claims, links and overview that differ from `since`.")),
  settling: described(v.boolean(), "The claims are current, but the overview is not yet."),
  validators: VALIDATOR_STATE,
});

export const OPEN_ITEM = v.object({
  version: described(text, "Covers its file and all that it cites. An edit gives it back in `seen`."),
  details: part("Its text, references and reviews."),
  contents: v.array(v.tuple([v.number(), part("What a reference cites.")])),
  completeness: v.array(v.object({ expert: text, value: v.number() })),
  combine: v.optional(text),
  hasNewTerms: described(v.boolean(), "Under `strict`: its terms are not those that were reviewed."),
});

export const WHAT_IF_RESULT = v.object({
  changed: v.array(v.object({ name: text, score: v.number(), standing: text })),
});

export const EDITED = v.object({
  change: v.optional(described(text, "For /api/revert. Absent if no file changed.")),
  summary: text,
  files: v.array(text),
  item: v.optional(described(text, "The item that was created or renamed.")),
  warnings: DIAGNOSTICS,
});

export const PREVIEW = v.object({
  reference: part("The reference, as the report shows it."),
  content: v.optional(part("What it cites.")),
});

export const QUEUE = v.object({
  entries: v.array(
    v.object({
      subject: described(text, "An item's name, or PARENT -> CHILD."),
      basis: text,
      sides: v.array(v.object({ name: text, text, changes: v.array(part("A change since the last review.")) })),
      terms: v.array(text),
      accept: v.optional(part("The edit that accepts just this version.")),
    }),
  ),
  total: v.number(),
  problems: DIAGNOSTICS,
});

export const UNCOMMITTED = v.object({
  sections: v.array(v.object({ title: text, lines: v.array(text) })),
  note: v.optional(text),
});

export const GSN_DRAWING = v.object({ views: v.array(v.object({ name: text, svg: text })), findings: DIAGNOSTICS });

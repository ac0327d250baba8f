// Changing the case. Each edit is one transaction, through the operation that the command line uses.
import * as v from "valibot";
import { fraction } from "../model/schema-parts.ts";
import { about, diagnostics, part, text, type Answer } from "./answer-parts.ts";
import type { Content, ReportReference } from "./report.ts";

const name = v.pipe(v.string(), v.nonEmpty());
const reference = v.looseObject({ type: name });
/** An empty `expert` is the bare number. A null `value` removes it. */
const judgement = { name, expert: v.string(), value: v.nullable(fraction) };
const link = { parent: name, child: name };

const kind = <const Kind extends string, Entries extends v.ObjectEntries>(kind: Kind, entries: Entries) =>
  v.strictObject({ kind: v.literal(kind), ...entries });

export const EDIT = v.variant("kind", [
  kind("init", {}),
  kind("create-item", { prefix: name, id: name, folder: v.string(), text: v.string(), parent: v.optional(name) }),
  kind("reword", { name, text: v.string() }),
  kind("rename-item", { name, to: name }),
  kind("remove-item", { name }),
  kind("create-link", link),
  kind("remove-link", link),
  kind("set-weight", { ...link, was: v.number(), weight: v.number() }),
  kind("add-reference", { name, reference }),
  kind("remove-reference", { name, index: v.pipe(v.number(), v.integer(), v.minValue(0)) }),
  kind("set-score", judgement),
  kind("set-completeness", judgement),
  kind("create-defeater", {
    claim: name,
    name,
    text: v.string(),
    strength: v.optional(fraction),
    confirmed: v.optional(v.boolean()),
  }),
  /** A null reason withdraws the waiver. */
  kind("waive", { name, reason: v.nullable(v.string()) }),
  /** The hashes are those of the queue's entry that was on screen. */
  kind("accept-item", { name, hash: name, terms: v.optional(name), inputs: v.optional(name) }),
  kind("accept-link", { ...link, hash: name }),
]);
export type Edit = v.InferInput<typeof EDIT>;

/** `POST /api/edit`. `seen` gives the `OpenItem.version` of each existing item that the edit names, but for an accept. */
export const EDIT_REQUEST = v.strictObject({
  edit: EDIT,
  seen: v.array(v.strictObject({ name, version: name })),
});
export type EditRequest = v.InferInput<typeof EDIT_REQUEST>;

/** `POST /api/revert` takes a change back, and answers with a change of its own: reverting that one is redo. */
export const REVERT_REQUEST = v.strictObject({ change: name });

/** Once it is sent, `GET /api/case` and `GET /api/item` show the change. */
export const EDITED = v.object({
  change: v.optional(about(text, "For /api/revert. Absent if no file changed.")),
  /** Such as "Reword PUMP-SAFE". */
  summary: text,
  files: v.array(text),
  item: v.optional(about(text, "The item that was created or renamed.")),
  warnings: diagnostics,
});
export type Edited = Answer<typeof EDITED>;

/** `POST /api/preview` shows what a reference would cite, and writes nothing. */
export const PREVIEW_REQUEST = v.strictObject({ name, reference });

export const PREVIEW = v.object({
  reference: part<ReportReference>("The reference, as the report shows it."),
  content: v.optional(part<Content>("What it cites.")),
});
export type Preview = Answer<typeof PREVIEW>;

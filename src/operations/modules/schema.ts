import * as v from "valibot";
import { about, diagnostics, link, list, names, namesField, text, textField } from "../schema-parts.ts";

const stated = list(v.object({ name: text, text }));
const links = v.object({ added: list(link), removed: list(link) });
const reworded = list(v.object({ name: text, before: text, after: text }));
const changed = list(v.object({ name: text, what: names }));
const section = v.object({ added: stated, removed: stated, reworded, changed, links });
const scores = list(v.object({ name: text, before: v.nullable(v.number()), after: v.nullable(v.number()) }));
const release = v.object({ file: text, project: text, tag: text, commit: text, validated: v.optional(v.boolean()) });

export const artifactChangesEntries = { from: release, to: release, needs: section, claims: section, scores };

const upstreamFields = {
  needs: v.object({ added: names, removed: names, kept: names, reworded, normative: names, links }),
  cited: v.nullable(about(v.object({ claims: section, scores }), "Null if the earlier artifact is not known.")),
};

/** What a new release means to this project. Needs have the consumer's names, claims have upstream's. */
export type UpstreamChanges = v.InferOutput<v.ObjectSchema<typeof upstreamFields, undefined>>;

export const NAMESPACE_FIELD = textField("The module's name, which goes before the name of each need.");

export const IMPORTED = v.object({
  namespace: text,
  added: names,
  roots: namesField("The items that carry an upstream score."),
  changes: v.nullable(about(v.object(upstreamFields), "Null on a first import.")),
  problems: diagnostics,
});

const pinned = v.nullable(textField("The version, or else the start of the hash. Null where nothing is pinned."));
const moduleUpdate = v.object({ namespace: text, from: pinned, to: pinned, ...upstreamFields });
export type ModuleUpdate = v.InferOutput<typeof moduleUpdate>;

export const UPDATES = v.object({ modules: list(moduleUpdate), problems: diagnostics });

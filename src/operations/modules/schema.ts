import * as v from "valibot";

const text = v.string();
const names = v.array(text);
const stated = v.array(v.object({ name: text, text }));
const ends = v.array(v.object({ parent: text, child: text }));
const links = v.object({ added: ends, removed: ends });
const reworded = v.array(v.object({ name: text, before: text, after: text }));
const changed = v.array(v.object({ name: text, what: names }));
const section = v.object({ added: stated, removed: stated, reworded, changed, links });
const scores = v.array(v.object({ name: text, before: v.nullable(v.number()), after: v.nullable(v.number()) }));
const release = v.object({ file: text, project: text, tag: text, commit: text, validated: v.optional(v.boolean()) });

export const artifactChangesEntries = { from: release, to: release, needs: section, claims: section, scores };

const upstreamChanges = {
  needs: v.object({ added: names, removed: names, kept: names, reworded, normative: names, links }),
  cited: v.nullable(
    v.pipe(v.object({ claims: section, scores }), v.description("Null if the earlier artifact is not known.")),
  ),
};

export const importEntries = {
  namespace: text,
  added: names,
  roots: v.pipe(names, v.description("The items that carry an upstream score.")),
  changes: v.nullable(v.pipe(v.object(upstreamChanges), v.description("Null on a first import."))),
};

export const updateEntries = {
  dry_run: v.boolean(),
  modules: v.array(
    v.object({
      namespace: text,
      from: v.nullable(text),
      to: v.nullable(text),
      ...upstreamChanges,
    }),
  ),
};

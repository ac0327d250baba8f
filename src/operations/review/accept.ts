import * as v from "valibot";
import { fail } from "../../core/model/diagnostic.ts";
import { linkLabel } from "../../core/model/graph.ts";
import { parseGraphFile } from "../../core/syntax/dot/parse.ts";
import { defineEdit, planEdit } from "../edit/edit-case.ts";
import type { Planned, Runnable } from "../operation.ts";
import { about, ITEM_FIELD, LINK_FIELDS, NO_FIELDS, textField } from "../schema-parts.ts";
import type { Pending } from "./pending.ts";
import { recordLink, recordRemotes, setItem } from "./record.ts";

const SHOWN_HASH = textField("The hash that came with what was shown.");

export const acceptItem = defineEdit({
  name: "accept-item",
  summary: "Record a review of an item, if it is still as it was shown",
  input: v.object({
    item: ITEM_FIELD,
    hash: SHOWN_HASH,
    terms: v.optional(
      about(v.nullable(v.string()), "The hash of the terms shown, or null for none. By default, those recorded."),
    ),
  }),
  output: NO_FIELDS,
  async edit(edit, { item: name, hash, terms }) {
    const { graph, graphPath, settings } = edit.project;
    const shownTerms = terms === undefined ? graph.node(name)?.attributes.terms : (terms ?? undefined);
    await setItem.edit(edit, { items: [name] });
    // What is about to be written is checked, so that a file saved meanwhile cannot pass as shown.
    const written = (await parseGraphFile(edit.editor.toString(), graphPath, settings.limits)).graph.node(name);
    if (written?.attributes.sha !== hash || written.attributes.terms !== shownTerms) refuse(name, name);
    return {};
  },
});

export const acceptLink = defineEdit({
  name: "accept-link",
  summary: "Record a review of a link, if its ends are still as they were shown",
  input: v.object({ ...LINK_FIELDS, hash: SHOWN_HASH }),
  output: NO_FIELDS,
  async edit(edit, link) {
    const { parent, child, hash } = link;
    const part = edit.project.graph.link(parent, child) && (await edit.only([parent, child]));
    if (!part || part.reviews.linkHashOf(parent, child) !== hash) refuse(linkLabel(link), child);
    recordLink(edit, part, parent, child);
    await recordRemotes(edit, part, [parent, child]);
    return {};
  },
});

/** What accepting each pending review would change. It is for a dry run: a real review needs each one shown. */
export const acceptAll: Runnable<Pending, Planned<Pending>> = {
  run: (open, pending) =>
    planEdit(open, async (edit) => {
      await setItem.edit(edit, { items: pending.items.filter(({ hash }) => hash !== null).map(({ name }) => name) });
      for (const { parent, child, hash } of pending.links)
        if (hash !== null) await acceptLink.edit(edit, { parent, child, hash });
      return pending;
    }),
};

function refuse(subject: string, name: string): never {
  const message = `${subject} has changed since it was shown, so no review of it was recorded`;
  fail("changed-since-shown", message, `look at it again: surety review ${name}`);
}

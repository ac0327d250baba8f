import type { Workspace } from "../../case/project/workspace.ts";
import { fail } from "../../core/model/diagnostic.ts";
import { linkLabel } from "../../core/model/graph.ts";
import { parseGraphFile } from "../../core/syntax/dot/parse.ts";
import { editCase, type CaseEdit } from "../edit/edit-case.ts";
import type { PendingItem, PendingLink } from "./pending.ts";
import { recordLink, recordRemotes, recordReviews } from "./record.ts";

type ShownItem = Pick<PendingItem, "name" | "hash"> & { readonly terms?: { readonly hash: string | null } | undefined };
type ShownLink = Pick<PendingLink, "parent" | "child" | "hash">;

export function acceptItem(workspace: Workspace, item: ShownItem): Promise<void> {
  return editCase(workspace, (edit) => recordShownItem(edit, item));
}

export function acceptLink(workspace: Workspace, link: ShownLink): Promise<void> {
  return editCase(workspace, (edit) => recordShownLink(edit, link));
}

/** Records a review of the version that was shown, and refuses any other. */
export async function recordShownItem(edit: CaseEdit, { name, hash, terms }: ShownItem): Promise<void> {
  const { graph, graphPath, settings } = edit.project;
  const shownTerms = terms ? (terms.hash ?? undefined) : graph.node(name)?.attributes.terms;
  await recordReviews(edit, [name]);
  // What is about to be written is checked, so no save can slip in between a check and the record.
  const written = (await parseGraphFile(edit.editor.toString(), graphPath, settings.limits)).graph.node(name);
  if (written?.attributes.sha !== hash || written.attributes.terms !== shownTerms) refuse(name, name);
}

export async function recordShownLink(edit: CaseEdit, link: ShownLink): Promise<void> {
  const { parent, child, hash } = link;
  const part = edit.project.graph.link(parent, child) && (await edit.only([parent, child]));
  if (!part || part.reviews.linkHashOf(parent, child) !== hash) refuse(linkLabel(link), child);
  recordLink(edit, part, parent, child);
  await recordRemotes(edit, part, [parent, child]);
}

function refuse(subject: string, name: string): never {
  const message = `${subject} has changed since it was shown, so no review of it was recorded`;
  fail("changed-since-shown", message, `look at it again: surety review ${name}`);
}

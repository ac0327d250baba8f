import type { Case } from "../../../case/case.ts";
import { itemVersion } from "../../../case/live/version.ts";
import { linkLabel } from "../../../core/model/graph.ts";
import type { Edit, Edited, EditRequest } from "../../../core/protocol/edits.ts";
import { createDefeater, createItem } from "../../../operations/edit/create-item.ts";
import { planEdit, type CaseEdit } from "../../../operations/edit/edit-case.ts";
import { addReference, removeReference, reword, setScore, waive } from "../../../operations/edit/edit-item.ts";
import { init } from "../../../operations/edit/init.ts";
import { createLink, removeLink, setLink } from "../../../operations/edit/links.ts";
import { removeItem } from "../../../operations/edit/move-item.ts";
import { renameItem } from "../../../operations/edit/rename/rename-item.ts";
import type { Planned, Runnable } from "../../../operations/operation.ts";
import { acceptItem, acceptLink } from "../../../operations/review/record.ts";
import { conflict, orConflict } from "../route.ts";
import { checkItemPath, checkReference } from "./trust.ts";

export type Done = Pick<Edited, "summary" | "item">;

/** As on the command line, these may mend a graph with faults. */
const MENDING: readonly Edit["kind"][] = ["remove-item", "remove-link", "set-weight"];

/** The command line's operations, behind the server's checks. One change set holds both, so what was checked is what is edited. */
export const checkedEdit: Runnable<EditRequest, Planned<Done>> = {
  policy: ({ edit: { kind } }) => ({ tolerate: kind === "init" ? "any" : MENDING.includes(kind) ? "shape" : "none" }),
  run: (whole, request) =>
    planEdit(whole, async (open) => {
      await requireSeen(open, request);
      return applyEdit(open, request.edit);
    }),
};

async function applyEdit(open: CaseEdit, edit: Edit): Promise<Done> {
  const { source, settings, graphPath } = open.project;
  switch (edit.kind) {
    case "init":
      if (source.exists(graphPath)) conflict("graph-exists", "the case has been started already", "add a claim to it");
      await init.edit(open, {});
      return { summary: "Start the case" };
    case "create-item": {
      const { name, path } = await createItem.edit(open, edit);
      checkItemPath(source.root, path);
      return { summary: `Create ${name}`, item: name };
    }
    case "create-defeater": {
      const { name, path } = await createDefeater.edit(open, edit);
      checkItemPath(source.root, path);
      return { summary: `Raise ${name} against ${edit.claim}`, item: name };
    }
    case "reword":
      await reword.edit(open, { item: edit.name, text: edit.text });
      return { summary: `Reword ${edit.name}` };
    case "rename-item":
      await renameItem.edit(open, { item: edit.name, to: edit.to });
      return { summary: `Rename ${edit.name} to ${edit.to}`, item: edit.to };
    case "remove-item":
      await removeItem.edit(open, { items: [edit.name] });
      return { summary: `Remove ${edit.name}` };
    case "create-link":
      await createLink.edit(open, edit);
      return { summary: `Link ${linkLabel(edit)}` };
    case "remove-link":
      await removeLink.edit(open, edit);
      return { summary: `Remove the link ${linkLabel(edit)}` };
    case "set-weight":
      await setLink.edit(open, edit);
      return { summary: `Set the weight of ${linkLabel(edit)} to ${edit.weight}` };
    case "add-reference": {
      // The type comes first in the file, wherever the page put it.
      const { type, ...keys } = edit.reference;
      await checkReference(edit.reference, open.context);
      await addReference.edit(open, { item: edit.name, reference: { type, ...keys } });
      return { summary: `Add a reference to ${edit.name}` };
    }
    case "remove-reference":
      await removeReference.edit(open, { item: edit.name, position: edit.index + 1 });
      return { summary: `Remove a reference from ${edit.name}` };
    case "set-score":
    case "set-completeness": {
      const { name, expert, value } = edit;
      const key = edit.kind === "set-score" ? "score" : "completeness";
      await setScore.edit(open, { item: name, value, expert: expert || undefined, completeness: key !== "score" });
      const subject = `the ${key} of ${name}${expert === "" ? "" : ` by ${expert}`}`;
      return { summary: value === null ? `Remove ${subject}` : `Set ${subject} to ${value}` };
    }
    case "waive":
      await waive.edit(open, { item: edit.name, reason: edit.reason });
      return { summary: edit.reason === null ? `Withdraw the waiver of ${edit.name}` : `Waive ${edit.name}` };
    case "accept-item": {
      // Under `strict` the queue names the terms of every item that has any, so none named means none shown.
      const terms = settings.strict ? (edit.terms ?? null) : undefined;
      await orConflict(notAsShown(edit.name), async () =>
        acceptItem.edit(open, { item: edit.name, hash: edit.hash, terms, inputs: edit.inputs }),
      );
      return { summary: `Accept ${edit.name}` };
    }
    case "accept-link":
      await orConflict(notAsShown(linkLabel(edit)), async () => acceptLink.edit(open, edit));
      return { summary: `Accept the link ${linkLabel(edit)}` };
  }
}

function notAsShown(subject: string): string {
  return `${subject} has changed since it was shown, so no review of it was recorded`;
}

const LOOK_AGAIN = "nothing was written; look at it as it is now, and make the edit again";

/** Refuses unless all that the edit names is as the page showed it. `open` must have been read under the lock. */
async function requireSeen(open: Case, { edit, seen }: EditRequest): Promise<void> {
  const { project } = open;
  for (const name of itemsNamed(edit)) {
    if (!project.graph.node(name)) conflict("stale-edit", `${name} is no longer in the case`, LOOK_AGAIN);
    const file = project.locate(name);
    const versions = seen.filter((item) => item.name === name);
    if (versions.length === 0)
      conflict("stale-edit", `the edit does not say which version of ${name} was shown`, LOOK_AGAIN);
    const present = await itemVersion(open, name);
    if (versions.some(({ version }) => version !== present)) {
      const message = `${name}, or something that it cites, has changed since it was shown`;
      conflict("stale-edit", message, LOOK_AGAIN, file === undefined ? undefined : { file });
    }
  }
  if (edit.kind !== "set-weight") return;
  const link = project.graph.link(edit.parent, edit.child);
  if (!link) conflict("stale-edit", `the link ${linkLabel(edit)} is no longer in the case`, LOOK_AGAIN);
  const { weight = "1" } = link.attributes;
  if (Number(weight) !== edit.was)
    conflict("stale-edit", `the weight of ${linkLabel(edit)} is now ${weight}, not ${edit.was}`, LOOK_AGAIN);
}

function itemsNamed(edit: Edit): string[] {
  switch (edit.kind) {
    // An accept carries the hashes of what was shown.
    case "init":
    case "accept-item":
    case "accept-link":
      return [];
    case "create-item":
      return edit.parent === undefined ? [] : [edit.parent];
    case "create-defeater":
      return [edit.claim];
    default:
      return "child" in edit ? [edit.parent, edit.child] : [edit.name];
  }
}

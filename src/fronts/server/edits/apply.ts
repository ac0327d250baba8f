import type { Workspace } from "../../../case/project/workspace.ts";
import { GRAPH_FILES, linkLabel } from "../../../core/model/graph.ts";
import type { Edit, Edited, EditRequest } from "../../../core/protocol/edits.ts";
import { addReference } from "../../../operations/edit/add-reference.ts";
import { createItem } from "../../../operations/edit/create-item.ts";
import { createDefeater } from "../../../operations/edit/defeaters.ts";
import { editWithin, type CaseEdit } from "../../../operations/edit/edit-case.ts";
import { removeReference, reword, setJudgement } from "../../../operations/edit/edit-item.ts";
import { startGraph } from "../../../operations/edit/init.ts";
import { setLink, setWeight } from "../../../operations/edit/links.ts";
import { removeItems } from "../../../operations/edit/remove-items.ts";
import { renameItem } from "../../../operations/edit/rename/rename-item.ts";
import { waiveNeed } from "../../../operations/edit/waive.ts";
import { recordShownItem, recordShownLink } from "../../../operations/review/accept.ts";
import type { ChangeSet } from "../../../system/files/change-set.ts";
import { conflict, orConflict } from "./conflict.ts";
import { requireSeen } from "./stale.ts";
import { checkItemPath, checkReference } from "./trust.ts";

export type Done = Pick<Edited, "summary" | "item">;

/** As on the command line, these may mend a graph with faults. */
const MENDING: readonly Edit["kind"][] = ["remove-item", "remove-link", "set-weight"];

export async function applyEdit(changes: ChangeSet, workspace: Workspace, request: EditRequest): Promise<Done> {
  const { edit } = request;
  if (edit.kind === "init") {
    if (changes.source.exists(GRAPH_FILES[workspace.graph]))
      conflict("graph-exists", "the case has been started already", "add a claim to it");
    await startGraph(changes, workspace.graph);
    return { summary: "Start the case" };
  }
  const work = async (open: CaseEdit): Promise<Done> => {
    await requireSeen(open, request);
    return perform(open, edit);
  };
  return editWithin(changes, workspace, work, MENDING.includes(edit.kind) ? "shape" : "none");
}

async function perform(open: CaseEdit, edit: Exclude<Edit, { kind: "init" }>): Promise<Done> {
  const { source, settings } = open.project;
  switch (edit.kind) {
    case "create-item": {
      const { name, path } = await createItem(open, edit);
      checkItemPath(source.root, path);
      return { summary: `Create ${name}`, item: name };
    }
    case "create-defeater": {
      const { name, path } = await createDefeater(open, edit);
      checkItemPath(source.root, path);
      return { summary: `Raise ${name} against ${edit.claim}`, item: name };
    }
    case "reword":
      await reword(open, edit.name, edit.text);
      return { summary: `Reword ${edit.name}` };
    case "rename-item":
      await renameItem(open, edit.name, edit.to);
      return { summary: `Rename ${edit.name} to ${edit.to}`, item: edit.to };
    case "remove-item":
      await removeItems(open, [edit.name]);
      return { summary: `Remove ${edit.name}` };
    case "create-link":
      await setLink(open, edit.parent, edit.child, "LINKED");
      return { summary: `Link ${linkLabel(edit)}` };
    case "remove-link":
      await setLink(open, edit.parent, edit.child, "UNLINKED");
      return { summary: `Remove the link ${linkLabel(edit)}` };
    case "set-weight":
      setWeight(open, edit.parent, edit.child, edit.weight);
      return { summary: `Set the weight of ${linkLabel(edit)} to ${edit.weight}` };
    case "add-reference": {
      // The type comes first in the file, wherever the page put it.
      const { type, ...keys } = edit.reference;
      await checkReference(edit.reference, open.context);
      await addReference(open, edit.name, { type, ...keys });
      return { summary: `Add a reference to ${edit.name}` };
    }
    case "remove-reference":
      await removeReference(open, edit.name, edit.index);
      return { summary: `Remove a reference from ${edit.name}` };
    case "set-score":
    case "set-completeness": {
      const { name, expert, value } = edit;
      const key = edit.kind === "set-score" ? "score" : "completeness";
      await setJudgement(open, name, key, expert === "" ? undefined : expert, value ?? undefined);
      const subject = `the ${key} of ${name}${expert === "" ? "" : ` by ${expert}`}`;
      return { summary: value === null ? `Remove ${subject}` : `Set ${subject} to ${value}` };
    }
    case "waive":
      await waiveNeed(open, edit.name, edit.reason ?? undefined);
      return { summary: edit.reason === null ? `Withdraw the waiver of ${edit.name}` : `Waive ${edit.name}` };
    case "accept-item": {
      // Under `strict` the queue names the terms of every item that has any, so none named means none shown.
      const terms = settings.strict ? { hash: edit.terms ?? null } : undefined;
      await orConflict(notAsShown(edit.name), () => recordShownItem(open, { ...edit, terms }));
      return { summary: `Accept ${edit.name}` };
    }
    case "accept-link":
      await orConflict(notAsShown(linkLabel(edit)), () => recordShownLink(open, edit));
      return { summary: `Accept the link ${linkLabel(edit)}` };
  }
}

function notAsShown(subject: string): string {
  return `${subject} has changed since it was shown, so no review of it was recorded`;
}

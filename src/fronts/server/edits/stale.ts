import type { Case } from "../../../case/case.ts";
import { itemVersion } from "../../../case/live/version.ts";
import { linkLabel } from "../../../core/model/graph.ts";
import type { Edit, EditRequest } from "../../../core/protocol/edits.ts";
import { conflict } from "./conflict.ts";

const LOOK_AGAIN = "nothing was written; look at it as it is now, and make the edit again";

/** Refuses unless all that the edit names is as the page showed it. `open` must have been read under the lock. */
export async function requireSeen(open: Case, { edit, seen }: EditRequest): Promise<void> {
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

import { fail, warning } from "../../core/model/diagnostic.ts";
import { linkLabel, type Graph } from "../../core/model/graph.ts";
import type { Item } from "../../core/model/item.ts";
import { dependencyOrder, formatPath } from "../../core/model/order.ts";
import type { LinkStatus } from "../../core/model/reviews.ts";
import { parseWeight, WEIGHT_RANGE } from "../../core/score/combine.ts";
import { restsOn } from "../../core/score/defeaters.ts";
import { recordLink, recordRemotes, requireNormative } from "../review/record.ts";
import type { CaseEdit } from "./edit-case.ts";
import { readDefeaters } from "./keep-doubts.ts";
import { refuseUpstreamClaims } from "./upstream-claims.ts";

/** Setting the status that the link has already is no more than a warning. */
export async function setLink(edit: CaseEdit, parent: string, child: string, status: LinkStatus): Promise<void> {
  const { project, editor, context } = edit;
  const label = linkLabel({ parent, child });
  const link = project.graph.link(parent, child);
  const already = (): void =>
    context.runtime.log.report(warning("no-change", `${label} is ${status} already`, "nothing is to be done"));
  if (!link) await refuseUpstreamClaims(edit, [parent, child]);
  // A link to an unknown item must be removable.
  if (!link || status !== "UNLINKED") project.requireItems([parent, child]);
  if (status === "UNLINKED") {
    if (link) editor.removeLink(parent, child);
    else already();
    return;
  }
  if (!link && status === "SUSPECT") {
    fail(
      "no-link",
      `there is no link ${label} to mark as suspect`,
      `create it: surety manage create-link ${parent} ${child}`,
    );
  }
  if (!link) refuseCycle(project.graph, await readDefeaters(project), parent, child);
  const part = await edit.only([parent, child]);
  requireNormative(part, [parent, child]);
  if (part.reviews.linkStatus(parent, child) === status) already();
  else if (status === "LINKED") recordLink(edit, part, parent, child);
  if (status === "LINKED") await recordRemotes(edit, part, [parent, child]);
  // A stale hash is cleared too, or undoing the edit that voided it would make the link sound again.
  if (status === "SUSPECT") editor.setLink(parent, child, { sha: "" });
}

/** It records no review: a suspect link stays suspect. */
export function setWeight({ editor }: CaseEdit, parent: string, child: string, weight: number): void {
  if (parseWeight(String(weight)) === undefined)
    fail("bad-weight", `a weight must be ${WEIGHT_RANGE}, not ${weight}`, "to leave a child out, remove its link");
  if (!editor.graph().link(parent, child)) {
    const nextStep = `create it: surety manage create-link ${parent} ${child}`;
    fail("no-link", `there is no link ${linkLabel({ parent, child })} to weigh`, nextStep);
  }
  editor.setLink(parent, child, { weight: weight === 1 ? undefined : String(weight) });
}

function refuseCycle(graph: Graph, items: ReadonlyMap<string, Item>, parent: string, child: string): void {
  const below = restsOn({ graph, items });
  const [cycle] = dependencyOrder([parent], (name) => (name === parent ? [child] : below(name))).cycles;
  if (cycle) {
    const message = `the link ${linkLabel({ parent, child })} would close a cycle: ${formatPath(cycle)}`;
    const doubt = cycle.find((name, index) => items.get(name)?.defeats?.includes(cycle[index - 1] ?? ""));
    const advice = doubt ? `it rests on its defeaters too, here ${doubt}` : "check which of the two is the parent";
    fail("cycle", message, `a claim cannot rest on itself: ${advice}`);
  }
}

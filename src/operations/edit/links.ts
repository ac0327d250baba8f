import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { moduleArtifactBytes } from "../../case/evidence/modules/pinned.ts";
import { fail, warning } from "../../core/model/diagnostic.ts";
import { linkLabel, type Graph } from "../../core/model/graph.ts";
import type { Item } from "../../core/model/item.ts";
import { dependencyOrder, formatPath } from "../../core/model/order.ts";
import { LINK_STATUSES, type LinkStatus } from "../../core/model/reviews.ts";
import { parseWeight, WEIGHT_RANGE } from "../../core/score/combine.ts";
import { restsOn } from "../../core/score/defeaters.ts";
import { recordLink, recordRemotes, requireNormative } from "../review/record.ts";
import { about, LINK_FIELDS } from "../schema-parts.ts";
import { defineSilentEdit, type CaseEdit } from "./edit-case.ts";
import { readDefeaters } from "./move-item.ts";

export const setLink = defineSilentEdit({
  summary: "Set a link's status or weight",
  input: v.object({
    ...LINK_FIELDS,
    status: v.optional(about(v.picklist(LINK_STATUSES), "LINKED unless only a weight is given.")),
    weight: v.optional(about(v.number(), "The child's share in the mean, above 0.")),
  }),
  // Removing a link or changing a weight may be what mends the graph.
  policy: ({ status, weight }) => ({
    tolerate: status === "UNLINKED" || (!status && weight !== undefined) ? "shape" : "none",
  }),
  async edit(edit, { parent, child, status, weight }) {
    if (status || weight === undefined) await setStatus(edit, parent, child, status ?? "LINKED");
    if (weight !== undefined) setWeight(edit, parent, child, weight);
  },
});

export const createLink = defineSilentEdit({
  summary: "Link a claim to an item that supports it, as reviewed",
  input: v.object(LINK_FIELDS),
  edit: (edit, { parent, child }) => setLink.edit(edit, { parent, child, status: "LINKED" }),
});

export const removeLink = defineSilentEdit({
  summary: "Remove a link",
  input: v.object(LINK_FIELDS),
  policy: () => ({ tolerate: "shape" }),
  edit: (edit, { parent, child }) => setLink.edit(edit, { parent, child, status: "UNLINKED" }),
});

/** Setting the status that the link has already is no more than a warning. */
async function setStatus(edit: CaseEdit, parent: string, child: string, status: LinkStatus): Promise<void> {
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
    const nextStep = `create it: surety manage create-link ${parent} ${child}`;
    fail("no-link", `there is no link ${label} to mark as suspect`, nextStep);
  }
  if (!link) refuseCycle(project.graph, await readDefeaters(project), parent, child);
  const ends = await edit.only([parent, child]);
  requireNormative(ends, [parent, child]);
  if (ends.reviews.linkStatus(parent, child) === status) already();
  else if (status === "LINKED") recordLink(edit, ends, parent, child);
  if (status === "LINKED") await recordRemotes(edit, ends, [parent, child]);
  // A stale hash is cleared too, or undoing the edit that voided it would make the link sound again.
  if (status === "SUSPECT") editor.setLink(parent, child, { sha: "" });
}

/** It records no review: a suspect link stays suspect. */
function setWeight({ editor }: CaseEdit, parent: string, child: string, weight: number): void {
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

/** Explains a name that is not in the graph but is a claim of a module, with or without its namespace. */
export async function refuseUpstreamClaims({ project, context }: Case, names: readonly string[]): Promise<void> {
  const { graph, settings } = project;
  const unknown = names.filter((name) => !graph.node(name));
  for (const namespace of unknown.length > 0 ? Object.keys(settings.modules ?? {}) : []) {
    const { readArtifact } = await import("../../core/artifact/read.ts");
    // If a module cannot be read, the name is reported as unknown.
    const artifact = await moduleArtifactBytes(namespace, context)
      .then((bytes) => readArtifact(bytes, namespace, settings.limits, () => undefined))
      .catch(() => undefined);
    for (const name of unknown) {
      const claim = name.startsWith(`${namespace}.`) ? name.slice(namespace.length + 1) : name;
      if (!artifact?.resolved.items.has(claim)) continue;
      const message = `${claim} is a claim of the module ${namespace}, whose resolved graph is read-only and takes no links`;
      const nextStep = `cite it in an item of your own, with the reference {type: module, name: ${namespace}, roots: [${claim}]} and the validator upstream`;
      fail("read-only-module", message, nextStep);
    }
  }
}

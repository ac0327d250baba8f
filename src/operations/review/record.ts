import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { inputsHash, inputsOf, unrecordedInputs } from "../../case/compare/inputs.ts";
import { readableItems, staleTermsOf, termsContext } from "../../case/terms.ts";
import { fail, failOnAny } from "../../core/model/diagnostic.ts";
import { linkLabel, type Graph, type Link } from "../../core/model/graph.ts";
import { linkHash } from "../../core/model/hash.ts";
import { termsHash, termsOf } from "../../core/model/terms.ts";
import { parseGraphFile } from "../../core/syntax/dot/parse.ts";
import { defineSilentEdit, planEdit, type CaseEdit } from "../edit/edit-case.ts";
import type { Planned } from "../operation.ts";
import { about, ITEM_FIELD, LINK_FIELDS, namesField, optionalFlag, textField } from "../schema-parts.ts";
import type { Pending } from "./schema.ts";

export const setItem = defineSilentEdit({
  summary: "Record that items are reviewed as they now stand",
  input: v.object({
    items: namesField("The items that were reviewed."),
    links: optionalFlag("Also record each of their links whose other end is reviewed."),
    unreviewed: optionalFlag("Void the reviews instead."),
    inputs: optionalFlag("Record their validators' inputs even if there are none, as after the last one went."),
  }),
  async edit(edit, { items, links = false, unreviewed, inputs }) {
    if (unreviewed) voidReviews(edit, items, links);
    else await recordInputs(edit, await recordReviews(edit, items, links), items, inputs);
  },
});

/** Records a review of each item. With `links`, also of each of their links whose other end is reviewed. */
async function recordReviews(edit: CaseEdit, names: readonly string[], links: boolean): Promise<Case> {
  const { project, editor } = edit;
  project.requireItems(names);
  const named = new Set(names);
  const touching = links ? linksOf(project.graph, named) : [];
  const subset = await edit.only(new Set([...named, ...touching.flatMap(({ parent, child }) => [parent, child])]));
  requireResolved(subset, named);
  for (const name of named) editor.setNode(name, { sha: hashToRecord(subset, name) });
  await recordTerms(edit, named);
  const isReviewed = (name: string): boolean => named.has(name) || subset.reviews.isReviewed(name);
  for (const { parent, child } of touching) {
    if (isReviewed(parent) && isReviewed(child)) recordLink(edit, subset, parent, child);
  }
  await recordRemotes(edit, subset, [...subset.items.keys()].filter(isReviewed));
  return subset;
}

/** Records what the validators of these items read and run. */
async function recordInputs(
  { editor }: CaseEdit,
  subset: Case,
  names: readonly string[],
  always = false,
): Promise<void> {
  for (const item of names.flatMap((name) => subset.items.get(name) ?? [])) {
    const inputs = await (always ? inputsOf : unrecordedInputs)(subset, item);
    if (inputs) editor.setNode(item.name, { inputs: inputsHash(inputs) });
  }
}

/** Keeps the remote content that a review of these items, or of a link between them, rests on. */
export async function recordRemotes(edit: CaseEdit, { references }: Case, names: readonly string[]): Promise<void> {
  const remote = names.flatMap((name) => references.get(name) ?? []).filter(({ source }) => source !== undefined);
  if (remote.length === 0) return;
  const { recordFetched } = await import("../../case/evidence/remote/record.ts");
  await recordFetched(edit.changes, edit.context.settings, remote);
}

/** With `links`, their links become suspect too. */
function voidReviews({ project, editor }: CaseEdit, names: readonly string[], links: boolean): void {
  project.requireItems(names);
  for (const name of names) editor.setNode(name, { sha: "" });
  for (const { parent, child } of links ? linksOf(project.graph, new Set(names)) : [])
    editor.setLink(parent, child, { sha: "" });
}

export function recordLink({ editor }: CaseEdit, subset: Case, parent: string, child: string): void {
  editor.setLink(parent, child, { sha: linkHash(hashToRecord(subset, parent), hashToRecord(subset, child)) });
}

export function hashToRecord(subset: Case, name: string): string {
  const hash = subset.reviews.hashOf(name);
  if (hash !== undefined) return hash;
  requireResolved(subset, new Set([name]));
  throw new Error(`${name} was not read`);
}

export function requireNormative({ items }: Case, names: readonly string[]): void {
  const prose = names.map((name) => items.get(name)).find((item) => item && !item.normative);
  if (prose) {
    const message = `${prose.name} is not normative, so it can have no links`;
    fail("non-normative-link", message, 'set "normative: true" in it, or choose another item', { file: prose.path });
  }
}

export function requireResolved({ problems }: Case, names: ReadonlySet<string>): void {
  const own = problems.filter(({ item }) => item !== undefined && names.has(item));
  failOnAny(own.map((fault) => ({ ...fault, severity: "error" })));
}

function linksOf(graph: Graph, names: ReadonlySet<string>): Link[] {
  return graph.links.filter(({ parent, child }) => names.has(parent) || names.has(child));
}

/** Records the present terms of these items and of no other. It does nothing without `strict`. */
export async function recordTerms(
  { project, editor }: Pick<CaseEdit, "project" | "editor">,
  names: Iterable<string>,
  strict = project.settings.strict,
): Promise<void> {
  if (!strict) return;
  const context = termsContext(project, await readableItems(project));
  for (const item of (await project.readItems(names)).values())
    editor.setNode(item.name, { terms: termsHash(termsOf(item, context)) });
}

/** Reads these items, by default all, and the other ends of their links. */
export async function withNeighbours(
  whole: Case,
  wanted: readonly string[],
): Promise<{ open: Case; names: ReadonlySet<string>; touching: readonly Link[] }> {
  const { project } = whole;
  project.requireItems(wanted);
  const names = new Set(wanted.length > 0 ? wanted : project.graph.names());
  if (wanted.length === 0) return { open: await whole.read(), names, touching: project.graph.links };
  const touching = linksOf(project.graph, names);
  const open = await whole.only(new Set([...names, ...touching.flatMap(({ parent, child }) => [parent, child])]));
  return { open, names, touching };
}

/** Those of these items that await review, for what their hash covers or for their terms. */
export async function unreviewedAmong(whole: Case, names: readonly string[]): Promise<string[]> {
  const open = await whole.only(names);
  const stale = await staleTermsOf(open);
  return names.filter((name) => !open.reviews.isReviewed(name) || stale.has(name));
}

const SHOWN_HASH = textField("The hash that came with what was shown.");

export const acceptItem = defineSilentEdit({
  summary: "Record a review of an item, if it is still as it was shown",
  input: v.object({
    item: ITEM_FIELD,
    hash: SHOWN_HASH,
    terms: v.optional(
      about(v.nullable(v.string()), "The hash of the terms shown, or null for none. By default, those recorded."),
    ),
    inputs: v.optional(textField("The hash of the inputs shown. Without it, none are recorded.")),
  }),
  async edit(edit, { item: name, hash, terms, inputs }) {
    const { graph, graphPath, settings } = edit.project;
    const shownTerms = terms === undefined ? graph.node(name)?.attributes.terms : (terms ?? undefined);
    const subset = await recordReviews(edit, [name], false);
    if (inputs !== undefined) await recordInputs(edit, subset, [name]);
    // What is about to be written is checked, so that a file saved meanwhile cannot pass as shown.
    const written = (await parseGraphFile(edit.editor.toString(), graphPath, settings.limits)).graph.node(name);
    if (written?.attributes.sha !== hash || written.attributes.terms !== shownTerms) refuse(name, name);
    if (inputs !== undefined && written.attributes.inputs !== inputs) refuse(name, name);
  },
});

export const acceptLink = defineSilentEdit({
  summary: "Record a review of a link, if its ends are still as they were shown",
  input: v.object({ ...LINK_FIELDS, hash: SHOWN_HASH }),
  async edit(edit, link) {
    const { parent, child, hash } = link;
    const subset = edit.project.graph.link(parent, child) && (await edit.only([parent, child]));
    if (!subset || subset.reviews.linkHashOf(parent, child) !== hash) refuse(linkLabel(link), child);
    recordLink(edit, subset, parent, child);
    await recordRemotes(edit, subset, [parent, child]);
  },
});

/** What accepting each pending review would change. It is for a dry run: a real review needs each one shown. */
export function planAcceptingAll(open: Case, pending: Pending): Promise<Planned<Pending>> {
  return planEdit(open, async (edit) => {
    await setItem.edit(edit, { items: pending.items.filter(({ hash }) => hash !== null).map(({ name }) => name) });
    for (const { parent, child, hash } of pending.links)
      if (hash !== null) await acceptLink.edit(edit, { parent, child, hash });
    return pending;
  });
}

function refuse(subject: string, name: string): never {
  const message = `${subject} has changed since it was shown, so no review of it was recorded`;
  fail("changed-since-shown", message, `look at it again: surety review ${name}`);
}

import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { presentVersion } from "../../case/compare/versions.ts";
import { editFrontmatter } from "../../case/project/item-edit.ts";
import { termsContext } from "../../case/terms.ts";
import { fail, warning } from "../../core/model/diagnostic.ts";
import { expertsOf, type Item } from "../../core/model/item.ts";
import { termsHash, termsOf } from "../../core/model/terms.ts";
import { didYouMean } from "../../core/model/wording.ts";
import { renameYamlKey } from "../../core/syntax/yaml/edit.ts";
import { defineEdit, defineSilentEdit, type CaseEdit } from "../edit/edit-case.ts";
import { carried } from "../edit/rename/hashes.ts";
import { defineOperation } from "../operation.ts";
import { about, diagnostics, list, namesField, ONLY_ITEMS, textField, version } from "../schema-parts.ts";
import { changesBetween } from "./changes.ts";
import { reviewedVersions } from "./reviewed-version.ts";
import { HANDOVER_ENTRY } from "./schema.ts";

export const JUDGED = ["score", "completeness"] as const;

const EXPERTS = {
  from: textField("The expert who leaves, as named in the items."),
  to: textField("The expert who takes over."),
};
const HANDOVER_INPUT = v.object({ ...EXPERTS, items: ONLY_ITEMS });
type HandoverInput = v.InferOutput<typeof HANDOVER_INPUT>;

const HANDOVER = v.object({ ...HANDOVER_ENTRY.entries, frontmatter: v.string() });
/** What the new expert is shown. `changes` has what changed since the review, then the whole of the present content. */
export type Handover = v.InferOutput<typeof HANDOVER>;

export const listHandovers = defineOperation({
  summary: "List what an expert would take over from another",
  input: HANDOVER_INPUT,
  output: v.object({ version, pending: list(HANDOVER), problems: diagnostics }),
  async run(whole, input) {
    const names = (await itemsToHandOver(whole, input)).map(({ name }) => name);
    const open = await whole.only(names);
    const reviewed = await reviewedVersions(open, names);
    const pending: Handover[] = [];
    for (const [name, item] of open.items) {
      const [found, present] = [reviewed.get(name), presentVersion(open, name)];
      if (!found) throw new Error(`${name} was not looked up`);
      const since = present && found.version ? await changesBetween(found.version, present) : [];
      const changes = present ? [...since, ...(await changesBetween(undefined, present))] : [];
      const basis = { hash: open.reviews.hashOf(name) ?? null, reviewer: found.reviewer, gap: found.gap ?? null };
      const { path, frontmatter } = item;
      pending.push({ name, path, judgements: judgementsBy(item, input.from), ...basis, changes, frontmatter });
    }
    return { version: 1, pending, problems: open.problems };
  },
});

export const handover = defineEdit({
  summary: "Pass one expert's scores to another",
  input: HANDOVER_INPUT,
  output: v.object({ handed: namesField("The items that were handed over.") }),
  async edit(edit, input) {
    const items = await itemsToHandOver(edit, input);
    await renameExpert(edit, items, input.from, input.to);
    return { handed: items.map(({ name }) => name) };
  },
});

export const acceptHandover = defineSilentEdit({
  summary: "Hand one item over, if it and its references are still as they were shown",
  input: v.object({
    ...EXPERTS,
    shown: about(v.pick(HANDOVER, ["name", "path", "hash", "frontmatter"]), "As it was listed."),
  }),
  async edit(edit, { from, to, shown: { name, path, hash, frontmatter } }) {
    const { items, reviews } = await edit.only([name]);
    const item = items.get(name);
    if (item?.frontmatter !== frontmatter || reviews.hashOf(name) !== hash)
      fail("changed-meanwhile", `${name} changed after it was shown`, "run the command again", { file: path });
    await renameExpert(edit, [item], from, to);
  },
});

/** The keys under which this expert has judged the item, with their numbers. */
function judgementsBy(item: Item, expert: string): { key: (typeof JUDGED)[number]; value: number }[] {
  return JUDGED.flatMap((key) => {
    const judgement = item[key];
    const value = typeof judgement === "object" && Object.hasOwn(judgement, expert) ? judgement[expert] : undefined;
    return value === undefined ? [] : { key, value };
  });
}

/** It fails if there are none, which is most likely a mistyped name. */
function itemsJudgedBy(items: ReadonlyMap<string, Item>, expert: string): Item[] {
  const judged = [...items.values()].filter((item) => judgementsBy(item, expert).length > 0);
  if (judged.length > 0) return judged;
  const known = new Set([...items.values()].flatMap((item) => JUDGED.flatMap((key) => expertsOf(item[key]))));
  const nextStep = didYouMean(expert, [...known], "give the name as it stands under score in an item");
  fail("unknown-expert", `no item has a score by ${expert}`, nextStep);
}

/** Of the named items, by default all, those that can pass from one expert to the other. It warns of the rest. */
async function itemsToHandOver(
  { project, context }: Case,
  { items: names = [], from, to }: HandoverInput,
): Promise<Item[]> {
  project.requireItems(names);
  return itemsJudgedBy(await project.readItems(names.length > 0 ? names : undefined), from).filter((item) => {
    // One expert cannot hold two scores, and to drop either would move the mean.
    if (!judgementsBy(item, from).some(({ key }) => expertsOf(item[key]).includes(to))) return true;
    const message = `${item.name} is skipped, since ${to} has judged it too`;
    const skipped = warning("judged-by-both", message, `remove the number of ${from} by hand, and review the item`);
    context.runtime.log.report({ ...skipped, at: { file: item.path } });
    return false;
  });
}

/** Changes the expert's name and no number. It records no review, and terms that were stale stay so. */
async function renameExpert(edit: CaseEdit, items: readonly Item[], from: string, to: string): Promise<void> {
  const { project, editor } = edit;
  const context = termsContext(project, await project.readItems());
  for (const item of items) {
    const { name } = item;
    const bytes = editFrontmatter(project.source.read(item.path), item.path, (yaml) =>
      judgementsBy(item, from).reduce((edited, { key }) => renameYamlKey(edited, [key, from], to), yaml),
    );
    const stored = project.graph.node(name)?.attributes.terms;
    const fresh = termsHash(termsOf(await edit.writeItem(name, item.path, bytes), context));
    if (fresh !== undefined)
      editor.setNode(name, { terms: carried(stored, stored === termsHash(termsOf(item, context)), fresh) });
  }
}

import type { Case } from "../../case/case.ts";
import { editFrontmatter } from "../../case/project/item-edit.ts";
import { parseItem } from "../../case/project/item-file.ts";
import { termsContext } from "../../case/terms.ts";
import { fail, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { expertsOf, type Item } from "../../core/model/item.ts";
import { didYouMean } from "../../core/model/suggest.ts";
import { termsHash, termsOf } from "../../core/model/terms.ts";
import { renameYamlKey } from "../../core/syntax/yaml/edit.ts";
import type { CaseEdit } from "../edit/edit-case.ts";
import { carried } from "../edit/rename/graph.ts";
import { changesBetween, type Change } from "./changes.ts";
import { reviewedVersions, type Gap, type Reviewer } from "./reviewed-version.ts";
import { presentVersion } from "./versions.ts";

const JUDGED = ["score", "completeness"] as const;

/** The keys under which this expert has judged the item, with their numbers. */
export function judgementsBy(item: Item, expert: string): { key: (typeof JUDGED)[number]; value: number }[] {
  return JUDGED.flatMap((key) => {
    const judgement = item[key];
    const value = typeof judgement === "object" && Object.hasOwn(judgement, expert) ? judgement[expert] : undefined;
    return value === undefined ? [] : { key, value };
  });
}

/** It fails if there are none, which is most likely a slip in the name. */
function itemsJudgedBy(items: ReadonlyMap<string, Item>, expert: string): Item[] {
  const judged = [...items.values()].filter((item) => judgementsBy(item, expert).length > 0);
  if (judged.length > 0) return judged;
  const known = new Set([...items.values()].flatMap((item) => JUDGED.flatMap((key) => expertsOf(item[key]))));
  const nextStep = didYouMean(expert, [...known], "give the name as it stands under score in an item");
  fail("unknown-expert", `no item has a score by ${expert}`, nextStep);
}

/** Of the named items, by default all, those that can pass from one expert to the other. It warns of the rest. */
export async function itemsToHandOver(
  { project, context }: Case,
  names: readonly string[],
  from: string,
  to: string,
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

/** What the new expert is shown. */
export interface Handover {
  readonly item: Item;
  /** Absent if a reference cannot be resolved. */
  readonly hash: string | undefined;
  readonly reviewer: Reviewer;
  /** Why the reviewed version cannot be found. */
  readonly gap: Gap | undefined;
  /** What changed since the review, then the whole of the present content. */
  readonly changes: readonly Change[];
}

export async function describeHandovers(
  open: Case,
  items: readonly Item[],
): Promise<{ handovers: Handover[]; problems: readonly Diagnostic[] }> {
  const names = items.map(({ name }) => name);
  const part = await open.only(names);
  const reviewed = await reviewedVersions(part, names);
  const handovers: Handover[] = [];
  for (const [name, item] of part.items) {
    const [past, present] = [reviewed.get(name), presentVersion(part, name)];
    if (!past) throw new Error(`${name} was not looked up`);
    const since = present && past.version ? await changesBetween(past.version, present) : [];
    const changes = present ? [...since, ...(await changesBetween(undefined, present))] : [];
    handovers.push({ item, hash: part.reviews.hashOf(name), reviewer: past.reviewer, gap: past.gap, changes });
  }
  return { handovers, problems: part.problems };
}

/** Hands one item over, if it and its references are still as they were shown. */
export async function acceptHandover(edit: CaseEdit, shown: Handover, from: string, to: string): Promise<void> {
  const { name, path, frontmatter } = shown.item;
  const { items, reviews } = await edit.only([name]);
  const item = items.get(name);
  if (item?.frontmatter !== frontmatter || reviews.hashOf(name) !== shown.hash)
    fail("changed-meanwhile", `${name} changed after it was shown`, "run the command again", { file: path });
  await handOver(edit, [item], from, to);
}

/** Changes the expert's name and no number. It records no review, and terms that were stale stay so. */
export async function handOver(edit: CaseEdit, items: readonly Item[], from: string, to: string): Promise<void> {
  const { project, editor, changes } = edit;
  const context = termsContext(project, await project.readItems());
  for (const item of items) {
    const { name } = item;
    const bytes = editFrontmatter(project.source.read(item.path), item.path, (yaml) =>
      judgementsBy(item, from).reduce((edited, { key }) => renameYamlKey(edited, [key, from], to), yaml),
    );
    changes.write(item.path, bytes);
    const stored = project.graph.node(name)?.attributes.terms;
    const fresh = termsHash(termsOf(await parseItem(name, item.path, bytes, project.settings.limits), context));
    if (fresh !== undefined)
      editor.setNode(name, { terms: carried(stored, stored === termsHash(termsOf(item, context)), fresh) });
  }
}

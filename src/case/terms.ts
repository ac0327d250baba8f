import type { Item } from "../core/model/item.ts";
import { defeatersOf, termsHash, termsOf, type Terms, type TermsContext } from "../core/model/terms.ts";
import type { Case } from "./case.ts";
import type { Project } from "./project/project.ts";

type Items = ReadonlyMap<string, Item>;

/** Each takes a hash for every item. */
const MOST_GUESSES = 10;

/** `items` must be all of the graph's, since any of them may be a defeater. */
export function termsContext({ graph, settings }: Project, items: Items): TermsContext {
  return { graph, defeaters: defeatersOf(items.values()), combine: settings.combine };
}

/** The present terms of an item of a case that was read whole. */
export function termsIn(open: Case, item: Item): Terms {
  return termsOf(
    item,
    open.once("terms", () => termsContext(open.project, open.items)),
  );
}

/** Whether an item's terms are not the ones recorded. That matters only under `strict`. */
export function hasStaleTerms(open: Case, item: Item): boolean {
  const stored = open.project.graph.node(item.name)?.attributes.terms;
  const terms = termsIn(open, item);
  if (item.isBroken || termsHash(terms) === stored) return false;
  // A defeater that cannot be read is missing from its claim's terms, which nobody has changed.
  const defeaters = (name = ""): string[] => [...(terms.defeaters ?? []), name].sort();
  return !open.faults
    .slice(0, MOST_GUESSES)
    .some(({ item: name }) => termsHash({ ...terms, defeaters: defeaters(name) }) === stored);
}

/** Under `strict`, the present terms of those of the named items whose terms are not the ones recorded. */
export async function staleTermsOf(
  { project, items }: Case,
  names: Iterable<string> = items.keys(),
): Promise<Map<string, Terms>> {
  if (!project.settings.strict) return new Map();
  const context = termsContext(
    project,
    items.size === project.graph.nodes.length ? items : await readableItems(project),
  );
  const all = [...names]
    .flatMap((name) => items.get(name) ?? [])
    .map((item) => [item.name, termsOf(item, context)] as const);
  return new Map(all.filter(([name, terms]) => termsHash(terms) !== project.graph.node(name)?.attributes.terms));
}

/** A fault in another item must not stop a review. If that item is a defeater, mending it makes the terms stale. */
export async function readableItems(project: Project): Promise<Items> {
  return (await project.tryItems()).items;
}

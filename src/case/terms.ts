import { SuretyError } from "../core/model/diagnostic.ts";
import type { Item } from "../core/model/item.ts";
import { defeatersOf, termsHash, termsOf, type Terms, type TermsContext } from "../core/model/terms.ts";
import type { Project } from "./project/project.ts";

type Items = ReadonlyMap<string, Item>;

/** `items` must be all of the graph's, since any of them may be a defeater. */
export function termsContext({ graph, settings }: Project, items: Items): TermsContext {
  return { graph, defeaters: defeatersOf(items.values()), combine: settings.combine };
}

/**
 * Of all the graph's items, those whose terms are not the ones recorded, reviewed or not. None without `strict`, which
 * a gate may take from other settings than the project's own.
 */
export function staleTerms(project: Project, items: Items, strict = project.settings.strict): string[] {
  if (!strict) return [];
  const context = termsContext(project, items);
  return [...items.values()]
    .filter((item) => termsHash(termsOf(item, context)) !== project.graph.node(item.name)?.attributes.terms)
    .map(({ name }) => name);
}

/** As `staleTerms`, for some of the graph's items, and with their present terms. */
export async function staleTermsOf(
  project: Project,
  read: Items,
  names: Iterable<string> = read.keys(),
): Promise<Map<string, Terms>> {
  if (!project.settings.strict) return new Map();
  const context = termsContext(project, read.size === project.graph.nodes.length ? read : await readableItems(project));
  const all = [...names]
    .flatMap((name) => read.get(name) ?? [])
    .map((item) => [item.name, termsOf(item, context)] as const);
  return new Map(all.filter(([name, terms]) => termsHash(terms) !== project.graph.node(name)?.attributes.terms));
}

/** A fault in another item must not stop a review. If that item is a defeater, mending it makes the terms stale. */
export async function readableItems(project: Project): Promise<Items> {
  const items = new Map<string, Item>();
  for (const name of project.graph.names()) {
    try {
      for (const item of (await project.readItems([name])).values()) items.set(name, item);
    } catch (error) {
      if (!(error instanceof SuretyError)) throw error;
    }
  }
  return items;
}

import type { Project } from "../../../case/project/project.ts";
import { termsContext } from "../../../case/terms.ts";
import { linkHash } from "../../../core/model/hash.ts";
import type { Item } from "../../../core/model/item.ts";
import { renamedTerms, termsHash, termsOf } from "../../../core/model/terms.ts";
import { GraphEditor } from "../../../core/syntax/dot/editor.ts";
import type { Rehashed } from "./hashes.ts";
import type { Renaming } from "./rewrite.ts";

/** The text of the graph file with the new name, in which exactly those records hold that held before. */
export function renameInGraph(
  project: Project,
  items: ReadonlyMap<string, Item>,
  { reviews, hashes }: Rehashed,
  { from, to }: Renaming,
): string {
  const { graph } = project;
  const editor = new GraphEditor(project.stored.file);
  const renamed = (name: string): string => (name === from ? to : name);
  const node = graph.node(from);
  if (node) {
    editor.removeNodes([from]);
    editor.setNode(to, node.attributes);
    for (const { parent, child, attributes } of [...graph.linksTo(from), ...graph.linksFrom(from)])
      editor.setLink(renamed(parent), renamed(child), attributes);
  }
  for (const [name, hash] of hashes) {
    const sha = carried(graph.node(name)?.attributes.sha, reviews.isReviewed(name), hash);
    editor.setNode(renamed(name), { sha });
  }
  for (const link of graph.links.filter(({ parent, child }) => hashes.has(parent) || hashes.has(child))) {
    const [above, below] = [link.parent, link.child].map((name) => hashes.get(name) ?? reviews.hashOf(name));
    if (above === undefined || below === undefined) continue;
    const sha = carried(link.attributes.sha, reviews.isSound(link), linkHash(above, below));
    editor.setLink(renamed(link.parent), renamed(link.child), { sha });
  }
  const context = termsContext(project, items);
  for (const item of items.values()) {
    const stored = graph.node(item.name)?.attributes.terms;
    if (stored === undefined) continue;
    const terms = termsOf(item, context);
    const [before, after] = [termsHash(terms), termsHash(renamedTerms(terms, renamed))];
    if (after !== undefined && after !== before)
      editor.setNode(renamed(item.name), { terms: carried(stored, stored === before, after) });
  }
  return editor.toString();
}

/** An outdated hash stays, since it leads to the reviewed version. It is cleared if the rename would make it valid. */
export function carried(stored: string | undefined, wasValid: boolean, fresh: string): string | undefined {
  if (wasValid) return fresh;
  return stored === fresh ? "" : stored;
}

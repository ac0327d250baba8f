import { readableItems } from "../../../case/terms.ts";
import { warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { linkLabel, type Graph, type GraphNode, type Link } from "../../../core/model/graph.ts";
import type { Item } from "../../../core/model/item.ts";
import { substringIndex } from "../../../core/model/lookup.ts";
import { matchesStamp } from "../../../core/model/needs.ts";
import type { GraphEditor } from "../../../core/syntax/dot/editor.ts";
import type { CaseEdit } from "../../edit/edit-case.ts";
import { hadLinkTo, isNeedOf, NO_MARKS, wasNormative } from "./need-marks.ts";

/** One of the project's two graphs, as it was, with the changes to it. */
export interface EditedGraph {
  readonly path: string;
  readonly text: string;
  readonly graph: Graph;
  readonly editor: GraphEditor;
}

/** What upstream asks now, by the consumer's names. */
export interface Asked {
  readonly namespace: string;
  readonly names: ReadonlySet<string>;
  readonly links: ReadonlySet<string>;
}

export interface Dropped {
  /** Needs that went with their files. */
  readonly removed: string[];
  /** Needs that are now the consumer's own items. */
  readonly kept: string[];
  readonly warnings: Diagnostic[];
}

const linesOf = new WeakMap<EditedGraph, string[]>();

/** Takes out what upstream no longer asks, but nothing that the consumer has worked on. */
export async function dropNeeds(edit: CaseEdit, graphs: readonly EditedGraph[], asked: Asked): Promise<Dropped> {
  const result: Dropped = { removed: [], kept: [], warnings: [] };
  for (const edited of graphs) {
    const { graph, editor, path } = edited;
    const gone = graph.nodes.filter((node) => isNeedOf(node, asked.namespace) && !asked.names.has(node.name));
    const isEdited = path === edit.project.graphPath;
    const items = gone.length > 0 && isEdited ? await readableItems(edit.project) : new Map<string, Item>();
    const goneNames = new Set(gone.map(({ name }) => name));
    const texts = Array.from(items.values(), ({ frontmatter }) => frontmatter);
    const mayHold = substringIndex(texts);
    const isMentioned = (name: string): boolean => mayHold([name]).some((place) => texts[place]?.includes(name));
    const kept = new Set(
      gone.filter((node) => hasWork(node, edited, items) || isMentioned(node.name)).map(({ name }) => name),
    );
    // Without its children, a need that stays could score higher.
    for (const name of kept) for (const child of graph.childrenOf(name)) if (goneNames.has(child)) kept.add(child);

    for (const { name, line } of gone) {
      const item = items.get(name);
      if (item && !kept.has(name)) {
        edit.changes.remove(item.path);
        result.removed.push(name);
        continue;
      }
      editor.setNode(name, NO_MARKS);
      result.kept.push(name);
      const message = `${name} is no longer among upstream's needs; it stays with your work, as an item of your own`;
      const nextStep = `if nothing rests on it, run: surety manage remove-item ${name}`;
      result.warnings.push(warning("need-dropped", message, nextStep, { file: path, line }));
    }
    if (isEdited) editor.removeNodes(result.removed);
    result.warnings.push(...dropLinks(edited, asked));
  }
  return result;
}

/** A review alone is not work: it approved words that are now withdrawn. What cannot be read counts as work. */
function hasWork(node: GraphNode, edited: EditedGraph, items: ReadonlyMap<string, Item>): boolean {
  const { name } = node;
  const { graph } = edited;
  const item = items.get(name);
  return (
    item?.frontmatter.trim() !== `normative: ${wasNormative(node)}` ||
    !matchesStamp(item.text, node.attributes.stamp) ||
    hasComment(edited, node.line) ||
    [...graph.linksFrom(name), ...graph.linksTo(name)].some(
      (link) => !isUpstreams(graph, link) || isWorkedOn(edited, link),
    )
  );
}

function* dropLinks(edited: EditedGraph, asked: Asked): Generator<Diagnostic> {
  const { graph, editor, path } = edited;
  for (const link of graph.links) {
    const label = linkLabel(link);
    if (!asked.names.has(link.parent) || !isUpstreams(graph, link) || asked.links.has(label)) continue;
    if (!isWorkedOn(edited, link)) {
      editor.removeLink(link.parent, link.child);
      continue;
    }
    const message = `upstream dropped the link ${label}; it stays with your weight or comment, as a link of your own`;
    const nextStep = `to follow upstream, run: surety manage remove-link ${link.parent} ${link.child}`;
    yield warning("need-link", message, nextStep, { file: path, line: link.line });
  }
}

function isUpstreams(graph: Graph, { parent, child }: Link): boolean {
  const node = graph.node(parent);
  return node !== undefined && hadLinkTo(node, child);
}

function isWorkedOn(edited: EditedGraph, link: Link): boolean {
  return link.attributes.weight !== undefined || hasComment(edited, link.line);
}

/** On that line, or on the one above. */
function hasComment(edited: EditedGraph, line: number): boolean {
  const lines = linesOf.get(edited) ?? edited.text.split(/\r\n|\r|\n/);
  linesOf.set(edited, lines);
  return /\/\/|\/\*|\*\/|#/.test(lines.slice(Math.max(0, line - 2), line).join("\n"));
}

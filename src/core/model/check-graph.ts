import { problem, type Diagnostic } from "./diagnostic.ts";
import { linkLabel, type Graph, type Link } from "./graph.ts";
import type { Item } from "./item.ts";
import { twinNote } from "./name.ts";
import { dependencyOrder, formatPath } from "./order.ts";

const NOT_ASCII = /[\u0080-\uffff]/;
/** Finding a name that looks the same takes a pass over all the names. */
const MOST_TWIN_SEARCHES = 20;

const removeLink = ({ parent, child }: Link): string => `surety manage remove-link ${parent} ${child}`;

/** All that is wrong with a graph's shape. */
export function checkGraph(graph: Graph, file: string): Diagnostic[] {
  return [...checkNodes(graph, file), ...checkLinks(graph, file), ...checkCycles(graph, file)];
}

function* checkNodes(graph: Graph, file: string): Generator<Diagnostic> {
  for (const node of graph.nodes) {
    const { name, line } = node;
    const first = graph.node(name);
    if (first && first !== node) {
      const message = `${name} is repeated: it is also on line ${first.line}`;
      yield problem("repeated-node", message, "delete one of the two lines", { file, line });
    } else if (NOT_ASCII.test(name) && name !== name.normalize() && graph.node(name.normalize())) {
      // Both would be read from one file.
      const message = `${name} is repeated: ${twinNote(name, [name.normalize()]) ?? ""}`;
      yield problem("repeated-node", message, "delete one of the two lines", { file, line });
    } else if (!name.includes("-")) {
      const nextStep = `rename it and its file to the form PREFIX-ID, or run: surety manage remove-item ${name}`;
      yield problem("bad-name", `the name ${name} has no hyphen`, nextStep, { file, line });
    }
  }
}

function* checkLinks(graph: Graph, file: string): Generator<Diagnostic> {
  const lastLinkTo = new Map<string, Link>();
  let searches = 0;
  for (const parent of new Set(graph.links.map((link) => link.parent))) {
    const parentIsKnown = graph.node(parent) !== undefined;
    for (const link of graph.linksFrom(parent)) {
      const earlier = lastLinkTo.get(link.child);
      lastLinkTo.set(link.child, link);
      if (earlier?.parent === parent) {
        const message = `the link ${linkLabel(link)} is repeated: it is also on line ${earlier.line}`;
        yield problem("repeated-link", message, "delete one of the two lines", { file, line: link.line });
      } else if (!parentIsKnown || !graph.node(link.child)) {
        const unknown = parentIsKnown ? link.child : parent;
        const twin = searches++ < MOST_TWIN_SEARCHES ? twinNote(unknown, graph.names()) : undefined;
        const nextStep = twin ? `${twin}: copy that name to this line` : `add the item, or run: ${removeLink(link)}`;
        const message = `the link ${linkLabel(link)} names the unknown item ${unknown}`;
        yield problem("unknown-item", message, nextStep, { file, line: link.line });
      }
    }
  }
}

function* checkCycles(graph: Graph, file: string): Generator<Diagnostic> {
  const { cycles } = dependencyOrder(graph.names(), (name) => graph.childrenOf(name));
  for (const cycle of cycles) {
    const [parent = "", child = ""] = cycle.slice(-2);
    const link = graph.link(parent, child);
    if (!link) continue;
    const nextStep = `remove one of its links, for example: ${removeLink(link)}`;
    yield problem("cycle", `the graph has a cycle: ${formatPath(cycle)}`, nextStep, { file, line: link.line });
  }
}

/** Prose has no links. Only the given items are looked at. */
export function checkNormativeLinks(graph: Graph, items: Iterable<Item>, file: string): Diagnostic[] {
  const problems: Diagnostic[] = [];
  for (const { name, path, normative } of items) {
    if (normative) continue;
    for (const link of [...graph.linksTo(name), ...graph.linksFrom(name)]) {
      const message = `the link ${linkLabel(link)} touches the non-normative item ${name}`;
      const nextStep = `set "normative: true" in ${path}, or run: ${removeLink(link)}`;
      problems.push(problem("non-normative-link", message, nextStep, { file, line: link.line }));
    }
  }
  return problems;
}

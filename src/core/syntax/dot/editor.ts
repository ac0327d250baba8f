import { Graph, type Attributes } from "../../model/graph.ts";
import { compareText } from "../../model/name.ts";
import { append } from "../../model/order.ts";
import { lineEndOf } from "../text.ts";
import { isSpaced } from "./layout.ts";
import type { GraphFile } from "./parse.ts";
import { applySplices, insertLine, removeSpan, withAttribute, type Splice } from "./splice.ts";
import { keyOf, linkKey, render, sortKey, type Entry, type Span } from "./syntax.ts";

/** Attributes to set; `undefined` removes one. */
export type AttributeChanges = Readonly<Record<string, string | undefined>>;

/** Collects changes to a graph file, and gives its text with only the lines concerned changed. */
export class GraphEditor {
  readonly #file: GraphFile;
  readonly #original = new Map<string, Entry>();
  /** The new state of whatever was touched; `undefined` for what was removed. */
  readonly #changed = new Map<string, Entry | undefined>();

  constructor(file: GraphFile) {
    this.#file = file;
    for (const entry of [...file.nodes, ...file.links]) this.#original.set(keyOf(entry), entry);
  }

  /** Adds the node, or changes its attributes. */
  setNode(name: string, changes: AttributeChanges): void {
    this.#set({ name, attributes: {}, line: 0 }, changes);
  }

  /** Adds the link, or changes its attributes. */
  setLink(parent: string, child: string, changes: AttributeChanges): void {
    this.#set({ parent, child, attributes: {}, line: 0 }, changes);
  }

  removeLink(parent: string, child: string): void {
    this.#changed.set(linkKey(parent, child), undefined);
  }

  /** Removes nodes with their links. */
  removeNodes(names: Iterable<string>): void {
    const removed = new Set(names);
    for (const { parent, child } of this.graph().links) {
      if (removed.has(parent) || removed.has(child)) this.removeLink(parent, child);
    }
    for (const name of removed) this.#changed.set(name, undefined);
  }

  /** The graph as it now stands, with what is new at the end. */
  graph(): Graph {
    const entries = [...new Map([...this.#original, ...this.#changed]).values()].filter((entry) => entry !== undefined);
    return new Graph(
      entries.filter((entry) => "name" in entry),
      entries.filter((entry) => "parent" in entry),
    );
  }

  toString(): string {
    const { text } = this.#file;
    if (this.#changed.size === 0) return text;
    const spaced = isSpaced(text);
    return applySplices(text, [...this.#insertions(spaced), ...this.#rewrites(spaced)]);
  }

  #set(fresh: Entry, changes: AttributeChanges): void {
    const key = keyOf(fresh);
    const entry = (this.#changed.has(key) ? this.#changed.get(key) : this.#original.get(key)) ?? fresh;
    const pairs = Object.entries({ ...entry.attributes, ...changes });
    const attributes = Object.fromEntries(pairs.filter((pair): pair is [string, string] => pair[1] !== undefined));
    this.#changed.set(key, { ...entry, attributes });
  }

  #now(entry: Entry): Entry | undefined {
    return this.#changed.has(keyOf(entry)) ? this.#changed.get(keyOf(entry)) : entry;
  }

  *#rewrites(spaced: boolean): Generator<Splice> {
    const { text, nodes, links } = this.#file;
    const statements = new Map<number, (Entry & Span)[]>();
    for (const entry of [...nodes, ...links]) append(statements, entry.start, entry);
    for (const entries of statements.values()) {
      const [first] = entries;
      if (!first || !entries.some((entry) => this.#changed.has(keyOf(entry)))) continue;
      const { start, end } = first;
      const kept = entries.map((entry) => this.#now(entry)).filter((entry) => entry !== undefined);
      if (!kept[0]) yield removeSpan(text, first, spaced);
      // A chain such as a -> b -> c has one list of attributes, so it must come apart.
      else if (entries.length > 1) yield { start, end, text: kept.map(render).join(" ") };
      else yield { start, end, text: rewrite(text.slice(start, end), first.attributes, kept[0].attributes) };
    }
  }

  /** New lines go where trudag would sort them, so that both tools write the same file. */
  *#insertions(spaced: boolean): Generator<Splice> {
    const { text, nodes, links, body } = this.#file;
    const added = [...this.#changed].flatMap(([key, entry]) => (entry && !this.#original.has(key) ? [entry] : []));
    const newNodes = added.filter((entry) => "name" in entry);
    const first = (nodes.find((node) => this.#now(node)) ?? newNodes[0])?.name;
    const order = (entry: Entry): string => sortKey("name" in entry ? entry.name : entry.parent, first);
    const afterNodes = links.find((link) => link.start > (nodes.at(-1)?.start ?? 0))?.start ?? body.end;
    const groups = [
      { fresh: newNodes, present: nodes, end: afterNodes },
      { fresh: added.filter((entry) => "parent" in entry), present: links, end: body.end },
    ];
    const lineEnd = lineEndOf(text);
    for (const { fresh, present, end } of groups) {
      const standing = (present as readonly (Entry & Span)[]).filter((entry) => this.#now(entry));
      let next = 0;
      for (const entry of fresh.toSorted((a, b) => compareText(order(a), order(b)))) {
        let following = standing[next];
        while (following && order(following) <= order(entry)) following = standing[++next];
        yield insertLine(text, following?.start ?? end, render(entry) + (spaced ? lineEnd : ""), lineEnd);
      }
    }
  }
}

function rewrite(statement: string, before: Attributes, after: Attributes): string {
  const changed = Object.keys({ ...before, ...after }).filter((key) => before[key] !== after[key]);
  return changed.reduce((text, key) => withAttribute(text, key, after[key]), statement);
}

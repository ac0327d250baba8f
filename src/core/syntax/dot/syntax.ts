import type { GraphNode, Link } from "../../model/graph.ts";

/** Where a statement stands in the text, its semicolon included. Several links can share one statement. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type NodeStatement = GraphNode & Span;
export type LinkStatement = Link & Span;

export interface Statements {
  readonly nodes: readonly NodeStatement[];
  readonly links: readonly LinkStatement[];
  /** Between the graph's braces. */
  readonly body: Span;
}

// A group that repeats for each character would overflow the stack on a long value.
export const QUOTED = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"`;
// Wider than DOT allows: a bare hash may start with a digit.
export const VALUE = String.raw`(?:${QUOTED}|[\w.+\u0080-\uffff-]+)`;

export function quote(text: string): string {
  return `"${text.replaceAll('"', '\\"')}"`;
}

export function unquote(value: string): string {
  return value.startsWith('"') ? value.slice(1, -1).replaceAll('\\"', '"') : value;
}

export function renderAttribute(key: string, value: string): string {
  return `${/^[A-Za-z_]\w*$/.test(key) ? key : quote(key)}=${quote(value)}`;
}

/** A node or a link as one statement. */
export function render(entry: Omit<GraphNode, "line"> | Omit<Link, "line">): string {
  const ends = "name" in entry ? quote(entry.name) : `${quote(entry.parent)} -> ${quote(entry.child)}`;
  const pairs = Object.entries(entry.attributes).map(([key, value]) => renderAttribute(key, value));
  return pairs.length === 0 ? `${ends};` : `${ends} [${pairs.join(", ")}];`;
}

/** trudag's order: the first node's name, then the others lower-cased and compared with their quotes. */
export function sortKey(name: string, firstNode: string | undefined): string {
  return name === firstNode ? "" : quote(name).toLowerCase();
}

/** What one line of a graph file holds. */
export type Entry = GraphNode | Link;

export const linkKey = (parent: string, child: string): string => `${parent}\0${child}`;
export const keyOf = (entry: Entry): string => ("name" in entry ? entry.name : linkKey(entry.parent, entry.child));

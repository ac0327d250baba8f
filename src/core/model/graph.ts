import { append, reachable } from "./order.ts";

export const GRAPH_FILES = { main: ".dotstop.dot", needs: ".needs.dot" } as const;

export type GraphKind = keyof typeof GRAPH_FILES;

export type Attributes = Readonly<Record<string, string>>;

export interface GraphNode {
  readonly name: string;
  readonly attributes: Attributes;
  /** Its line in the graph file. */
  readonly line: number;
}

export interface Link {
  readonly parent: string;
  readonly child: string;
  readonly attributes: Attributes;
  readonly line: number;
}

const FEW_LINKS = 32;
const NO_LINKS: readonly Link[] = [];

/** Nodes and links in file order, with their look-ups. It may be faulty: `checkGraph` says. */
export class Graph {
  readonly nodes: readonly GraphNode[];
  readonly links: readonly Link[];
  readonly #byName = new Map<string, GraphNode>();
  #below: Map<string, Link[]> | undefined;
  #above: Map<string, Link[]> | undefined;

  constructor(nodes: readonly GraphNode[], links: readonly Link[]) {
    this.nodes = nodes;
    this.links = links;
    for (const node of nodes) if (!this.#byName.has(node.name)) this.#byName.set(node.name, node);
  }

  names(): string[] {
    return [...this.#byName.keys()];
  }

  node(name: string): GraphNode | undefined {
    return this.#byName.get(name);
  }

  link(parent: string, child: string): Link | undefined {
    const below = this.linksFrom(parent);
    const fewer = below.length > FEW_LINKS && this.linksTo(child).length < below.length ? this.linksTo(child) : below;
    return fewer.find((link) => link.parent === parent && link.child === child);
  }

  linksFrom(parent: string): readonly Link[] {
    return (this.#below ??= groupLinks(this.links, "parent")).get(parent) ?? NO_LINKS;
  }

  linksTo(child: string): readonly Link[] {
    return (this.#above ??= groupLinks(this.links, "child")).get(child) ?? NO_LINKS;
  }

  childrenOf(parent: string): string[] {
    return this.linksFrom(parent).map((link) => link.child);
  }

  parentsOf(child: string): string[] {
    return this.linksTo(child).map((link) => link.parent);
  }

  /** These items and all below them, nearest first. */
  withDescendants(roots: Iterable<string>): Set<string> {
    return reachable(roots, (name) => this.childrenOf(name));
  }
}

function groupLinks(links: readonly Link[], end: "parent" | "child"): Map<string, Link[]> {
  const groups = new Map<string, Link[]>();
  for (const link of links) append(groups, link[end], link);
  return groups;
}

export function linkLabel({ parent, child }: Pick<Link, "parent" | "child">): string {
  return `${parent} -> ${child}`;
}

const DECIMAL = /^\s*\+?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?\s*$/;

/** The number that a link's `weight` spells, in range or not. What it accepts may not change: the terms hash rests on it. */
export function weightNumber(written: string): number | undefined {
  return DECIMAL.test(written) ? Number(written) : undefined;
}

export function isGraphFile(path: string): boolean {
  return Object.values<string>(GRAPH_FILES).includes(path);
}

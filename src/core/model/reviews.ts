import type { Graph, Link } from "./graph.ts";
import { linkHash } from "./hash.ts";
import { Amended, type Lookup } from "./lookup.ts";

export const LINK_STATUSES = ["LINKED", "SUSPECT", "UNLINKED"] as const;
export type LinkStatus = (typeof LINK_STATUSES)[number];

/**
 * For each item, the hashes that stand for its present content. There are two where Git converts the line ends of a
 * file that it cites; the first is the one to record. An item with an unresolved reference has none.
 */
export type ItemHashes = Lookup<readonly string[]>;

/** Compares the hashes stored in a graph with the present ones. Whatever has no present hash is not reviewed. */
export class Reviews {
  readonly #graph: Graph;
  readonly #hashes: ItemHashes;
  /** Kept once known, since the answer for one link takes a hash. */
  #suspect: Set<Link> | undefined;

  constructor(graph: Graph, hashes: ItemHashes) {
    this.#graph = graph;
    this.#hashes = hashes;
  }

  /** The hashes that would count as a review of this item now. */
  hashesOf(name: string): readonly string[] {
    return this.#hashes.get(name) ?? [];
  }

  /** The hash that a review of this item records. */
  hashOf(name: string): string | undefined {
    return this.hashesOf(name)[0];
  }

  /** The hash that a review of this link records. */
  linkHashOf(parent: string, child: string): string | undefined {
    const [above, below] = [this.hashOf(parent), this.hashOf(child)];
    return above === undefined || below === undefined ? undefined : linkHash(above, below);
  }

  isReviewed(name: string): boolean {
    const stored = this.#graph.node(name)?.attributes.sha;
    return stored !== undefined && this.hashesOf(name).includes(stored);
  }

  /** The link must be one of the graph's. */
  isSound(link: Link): boolean {
    if (this.#suspect) return !this.#suspect.has(link);
    const { parent, child, attributes } = link;
    for (const above of this.hashesOf(parent)) {
      for (const below of this.hashesOf(child)) if (linkHash(above, below) === attributes.sha) return true;
    }
    return false;
  }

  linkStatus(parent: string, child: string): LinkStatus {
    const link = this.#graph.link(parent, child);
    if (!link) return "UNLINKED";
    return this.isSound(link) ? "LINKED" : "SUSPECT";
  }

  unreviewedItems(): string[] {
    return this.#graph.names().filter((name) => !this.isReviewed(name));
  }

  suspectLinks(): Link[] {
    const suspect = this.#findSuspect();
    return suspect.size === 0 ? [] : this.#graph.links.filter((link) => suspect.has(link));
  }

  /** The reviews once these items have those hashes, or none. Only their links are checked again. */
  with(names: readonly string[], hashes: ItemHashes): Reviews {
    const graph = this.#graph;
    const next = new Reviews(graph, new Amended(this.#hashes, names, hashes));
    const suspect = new Set(this.#findSuspect());
    for (const link of names.flatMap((name) => [...graph.linksFrom(name), ...graph.linksTo(name)])) {
      if (next.isSound(link)) suspect.delete(link);
      else suspect.add(link);
    }
    next.#suspect = suspect;
    return next;
  }

  #findSuspect(): Set<Link> {
    return (this.#suspect ??= new Set(this.#graph.links.filter((link) => !this.isSound(link))));
  }
}

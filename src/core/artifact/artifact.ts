import type { Graph } from "../model/graph.ts";
import { itemHash } from "../model/hash.ts";
import { Reviews } from "../model/reviews.ts";
import type { ItemDetails } from "./extension.ts";

/** The year of the trudag releases that write this layout. */
export type Layout = "2025" | "2026";

/** What a reference led to when the artifact was exported. It is never resolved again. */
export interface ArtifactReference {
  readonly type: string;
  readonly sha: string;
  readonly origin: string;
  readonly markdown: string;
}

export interface ArtifactItem {
  readonly name: string;
  readonly text: string;
  readonly normative: boolean;
  readonly references: readonly ArtifactReference[];
}

export interface HashedItem extends ArtifactItem {
  readonly sha: string;
}

/** A graph and exactly its items, by name. */
export interface Section<T extends ArtifactItem = ArtifactItem> {
  readonly graph: Graph;
  readonly items: ReadonlyMap<string, T>;
}

export interface ArtifactScore {
  readonly score: number;
  /** The 2025 layout has none. */
  readonly origin?: string;
}

export interface Resolved extends Section<HashedItem> {
  readonly scores: ReadonlyMap<string, ArtifactScore>;
}

/** Exactly as written in the file. */
export interface Metadata {
  readonly project: string;
  readonly commit: string;
  readonly date: string;
  readonly tag: string;
  /** Whether validators ran. The 2025 layout does not say. */
  readonly validated?: boolean;
  /** The release, from `export --version`. */
  readonly version?: string;
}

/** An exported case, whatever its layout. */
export interface Artifact {
  readonly resolved: Resolved;
  readonly needs?: Section;
  readonly metadata: Metadata;
  /** By name, from the `surety` key. Absent if the file has none that this version reads. */
  readonly details?: ReadonlyMap<string, ItemDetails>;
  /** The caveats that the exporter recorded. `marksOf` adds those that can be seen in the file itself. */
  readonly marks?: readonly string[];
  /** The waived needs that `--public-only` left out, with their text and reason. */
  readonly withheldWaivers?: readonly string[];
  /** The names that may be cited. Absent if every item may be. */
  readonly citable?: ReadonlySet<string>;
}

export function hashOfItem(item: ArtifactItem): string {
  const referenceHashes = item.references.map(({ sha }) => sha);
  return itemHash(item, referenceHashes);
}

/** The state of upstream's reviews at the time of export. */
export function reviewsOf({ graph, items }: Resolved): Reviews {
  return new Reviews(graph, new Map([...items].map(([name, { sha }]) => [name, [sha]])));
}

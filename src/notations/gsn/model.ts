import type { Place } from "../../core/model/diagnostic.ts";

export const NODE_TYPES = [
  "Goal",
  "Strategy",
  "Solution",
  "Context",
  "Assumption",
  "Justification",
  "CounterGoal",
  "CounterSolution",
  // gsn2x has neither of these references to a whole module.
  "Module",
  "Contract",
] as const;
export type NodeType = (typeof NODE_TYPES)[number];

export type HorizontalIndex = { readonly absolute: number | "last" } | { readonly relative: number };

/** An element, or the relation between two. */
export type Challenged = readonly [element: string] | readonly [from: string, to: string];

export interface GsnElement {
  readonly id: string;
  readonly module: string;
  /** Absent if neither `nodeType` nor the id gives one, which is an error. */
  readonly type: NodeType | undefined;
  readonly text: string;
  readonly title?: string;
  /** Sorted, with `extends` applied. */
  readonly supportedBy: readonly string[];
  readonly inContextOf: readonly string[];
  readonly challenges?: Challenged;
  readonly undeveloped: boolean;
  readonly defeated: boolean;
  readonly defeatedRelation: readonly string[];
  /** Each claim point's name, with the ids that it marks. */
  readonly acp: ReadonlyMap<string, readonly string[]>;
  readonly url?: string;
  readonly classes: readonly string[];
  readonly rankIncrement?: number;
  readonly horizontalIndex?: HorizontalIndex;
  /** The older placement hint: elements with one label share a row. */
  readonly level?: string;
  readonly charWrap?: number;
  /** Every key that gsn2x does not know, as text. */
  readonly layers: ReadonlyMap<string, string>;
  readonly public?: boolean;
  readonly uninstantiated?: boolean;
  readonly toBeSupportedByContract?: boolean;
  /** For a Module or Contract: the module that it stands for. */
  readonly refersTo?: string;
  /** By the id at the relation's other end. */
  readonly multiplicity?: ReadonlyMap<string, { readonly label?: string }>;
  /** Ids whose relation may be left out. */
  readonly optional?: readonly string[];
  /** Alternatives among its supports. */
  readonly choice?: { readonly among: readonly string[]; readonly label?: string };
  /** Its keys as they were written, for writing it back. */
  readonly written: Readonly<Record<string, unknown>>;
  /** Of the element, of one of its keys, or of one id in that key's list. */
  place(key?: string, entry?: string): Place;
}

export interface GsnModule {
  readonly name: string;
  /** As it was named, on the command line or through `uses`. */
  readonly file: string;
  readonly brief?: string;
  readonly stylesheets: readonly string[];
  readonly charWrap?: number;
  readonly rankIncrement?: number;
  readonly horizontalIndex?: HorizontalIndex;
  readonly extends: readonly { readonly module: string; readonly develops: ReadonlyMap<string, readonly string[]> }[];
  /** Its free keys, as text. */
  readonly information: ReadonlyMap<string, string>;
  /** The `module` block as it was written, if there is one. */
  readonly written?: Readonly<Record<string, unknown>>;
  place(key?: string, entry?: string): Place;
}

/** Both in the order of loading. */
export interface GsnCase {
  readonly modules: ReadonlyMap<string, GsnModule>;
  readonly elements: ReadonlyMap<string, GsnElement>;
}

export function isCounter(type: NodeType | undefined): boolean {
  return type === "CounterGoal" || type === "CounterSolution";
}

/** A list of ids, or one bare id. */
export function idsIn(value: unknown): string[] {
  return [value].flat().flatMap((id) => (typeof id === "string" || typeof id === "number" ? String(id) : []));
}

export function challengedIn(value: unknown): string[] {
  return idsIn(value).flatMap((text) => text.split("->").map((end) => end.trim()));
}

export function linkedIds(element: GsnElement): string[] {
  return [...element.supportedBy, ...element.inContextOf];
}

export const RELATIONS = ["supportedBy", "inContextOf"] as const;

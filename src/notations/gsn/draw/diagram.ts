import type { GsnLayoutEdge } from "../layout/types.ts";
import type { GsnElement, NodeType } from "../model.ts";
import type { Line } from "./markup.ts";

/** What a view shows, whatever its format. Masked text never gets this far. */
export interface Diagram {
  readonly title: string;
  readonly figures: readonly Figure[];
  readonly arrows: readonly Arrow[];
  readonly legend?: readonly Line[];
}

export interface Figure
  extends
    Pick<GsnElement, "id" | "rankIncrement" | "horizontalIndex" | "level">,
    Partial<Pick<GsnElement, "undeveloped" | "defeated" | "public" | "uninstantiated" | "toBeSupportedByContract">> {
  /** A Choice is the diamond at which edges fork; its lines are its label. */
  readonly type: NodeType | "Choice";
  readonly svgId?: string;
  readonly lines: readonly Line[];
  readonly classes: readonly string[];
  /** The home module of an away element. */
  readonly away?: string;
  readonly href?: string;
  readonly masked?: boolean;
  readonly fill?: string;
  readonly claimPoints?: readonly string[];
}

export type Relation = GsnLayoutEdge["kind"];
export type Head = Relation | "composite";

export interface Arrow extends GsnLayoutEdge {
  readonly head?: Head;
  readonly tail?: Head;
  readonly claimPoints?: readonly string[];
  readonly defeated?: boolean;
  readonly suspect?: boolean;
  readonly optional?: boolean;
  readonly multiplicity?: { readonly label?: string };
}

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

/** What a caller adds to one element, such as its score. */
export interface Decoration {
  /** Shown below its text, without markup. */
  readonly lines?: readonly string[];
  readonly classes?: readonly string[];
  readonly fill?: string;
  /** The ids to which its edges are suspect. */
  readonly suspect?: readonly string[];
}

/** An address to import, or CSS to embed. */
export type Stylesheet = { readonly href: string } | { readonly css: string };

export interface ViewOptions {
  /** Default "svg". */
  readonly format?: "svg" | "dot";
  readonly layers?: readonly string[];
  /** Names of modules and ids of elements. */
  readonly mask?: readonly string[];
  /** In characters, where neither the element nor its module sets one. */
  readonly wrap?: number;
  /** Default "short". */
  readonly legend?: "none" | "short" | "full";
  /** For the legend. */
  readonly commit?: string;
  readonly stylesheets?: readonly Stylesheet[];
  /** The address of a module's argument view, relative to the view being drawn and already percent-encoded. */
  readonly linkTo?: (module: string) => string | undefined;
  /** Starts every SVG id, so that several views can share a page. */
  readonly idPrefix?: string;
  readonly decorate?: (element: GsnElement) => Decoration | undefined;
}

import type { GsnElement } from "../model.ts";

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

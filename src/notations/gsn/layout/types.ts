import type { Point, Size } from "../../draw/svg.ts";
import type { HorizontalIndex } from "../model.ts";

export interface GsnLayoutNode extends Size {
  readonly id: string;
  /** The outline at which edges stop. They meet a box on its top, its bottom or the middle of a side. */
  readonly shape: "box" | "ellipse";
  /** For a parallelogram: how far its top is shifted to the right of its bottom. */
  readonly slant?: number | undefined;
  readonly rankIncrement?: number | undefined;
  readonly horizontalIndex?: HorizontalIndex | undefined;
  readonly level?: string | undefined;
}

export interface GsnLayoutEdge {
  readonly from: string;
  readonly to: string;
  readonly kind: "support" | "context" | "challenge";
  /** The relation that is challenged, in either direction. `to` counts only if that is not drawn. */
  readonly toEdge?: readonly [from: string, to: string] | undefined;
}

export interface GsnRoute {
  /** From outline to outline: a start, then three points for each cubic Bézier curve. */
  readonly path: readonly Point[];
  readonly middle: Point;
}

/** The origin is at the top left, and there is no margin. */
export interface GsnLayout extends Size {
  /** Centres. */
  readonly nodes: ReadonlyMap<string, Point>;
  /** In the order given. */
  readonly edges: readonly GsnRoute[];
}

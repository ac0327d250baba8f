import type { Size } from "../../draw/svg.ts";
import type { Cell } from "./rows.ts";

export type Point = readonly [x: number, y: number];

/** `x` and `y` are its middle. */
export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

export interface Route {
  /** From the source to the target. It arrives at a right angle. */
  readonly path: string;
  readonly tip: Point;
  /** The direction of arrival, of length 1. */
  readonly heading: Point;
  readonly middle: Point;
}

export interface Node extends Size {
  readonly cell: Cell;
  readonly top: End[];
  readonly bottom: End[];
  loops: number;
}

export interface End {
  readonly node: Node;
  x: number;
  /** Orders the ends on one side of a box, so that their edges do not cross there. */
  key: number;
}

export interface Wire {
  readonly from: End;
  readonly to: End;
  readonly through: readonly Cell[];
  /** Which of its argument's loops it is, from 1. */
  readonly loop: number;
}

export interface Band {
  readonly top: number;
  readonly bottom: number;
  /** Below the arcs within the row. Other edges run straight until here. */
  readonly clear: number;
}

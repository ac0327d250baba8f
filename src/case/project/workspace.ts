import type { GraphKind } from "../../core/model/graph.ts";
import type { Runtime } from "./runtime.ts";

/** The project and graph that a command works on. */
export interface Workspace {
  /** Absolute, links resolved. */
  readonly root: string;
  readonly graph: GraphKind;
  readonly runtime: Runtime;
}

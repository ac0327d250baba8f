import type { Runtime } from "./runtime.ts";

export const GRAPH_FILES = { main: ".dotstop.dot", needs: ".needs.dot" } as const;

export type GraphKind = keyof typeof GRAPH_FILES;

/** The project and graph that a command works on. */
export interface Workspace {
  /** Absolute, links resolved. */
  readonly root: string;
  readonly graph: GraphKind;
  readonly runtime: Runtime;
}

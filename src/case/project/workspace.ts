import type { Diagnostic } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES, type GraphKind } from "../../core/model/graph.ts";
import { gitTop, hasEntry, realFolder, upwardFrom } from "../../system/files/paths.ts";
import type { Source } from "../../system/files/source.ts";

/** The project and graph that a command works on. */
export interface Workspace {
  /** Absolute, links resolved. */
  readonly root: string;
  readonly graph: GraphKind;
  readonly runtime: Runtime;
}

/** Where messages go while work is under way. Results are returned, never logged. */
export interface Log {
  report(diagnostic: Diagnostic): void;
  info(message: string): void;
  /** Shown only with --verbose. */
  debug(message: string): void;
  /** One line that replaces the last; `undefined` clears it. */
  progress(message: string | undefined): void;
}

/** What the caller decides for a whole run. */
export interface Runtime {
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly log: Log;
  /** False with --no-plugins: none of the project's code runs. */
  readonly plugins: boolean;
  /** True with --offline: remote references come from the lock and the mirror alone. */
  readonly offline?: boolean;
  /** True with --dry-run: not even the cache of remote content is written. */
  readonly dryRun?: boolean;
  /** How many validators may run at once. */
  readonly workers: number;
  /** Stops the work, with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** By root, what the validators gave when a folder module was exported, so that the gate need not run them again. */
  readonly moduleResults?: Map<string, ReadonlyMap<string, unknown>>;
  /** Gives the artifact of a folder module. It is handed in, since an export rests on all that reads evidence. */
  readonly exportFolder?: (source: Source, folder: string, runtime: Runtime) => Promise<Uint8Array>;
}

/** Warnings and notes go to `onDiagnostic` or, without it, show only with --verbose. */
export function quietLog(log: Log, onDiagnostic?: (diagnostic: Diagnostic) => void): Log {
  const debug = (message: string): void => log.debug(message);
  return { report: onDiagnostic ?? (({ message }) => debug(message)), info: debug, debug, progress: () => undefined };
}

const holdsGraph = (folder: string): boolean => Object.values(GRAPH_FILES).some((name) => hasEntry(folder, name));

/** The top of the work tree, unless only a folder nearer to `start` has a graph file. */
export function findRoot(start: string): string {
  const folder = realFolder(start);
  const top = gitTop(folder);
  if (top !== undefined && holdsGraph(top)) return top;
  for (const above of upwardFrom(folder)) {
    if (holdsGraph(above) || above === top) return above;
  }
  return folder;
}

import type { Log, Runtime, Workspace } from "../../../case/project/workspace.ts";
import type { Diagnostic } from "../../../core/model/diagnostic.ts";
import { exportFolder } from "../../../operations/modules/export-folder.ts";

/** A workspace as plain data, for another thread or process. */
export type PackedWorkspace = Omit<Workspace, "runtime"> & Omit<Runtime, "log" | "exportFolder">;

export type LogLine = { readonly report: Diagnostic } | { readonly info: string } | { readonly debug: string };

export function pack({ root, graph, runtime: { env, plugins, offline, workers } }: Workspace): PackedWorkspace {
  return { root, graph, env: { ...env }, plugins, offline, workers };
}

export function unpack({ root, graph, ...flags }: PackedWorkspace, send: (line: LogLine) => void): Workspace {
  const log: Log = {
    report: (report) => send({ report }),
    info: (info) => send({ info }),
    debug: (debug) => send({ debug }),
    progress: () => undefined,
  };
  return { root, graph, runtime: { ...flags, log, exportFolder } };
}

export function logLine(line: LogLine, log: Log): void {
  if ("report" in line) log.report(line.report);
  else if ("info" in line) log.info(line.info);
  else log.debug(line.debug);
}

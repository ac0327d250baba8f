import { diagnosticsOf, SuretyError, type Diagnostic } from "../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../core/model/graph.ts";
import type { Source } from "../system/files/source.ts";
import { openRevision } from "../system/git/revisions.ts";
import type { Workspace } from "./project/workspace.ts";

/** Runs `work` on the project as it was. Undefined if it had no graph yet, as before the change that starts a case. */
export async function atRevision<T>(
  workspace: Workspace,
  revision: string,
  work: (source: Source) => Promise<T>,
): Promise<T | undefined> {
  const source = await openRevision(workspace.root, revision);
  const graphPath = GRAPH_FILES[workspace.graph];
  try {
    if (!isMissing(source, graphPath)) return await work(source);
    workspace.runtime.log.info(`${revision} has no ${graphPath}, so its graph counts as empty`);
    return undefined;
  } catch (error) {
    throw new SuretyError(diagnosticsOf(error).map((fault) => inRevision(fault, revision)));
  } finally {
    source.close();
  }
}

/** Without this, the reader would look for the fault in the work tree. */
export function inRevision(diagnostic: Diagnostic, revision: string): Diagnostic {
  return { ...diagnostic, message: `in ${revision}: ${diagnostic.message}` };
}

/** A file that is there but cannot be read must not pass for an absent one. */
export function isMissing(source: Source, path: string): boolean {
  try {
    source.size(path);
    return false;
  } catch (error) {
    return diagnosticsOf(error).every(({ code }) => code === "missing-file");
  }
}

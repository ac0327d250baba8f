import { readCase, type CaseOptions, type OpenCase } from "../../case/case.ts";
import type { Project } from "../../case/project/project.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import { GraphEditor } from "../../core/syntax/dot/editor.ts";
import { encodeLike } from "../../core/syntax/text.ts";
import { transact, type Changes } from "../../system/files/transaction.ts";

export interface CaseEdit extends OpenCase {
  readonly changes: Changes;
  readonly editor: GraphEditor;
}

/** Reads the case under the lock. All that `work` changes is written when it returns, and nothing if it throws. */
export function editCase<T>(
  workspace: Workspace,
  work: (edit: CaseEdit) => T | Promise<T>,
  options: Pick<CaseOptions, "lenient"> = {},
): Promise<T> {
  return transact(workspace.root, (changes) => editWithin(changes, workspace, work, options));
}

/** As `editCase`, in a transaction that is already open. */
export function editWithin<T>(
  changes: Changes,
  workspace: Workspace,
  work: (edit: CaseEdit) => T | Promise<T>,
  options: Pick<CaseOptions, "lenient"> = {},
): Promise<T> {
  const edit = async (open: OpenCase): Promise<T> => {
    const editor = new GraphEditor(open.project.graphFile);
    const result = await work({ ...open, changes, editor });
    writeGraph(changes, open.project, editor.toString());
    return result;
  };
  return readCase(workspace, edit, { ...options, source: changes.source });
}

/** In the encoding that the file has. */
export function writeGraph(changes: Changes, project: Project, text: string): void {
  if (text !== project.graphFile.text) changes.write(project.graphPath, encodeLike(project.graphBytes, text));
}

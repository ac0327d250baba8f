import { Case, type Tolerance } from "../../case/case.ts";
import { readCase } from "../../case/open.ts";
import { Project } from "../../case/project/project.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import { GRAPH_FILES } from "../../core/model/graph.ts";
import { GraphEditor } from "../../core/syntax/dot/editor.ts";
import { encodeLike } from "../../core/syntax/text.ts";
import { ChangeSet } from "../../system/files/change-set.ts";
import { transact, withWriteLock } from "../../system/files/transaction.ts";
import { perform, type EditOperation, type Operation, type Performed, type Planned } from "../operation.ts";

/** A case with the changes that are being made to it. It reads files as they will be, but keeps its graph as it was. */
export class CaseEdit extends Case {
  readonly changes: ChangeSet;
  readonly editor: GraphEditor;

  constructor({ workspace, runtime, project: { settings, kind, stored, itemFiles } }: Case, changes: ChangeSet) {
    super({ workspace, runtime, project: new Project(changes.source, settings, kind, stored, itemFiles) });
    this.changes = changes;
    this.editor = new GraphEditor(stored.file);
    if (stored.isRead && !changes.source.replaced.has(GRAPH_FILES[kind]))
      changes.restOn(GRAPH_FILES[kind], stored.bytes);
  }
}

/** Adds all that `work` changes to a change set, and writes nothing. */
export async function planEdit<T>(
  open: Case,
  changes: ChangeSet,
  work: (edit: CaseEdit) => T | Promise<T>,
): Promise<T> {
  const edit = new CaseEdit(open, changes);
  try {
    const result = await work(edit);
    writeGraph(changes, edit.project, edit.editor.toString());
    return result;
  } finally {
    await edit.close();
  }
}

/** Reads the case under the lock. All that `work` changes is written when it returns, and nothing if it throws. */
export function editCase<T>(
  workspace: Workspace,
  work: (edit: CaseEdit) => T | Promise<T>,
  tolerate?: Tolerance,
): Promise<T> {
  return transact(workspace.root, (changes) => editWithin(changes, workspace, work, tolerate));
}

/** As `editCase`, in a transaction that is already open. */
export function editWithin<T>(
  changes: ChangeSet,
  workspace: Workspace,
  work: (edit: CaseEdit) => T | Promise<T>,
  tolerate?: Tolerance,
): Promise<T> {
  return readCase(workspace, (open) => planEdit(open, changes, work), { at: changes.source, tolerate });
}

/** In the encoding that the file has. */
export function writeGraph(changes: ChangeSet, { graphPath, stored }: Project, text: string): void {
  if (text !== stored.file.text) changes.write(graphPath, encodeLike(stored.bytes, text));
}

/** Makes an operation of work on a `CaseEdit`. */
export function defineEdit<Input, Output>(
  definition: Omit<Operation<Input, Output>, "run"> & { edit(edit: CaseEdit, input: Input): Output | Promise<Output> },
): EditOperation<Input, Output> {
  return {
    ...definition,
    isEdit: true,
    async run(open, input) {
      const changes = new ChangeSet(open.project.source);
      return { output: await planEdit(open, changes, (edit) => definition.edit(edit, input)), changes };
    },
  };
}

/** Reads the case under the write lock, and writes all of the changes or none. A dry run takes no lock and writes nothing. */
export async function performEdit<Input, Output>(
  operation: EditOperation<Input, Output>,
  workspace: Workspace,
  input: Input,
  { dryRun = false } = {},
): Promise<Performed<Output> & Planned<Output>> {
  const plan = async (): Promise<Performed<Output> & Planned<Output>> => {
    const { output: planned, warnings } = await perform(operation, workspace, input);
    return { ...planned, warnings };
  };
  if (dryRun) return plan();
  return withWriteLock(workspace.root, async (apply) => {
    const planned = await plan();
    await apply(planned.changes);
    return planned;
  });
}

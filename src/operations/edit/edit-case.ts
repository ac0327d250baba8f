import { Case } from "../../case/case.ts";
import { parseItem } from "../../case/project/item-file.ts";
import { Project } from "../../case/project/project.ts";
import { SETTINGS_FILE } from "../../case/project/settings.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import { GRAPH_FILES } from "../../core/model/graph.ts";
import type { Item } from "../../core/model/item.ts";
import { GraphEditor } from "../../core/syntax/dot/editor.ts";
import { decodeText, encodeLike } from "../../core/syntax/text.ts";
import { ChangeSet, type FileChange } from "../../system/files/change-set.ts";
import { withWriteLock } from "../../system/files/transaction.ts";
import { perform, type EditOperation, type Performed, type Planned, type Runnable } from "../operation.ts";
import { NO_FIELDS } from "../schema-parts.ts";

/** A case with the changes that are being made to it. It reads files as they will be, but keeps its graph as it was. */
export class CaseEdit extends Case {
  readonly changes: ChangeSet;
  readonly editor: GraphEditor;

  constructor({ workspace, runtime, project: { settings, kind, stored, itemFiles } }: Case, changes: ChangeSet) {
    super({ workspace, runtime, project: new Project(changes.source, settings, kind, stored, itemFiles) });
    this.changes = changes;
    this.editor = new GraphEditor(stored.file);
    if (!stored.isRead) return;
    // A change to either file while the edit runs must stop the write.
    if (!changes.source.replaced.has(GRAPH_FILES[kind])) changes.restOn(GRAPH_FILES[kind], stored.bytes);
    if (changes.source.exists(SETTINGS_FILE)) changes.source.read(SETTINGS_FILE);
  }

  /** Reads the content first, since one file that cannot be read back would stop every later command. */
  async writeItem(name: string, path: string, content: Uint8Array): Promise<Item> {
    const item = await parseItem(name, path, content, this.project.settings.limits);
    this.changes.write(path, content);
    return item;
  }
}

/** Collects all that `work` changes, and writes nothing. */
export async function planEdit<T>(
  open: Case,
  work: (edit: CaseEdit) => T | Promise<T>,
  changes = new ChangeSet(open.project.source),
): Promise<Planned<T>> {
  const edit = new CaseEdit(open, changes);
  try {
    const output = await work(edit);
    writeGraph(changes, edit.project, edit.editor.toString());
    return { output, changes };
  } finally {
    await edit.close();
  }
}

/** In the encoding that the file has. */
export function writeGraph(changes: ChangeSet, { graphPath, stored }: Project, text: string): void {
  if (text !== stored.file.text) changes.write(graphPath, encodeLike(stored.bytes, text));
}

export interface EditDefinition<Input, Output> extends Omit<EditOperation<Input, Output>, "isEdit" | "run"> {
  /** The work itself. A caller can put checks of its own around it, in one `planEdit`. */
  edit(edit: CaseEdit, input: NoInfer<Input>): NoInfer<Output> | Promise<NoInfer<Output>>;
}

type Edit<Input, Output> = EditOperation<Input, Output> & EditDefinition<Input, Output>;

export function defineEdit<Input, Output>(definition: EditDefinition<Input, Output>): Edit<Input, Output> {
  return { ...definition, isEdit: true, run: (open, input) => planEdit(open, (edit) => definition.edit(edit, input)) };
}

/** For an edit that has nothing to tell but its changes. */
export function defineSilentEdit<Input>(
  definition: Omit<EditDefinition<Input, unknown>, "output">,
): Edit<Input, object> {
  const edit = async (within: CaseEdit, input: Input): Promise<object> => {
    await definition.edit(within, input);
    return {};
  };
  return defineEdit({ ...definition, output: NO_FIELDS, edit });
}

interface PerformedEdit<Output> extends Performed<Output>, Planned<Output> {
  /** Listed before the write, since afterwards the old content is gone. */
  readonly files: readonly FileChange[];
}

/** Reads the case under the write lock, and writes all of the changes or none. A dry run takes no lock and writes nothing. */
export async function performEdit<Input, Output>(
  operation: Runnable<Input, Planned<Output>>,
  workspace: Workspace,
  input: NoInfer<Input>,
  { dryRun = false } = {},
): Promise<PerformedEdit<Output>> {
  const plan = async (within: Workspace): Promise<PerformedEdit<Output>> => {
    const { output: planned, warnings } = await perform(operation, within, input);
    return { ...planned, warnings, files: planned.changes.files() };
  };
  if (dryRun) return plan({ ...workspace, runtime: { ...workspace.runtime, dryRun } });
  return withWriteLock(workspace.root, async (apply) => {
    const planned = await plan(workspace);
    await apply(planned.changes);
    return planned;
  });
}

/** Keeps the file's encoding. A missing file counts as empty. */
export function editText(changes: ChangeSet, path: string, edit: (text: string) => string): void {
  const bytes = changes.source.exists(path) ? changes.source.read(path) : new Uint8Array();
  changes.write(path, encodeLike(bytes, edit(decodeText(bytes, path))));
}

import type { Workspace } from "../../../case/project/workspace.ts";
import { messageOf, SuretyError, type Diagnostic } from "../../../core/model/diagnostic.ts";
import type { Edited, EditRequest } from "../../../core/protocol/edits.ts";
import { performEdit } from "../../../operations/edit/edit-case.ts";
import type { FileChange } from "../../../system/files/change-set.ts";
import { transact } from "../../../system/files/transaction.ts";
import { liveCase } from "../live/index.ts";
import { conflict, HttpError, type Service, type Site } from "../route.ts";
import { checkedEdit, type Done } from "./apply.ts";
import { ChangeLog, type Change } from "./change-log.ts";
import { reportingTo } from "./preview.ts";
import { revertChange } from "./revert.ts";

interface Written {
  readonly output: Done;
  readonly files: readonly FileChange[];
}

const CHANGED_MEANWHILE = ["changed-meanwhile", "lock-lost"];

/** Makes one server's changes to the case, in the order in which they arrive, and remembers them for undo. */
class CaseEditor implements Service {
  readonly #site: Site;
  readonly #log = new ChangeLog();
  #last: Promise<unknown> = Promise.resolve();

  constructor(site: Site) {
    this.#site = site;
  }

  edit(request: EditRequest): Promise<Edited> {
    return this.#write((workspace) => performEdit(checkedEdit, workspace, request));
  }

  revert(id: string): Promise<Edited> {
    const change = this.#log.get(id);
    if (!change) {
      const message = "that change is too old to take back, or was made before the server started";
      conflict("unknown-change", message, "make the change by a new edit, or restore the files with Git");
    }
    const work = (workspace: Workspace): Promise<Written> =>
      transact(workspace.root, async (changes) => {
        await revertChange(changes, workspace, change);
        return { output: { summary: `${change.isUndo ? "Redo" : "Undo"}: ${change.summary}` }, files: changes.files() };
      });
    return this.#write(work, change);
  }

  /** Waits for the edits that have begun. */
  async close(): Promise<void> {
    await this.#last;
  }

  async #write(work: (workspace: Workspace) => Promise<Written>, reverts?: Change): Promise<Edited> {
    const warnings: Diagnostic[] = [];
    const workspace = reportingTo(warnings, this.#site.workspace);
    const turn = this.#last.then(() => work(workspace));
    this.#last = turn.catch(() => undefined);
    const { output: done, files } = await turn.catch(asConflict);
    const paths = files.map(({ path }) => path).sort();
    if (files.length === 0) return { ...done, files: paths, warnings };
    const change = this.#log.add({ summary: (reverts ?? done).summary, isUndo: reverts?.isUndo === false, files });
    // The files are written, so the page must get its answer even if reading them again fails.
    await this.#site
      .shared(liveCase)
      .refresh(paths)
      .catch((error: unknown) => workspace.runtime.log.debug(messageOf(error)));
    return { change, ...done, files: paths, warnings };
  }
}

function asConflict(error: unknown): never {
  if (error instanceof SuretyError && error.diagnostics.some(({ code }) => CHANGED_MEANWHILE.includes(code)))
    throw new HttpError(409, "a file changed while the edit was being made, so nothing was written", error.diagnostics);
  throw error;
}

export function caseEditor(site: Site): CaseEditor {
  return new CaseEditor(site);
}

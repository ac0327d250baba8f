import * as fs from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { ignoringFailure } from "../../core/model/diagnostic.ts";
import { sha256 } from "../../core/model/hash.ts";
import { contentAt, destinationOf } from "./destination.ts";
import { writing } from "./file-errors.ts";
import {
  isUnfinished,
  JOURNAL_VERSION,
  readJournal,
  statesOf,
  writeStateOf,
  type Journal,
  type JournalEntry,
} from "./journal.ts";
import { missingFolders, writeNew, type Access } from "./new-file.ts";

interface Step {
  readonly path: string;
  readonly file: string;
  readonly before: Buffer | undefined;
  readonly after: Buffer | null;
  readonly stats: fs.Stats | undefined;
}

/**
 * Writes the journal, then each new content beside its file, and only then renames. So a full disk shows before
 * anything has changed, and what is left by a later failure or a kill can be taken back. Null removes a file.
 */
export function applyChanges(root: string, changes: ReadonlyMap<string, Buffer | null>): void {
  const steps = plan(root, changes);
  if (steps.length === 0) return;
  const journalFile = writeStateOf(root).journal;
  const journal: Journal = {
    version: JOURNAL_VERSION,
    entries: steps.map((step) => entryOf(step, steps.length > 1)),
    folders: missingFolders(steps.map(({ file }) => file)).map((folder) => relative(root, folder)),
  };
  try {
    writing(relative(root, journalFile), () => writeNew(journalFile, JSON.stringify(journal)));
    for (const { path, file, after, stats } of steps) {
      if (after) writing(path, () => stage(file, after, stats));
    }
    for (const { path, file, after } of steps) {
      writing(path, () => (after ? fs.renameSync(stagedName(file), file) : fs.unlinkSync(file)));
    }
  } catch (error) {
    // Should this fail too, the journal stays: readers see the old state, and the next writer tries again.
    ignoringFailure(() => recover(root));
    throw error;
  }
  ignoringFailure(() => fs.unlinkSync(journalFile));
}

/** Takes back a write that was left half done. The caller holds the lock. */
export function recover(root: string): void {
  const journal = readJournal(root);
  const states = journal ? statesOf(root, journal) : [];
  for (const { file } of states) ignoringFailure(() => fs.unlinkSync(stagedName(file)));
  if (journal && isUnfinished(states)) {
    for (const { entry, file, state } of states) if (state === "after") writing(entry.path, () => restore(file, entry));
    for (const folder of journal.folders.toReversed()) {
      ignoringFailure(() => fs.rmdirSync(destinationOf(root, folder, "remove")));
    }
  }
  const journalFile = writeStateOf(root).journal;
  writing(relative(root, journalFile), () => fs.rmSync(journalFile, { force: true }));
}

/** One step for each real file that is to differ. */
function plan(root: string, changes: ReadonlyMap<string, Buffer | null>): Step[] {
  const steps = new Map<string, Step>();
  for (const [path, after] of changes) {
    writing(path, () => {
      const file = destinationOf(root, path, after ? "write" : "remove");
      const stats = fs.lstatSync(file, { throwIfNoEntry: false });
      steps.set(file, { path, file, before: contentAt(file), after, stats });
    });
  }
  return [...steps.values()].filter(({ before, after, stats }) => (after ? !before?.equals(after) : stats));
}

function entryOf({ path, file, before, after, stats }: Step, undoable: boolean): JournalEntry {
  return {
    path,
    before: before ? sha256(before) : null,
    after: after ? sha256(after) : null,
    ...(undoable && before && { saved: before.toString("base64") }),
    ...(stats && (stats.isSymbolicLink() ? { link: fs.readlinkSync(file) } : { mode: stats.mode & 0o7777 })),
  };
}

/** Beside the file, so that a rename can replace it; of fixed length, so that any legal name has one. */
function stagedName(file: string): string {
  return join(dirname(file), `.surety-${sha256(basename(file)).slice(0, 16)}.tmp`);
}

function stage(file: string, content: Buffer, access?: Access): void {
  fs.mkdirSync(dirname(file), { recursive: true });
  writeNew(stagedName(file), content, access);
}

function restore(file: string, { saved, mode, link }: JournalEntry): void {
  if (link !== undefined) {
    if (!fs.lstatSync(file, { throwIfNoEntry: false })) fs.symlinkSync(link, file);
  } else if (saved === undefined) {
    fs.rmSync(file, { force: true });
  } else {
    const owner = fs.statSync(file, { throwIfNoEntry: false });
    stage(file, Buffer.from(saved, "base64"), { uid: owner?.uid, gid: owner?.gid, mode });
    fs.renameSync(stagedName(file), file);
  }
}

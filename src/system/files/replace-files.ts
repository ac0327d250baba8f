import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { ignoringFailure } from "../../core/model/diagnostic.ts";
import { onInterrupt } from "../process/interrupt.ts";
import { newOwnerId, ownerState } from "../process/owner.ts";
import { writing } from "./file-errors.ts";
import { missingFolders, writeNew, type Access } from "./new-file.ts";

export interface Replacement {
  /** A full path. A link there is replaced, not followed. */
  readonly file: string;
  /** For messages. */
  readonly shown: string;
  /** Null removes the file. */
  readonly content: string | Uint8Array | { readonly link: string } | null;
  /** By default, that of the file which is replaced. */
  readonly mode?: number;
}

const TEMPORARY = /^\.surety-(\d+\.\w+\.[\w-]+)\.\d+\.(?:new|old)\.tmp$/;
/** For files of a process that cannot be seen from here. */
const ABANDONED_MS = 60 * 60_000;

/**
 * For files that are no part of the case, and so have no lock and no journal. A failure changes none of them, and
 * Ctrl-C waits for the end. A kill leaves each one whole, old or new, and temporary files that the next run removes.
 * `durable` is false for many files that can be made again. A killed run may have left files in `folders` too.
 */
export function replaceFiles(
  replacements: readonly Replacement[],
  { durable = true, folders = [] }: { durable?: boolean; folders?: Iterable<string> } = {},
): void {
  for (const folder of new Set([...folders, ...replacements.map(({ file }) => dirname(file))])) removeAbandoned(folder);
  const ownerId = newOwnerId();
  const steps = replacements.map((replacement, index): Step => {
    const name = join(dirname(replacement.file), `.surety-${ownerId}.${index}`);
    return { ...replacement, staged: `${name}.new.tmp`, kept: `${name}.old.tmp`, hasKept: false };
  });
  const made = missingFolders(steps.map(({ file }) => file));
  const done: Step[] = [];
  const release = onInterrupt();
  try {
    for (const step of steps) writing(step.shown, () => prepare(step, durable, step !== steps.at(-1)));
    for (const step of steps) {
      const { file, shown, content, staged } = step;
      writing(shown, () => (content === null ? fs.unlinkSync(file) : fs.renameSync(staged, file)));
      done.push(step);
    }
  } catch (error) {
    for (const { file, kept, hasKept } of done.reverse()) {
      ignoringFailure(() => (hasKept ? fs.renameSync(kept, file) : fs.unlinkSync(file)));
    }
    for (const { staged, kept } of steps) for (const file of [staged, kept]) ignoringFailure(() => fs.unlinkSync(file));
    for (const folder of made.reverse()) ignoringFailure(() => fs.rmdirSync(folder));
    throw error;
  } finally {
    release();
  }
  for (const { kept, hasKept } of steps) if (hasKept) ignoringFailure(() => fs.unlinkSync(kept));
}

interface Step extends Replacement {
  readonly staged: string;
  /** A second name for the old file, by which it can be put back even on a full disk. */
  readonly kept: string;
  hasKept: boolean;
}

function prepare(step: Step, durable: boolean, undoable: boolean): void {
  const { file, content, staged, kept } = step;
  const old = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!old) fs.mkdirSync(dirname(file), { recursive: true });
  if (typeof content === "string" || ArrayBuffer.isView(content)) {
    const { mode, uid, gid }: Access = old?.isFile() ? old : {};
    writeNew(staged, content, { mode: step.mode ?? mode, uid, gid }, durable);
  } else if (content) fs.symlinkSync(content.link, staged);
  if (!old || !undoable) return;
  if (old.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(file), kept);
  else linkOrCopy(file, kept);
  step.hasKept = true;
}

function linkOrCopy(file: string, name: string): void {
  try {
    fs.linkSync(file, name);
  } catch {
    fs.copyFileSync(file, name, fs.constants.COPYFILE_EXCL);
  }
}

function removeAbandoned(folder: string): void {
  ignoringFailure(() => {
    for (const name of fs.readdirSync(folder)) {
      const ownerId = TEMPORARY.exec(name)?.[1];
      if (ownerId === undefined) continue;
      const file = join(folder, name);
      if (ownerState(ownerId) === "dead" || Date.now() - fs.lstatSync(file).ctimeMs > ABANDONED_MS) fs.unlinkSync(file);
    }
  });
}

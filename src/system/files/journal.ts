import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fail, ignoringFailure } from "../../core/model/diagnostic.ts";
import { sha256 } from "../../core/model/hash.ts";
import { contentAt, destinationOf } from "./destination.ts";
import { Overlay } from "./overlay.ts";
import { gitDir, gitTop, relativePath } from "./paths.ts";
import type { Source } from "./source.ts";
import { WorkTree } from "./work-tree.ts";

export const JOURNAL_VERSION = 1;

/** What a write is about to do, and how to take it back. It is on disk only while the write is under way. */
export interface Journal {
  readonly version: typeof JOURNAL_VERSION;
  readonly entries: readonly JournalEntry[];
  /** The folders that the write makes, relative to the root, outermost first. */
  readonly folders: readonly string[];
}

export interface JournalEntry {
  readonly path: string;
  /** The content's SHA-256; null for no file. */
  readonly before: string | null;
  readonly after: string | null;
  /** The old content in base64. A write of one file needs none, since one rename cannot be half done. */
  readonly saved?: string;
  readonly mode?: number;
  /** Where a removed link led. */
  readonly link?: string;
}

export interface EntryState {
  readonly entry: JournalEntry;
  readonly file: string;
  /** "other" when somebody has changed the file since: their version is left alone. */
  readonly state: "before" | "after" | "other";
}

/** A repository has one lock, and each project in it a journal. Outside Git both lie in the root while they last. */
export function writeStateOf(root: string): { readonly lock: string; readonly journal: string } {
  const top = gitTop(root);
  const folder = top === undefined ? undefined : gitDir(top);
  if (top === undefined || folder === undefined) {
    return { lock: join(root, ".surety-write.lock"), journal: join(root, ".surety-journal.json") };
  }
  const project = top === root ? "" : `-${sha256(relative(top, root)).slice(0, 16)}`;
  return { lock: join(folder, "surety-write.lock"), journal: join(folder, `surety-journal${project}.json`) };
}

/** The work tree for a reader. While a write is half done, it shows the project as it was before. */
export function openWorkTree(root: string): Source {
  const tree = new WorkTree(root);
  const journal = readJournal(tree.root);
  if (!journal || journal.entries.length < 2) return tree;
  const states = statesOf(tree.root, journal);
  if (!isUnfinished(states)) return tree;
  const before = new Overlay(tree);
  for (const { entry, file, state } of states) {
    if (state === "other") continue;
    const content = entry.saved === undefined ? null : Buffer.from(entry.saved, "base64");
    before.replaced.set(entry.path, content).set(relativePath(tree.root, file), content);
  }
  return before;
}

export function readJournal(root: string): Journal | undefined {
  const file = writeStateOf(root).journal;
  const journal = existsSync(file) ? ignoringFailure((): unknown => JSON.parse(readFileSync(file, "utf8"))) : undefined;
  // It may be gone by now, or cut short; a write touches nothing until its journal is whole.
  if (journal === undefined) return undefined;
  if (isJournal(journal)) return journal;
  const nextStep = "upgrade Surety, or check the project with git status and delete this file";
  fail("journal", "an interrupted write left a record that this Surety cannot read", nextStep, {
    file: relative(root, file),
  });
}

function isJournal(value: unknown): value is Journal {
  const { version, entries, folders } = (value ?? {}) as Record<string, unknown>;
  const isEntry = (entry: Record<string, unknown> | null): boolean =>
    typeof entry?.path === "string" && typeof (entry.saved ?? "") === "string";
  return version === JOURNAL_VERSION && Array.isArray(folders) && Array.isArray(entries) && entries.every(isEntry);
}

export function statesOf(root: string, journal: Journal): EntryState[] {
  return journal.entries.flatMap((entry): EntryState[] => {
    try {
      const file = destinationOf(root, entry.path, entry.after === null ? "remove" : "write");
      const content = contentAt(file);
      const sha = content ? sha256(content) : null;
      return [{ entry, file, state: sha === entry.after ? "after" : sha === entry.before ? "before" : "other" }];
    } catch {
      // The path no longer leads to a file of the project, so there is nothing of ours to take back.
      return [];
    }
  });
}

export function isUnfinished(states: readonly EntryState[]): boolean {
  return states.some(({ state }) => state === "before");
}

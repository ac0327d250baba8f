// Files that Surety keeps for itself outside the work tree: caches and the shell's history. Only their owner may read
// them. Surety works without them, so a failure to write one is not an error.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ignoringFailure } from "../../core/model/diagnostic.ts";
import { onInterrupt } from "../process/interrupt.ts";

const PRIVATE_FOLDER = { recursive: true, mode: 0o700 };
const PRIVATE_FILE = { mode: 0o600 };

/** Replaces the file whole. If that fails, the old one is removed, since it is out of date. */
export async function writeCacheFile(file: string, parts: readonly (string | Uint8Array)[]): Promise<void> {
  const staged = `${file}.${randomUUID()}`;
  try {
    await mkdir(dirname(file), PRIVATE_FOLDER);
    await writeFile(staged, parts, PRIVATE_FILE);
    await rename(staged, file);
  } catch {
    await Promise.all([removeQuietly(staged), removeQuietly(file)]);
  }
}

export function removeQuietly(path: string): Promise<void> {
  return rm(path, { force: true, recursive: true }).catch(() => undefined);
}

export interface BorrowedFolder {
  readonly path: string;
  /** Set this while its content is fit to be kept for the next run. */
  keep: boolean;
  giveBack(): Promise<void>;
}

/**
 * Moves a cached folder aside, or makes an empty one, so that no two runs work in the same one. Ctrl-C removes it.
 * Without `cached`, nothing is kept.
 */
export function borrowCacheFolder(cached: string | undefined): BorrowedFolder {
  let aside: string | undefined;
  ignoringFailure(() => {
    if (cached === undefined) return;
    fs.mkdirSync(dirname(cached), PRIVATE_FOLDER);
    fs.renameSync(cached, (aside = fs.mkdtempSync(`${cached}.`)));
  });
  const path = aside ?? fs.mkdtempSync(join(tmpdir(), "surety-git-"));
  const release = onInterrupt(() => fs.rmSync(path, { recursive: true, maxRetries: 3 }));
  const remove = (): Promise<void> => removeQuietly(path);
  return {
    path,
    keep: false,
    giveBack() {
      return (this.keep && cached ? rename(path, cached).catch(remove) : remove()).finally(release);
    },
  };
}

/** A file that has grown to twice `count` lines is cut back to those returned. */
export function lastLines(file: string, count: number): string[] {
  const lines = ignoringFailure(() => fs.readFileSync(file, "utf8").split(/\r?\n/).filter(Boolean)) ?? [];
  const kept = lines.slice(-count);
  if (lines.length > 2 * count) ignoringFailure(() => fs.writeFileSync(file, `${kept.join("\n")}\n`));
  return kept;
}

export function appendLine(file: string, line: string): void {
  ignoringFailure(() => {
    fs.mkdirSync(dirname(file), PRIVATE_FOLDER);
    fs.appendFileSync(file, `${line}\n`, PRIVATE_FILE);
  });
}

import * as fs from "node:fs";
import { dirname } from "node:path";
import { ignoringFailure } from "../../core/model/diagnostic.ts";

export interface Access {
  readonly mode?: number;
  readonly uid?: number;
  readonly gid?: number;
}

/** Writes all of the content, or throws. With `durable`, it waits until the content is on the disk. */
export function writeNew(
  file: string,
  content: string | Uint8Array,
  { mode, uid, gid }: Access = {},
  durable = true,
): void {
  // Removed first, so that we never write through a link that was left under this name.
  if (fs.lstatSync(file, { throwIfNoEntry: false })) fs.unlinkSync(file);
  const descriptor = fs.openSync(file, "wx", mode);
  try {
    fs.writeFileSync(descriptor, content);
    // Not every user or file system can set these.
    if (uid !== undefined && gid !== undefined) ignoringFailure(() => fs.fchownSync(descriptor, uid, gid));
    if (mode !== undefined) ignoringFailure(() => fs.fchmodSync(descriptor, mode & 0o7777));
    if (durable) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The folders that must be made for these files, outermost first. */
export function missingFolders(files: readonly string[]): string[] {
  const missing = new Set<string>();
  for (const parent of new Set(files.map((file) => dirname(file)))) {
    for (let folder = parent; !missing.has(folder) && !fs.existsSync(folder); folder = dirname(folder)) {
      missing.add(folder);
    }
  }
  return [...missing].sort();
}

/** Removes `folder` and those above it for as long as they are empty, but not `top`. */
export function removeEmptyFolders(folder: string, top: string): void {
  ignoringFailure(() => {
    for (let at = folder; at !== top; at = dirname(at)) fs.rmdirSync(at);
  });
}

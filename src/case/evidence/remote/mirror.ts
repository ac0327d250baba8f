import { fail } from "../../../core/model/diagnostic.ts";
import { sha256 } from "../../../core/model/hash.ts";
import { decodeText } from "../../../core/syntax/text.ts";
import type { ChangeSet } from "../../../system/files/change-set.ts";
import type { Source } from "../../../system/files/source.ts";
import { EMPTY_LOCK, LOCK_FILE, parseLock, type Lock } from "./lock.ts";

const ATTRIBUTES_FILE = ".surety/.gitattributes";
const ATTRIBUTES =
  "# Copies are named by their hash, so Git must not convert them.\n* -text -filter -ident -working-tree-encoding\n";

/** It has no extension, so that no copy is ever taken for an item. */
export function copyPath(hash: string): string {
  return `.surety/copies/${hash}`;
}

export async function readLock(source: Source): Promise<Lock> {
  return source.exists(LOCK_FILE) ? parseLock(decodeText(source.read(LOCK_FILE), LOCK_FILE)) : EMPTY_LOCK;
}

export function readCopy(source: Source, hash: string): Uint8Array {
  const path = copyPath(hash);
  const content = source.exists(path) ? source.read(path) : undefined;
  if (content && sha256(content) === hash) return content;
  const fault = content ? "does not match its hash" : "is missing";
  fail("bad-copy", `the copy ${path} ${fault}`, "restore it from Git, or run: surety refs update");
}

/** Returns the copy's name. Older copies stay, since an older review may rest on them. */
export function writeCopy(changes: ChangeSet, content: Uint8Array): string {
  const hash = sha256(content);
  if (!changes.source.exists(ATTRIBUTES_FILE)) changes.write(ATTRIBUTES_FILE, ATTRIBUTES);
  changes.write(copyPath(hash), content);
  return hash;
}

import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { WorkTree } from "../../files/work-tree.ts";
import { gitPath } from "../git.ts";
import type { TreeEntry } from "./repository.ts";

/** What Git LFS commits in place of a large file. */
export interface LfsPointer {
  readonly sha: string;
  readonly size: number;
}

const MAX_POINTER_BYTES = 1024;
const POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\noid sha256:([0-9a-f]{64})\nsize (\d+)\n$/;

export function parsePointer(content: Buffer): LfsPointer | undefined {
  if (content.length >= MAX_POINTER_BYTES || content[0] !== 0x76) return undefined;
  const [, sha, size] = POINTER.exec(content.toString("latin1")) ?? [];
  return sha === undefined ? undefined : { sha, size: Number(size) };
}

/** A file that holds the content, in the LFS store or the work tree. Nothing is downloaded. */
export function findLfsContent(
  { repository: { top }, path }: TreeEntry,
  { sha, size }: LfsPointer,
): string | undefined {
  const stored = join(gitPath(top, "--git-common-dir"), "lfs", "objects", sha.slice(0, 2), sha.slice(2, 4), sha);
  if (sizeOf(stored) === size) return stored;
  const checkedOut = join(top, path);
  if (sizeOf(checkedOut) !== size) return undefined;
  return new WorkTree(dirname(checkedOut)).digest(path.replace(/.*\//s, "")).sha === sha ? checkedOut : undefined;
}

function sizeOf(file: string): number | undefined {
  try {
    return statSync(file).size;
  } catch {
    return undefined;
  }
}

import { randomUUID } from "node:crypto";
import { posix } from "node:path";
import type { Changes } from "../../../system/files/transaction.ts";

/** Null where there is no file. */
export interface FileChange {
  readonly path: string;
  readonly before: Buffer | null;
  readonly after: Buffer | null;
}

export interface Change {
  /** Of the edit, however often it has been undone and redone. */
  readonly summary: string;
  readonly isUndo: boolean;
  readonly files: readonly FileChange[];
}

export function contentOf({ source }: Changes, path: string): Buffer | null {
  return source.exists(path) ? source.read(path) : null;
}

export function isSame(one: Buffer | null, other: Buffer | null): boolean {
  return one && other ? one.equals(other) : one === other;
}

/** Notes what each file held before it was first written through the returned `changes`. */
export function recording(inner: Changes): { changes: Changes; files: () => FileChange[] } {
  const first = new Map<string, Buffer | null>();
  const note = (written: string): void => {
    const path = posix.normalize(written);
    if (!first.has(path)) first.set(path, contentOf(inner, path));
  };
  const changes: Changes = {
    source: inner.source,
    write(path, content) {
      note(path);
      inner.write(path, content);
    },
    remove(path) {
      note(path);
      inner.remove(path);
    },
  };
  const files = (): FileChange[] =>
    Array.from(first, ([path, before]) => ({ path, before, after: contentOf(inner, path) })).filter(
      ({ before, after }) => !isSame(before, after),
    );
  return { changes, files };
}

/** The latest changes, in memory. The oldest give way, but never the newest. */
export class ChangeLog {
  readonly #changes = new Map<string, Change>();
  readonly #most: { readonly changes: number; readonly bytes: number };
  #bytes = 0;

  constructor(most = { changes: 500, bytes: 128 * 2 ** 20 }) {
    this.#most = most;
  }

  /** The id is random, so that one from an earlier server names nothing. */
  add(change: Change): string {
    this.#bytes += sizeOf(change);
    for (const [id, old] of this.#changes) {
      if (this.#changes.size < this.#most.changes && this.#bytes <= this.#most.bytes) break;
      this.#changes.delete(id);
      this.#bytes -= sizeOf(old);
    }
    const id = randomUUID();
    this.#changes.set(id, change);
    return id;
  }

  get(id: string): Change | undefined {
    return this.#changes.get(id);
  }
}

function sizeOf({ files }: Change): number {
  return files.reduce((sum, { before, after }) => sum + (before?.length ?? 0) + (after?.length ?? 0), 0);
}

import { randomUUID } from "node:crypto";
import type { ChangeSet, FileChange } from "../../../system/files/change-set.ts";

export interface Change {
  /** Of the edit, however often it has been undone and redone. */
  readonly summary: string;
  readonly isUndo: boolean;
  readonly files: readonly FileChange[];
}

export function contentOf({ source }: ChangeSet, path: string): Buffer | null {
  return source.exists(path) ? source.read(path) : null;
}

/** The latest changes, in memory. At the limit the oldest are dropped, but the newest is always kept. */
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

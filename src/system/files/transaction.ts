import { existsSync } from "node:fs";
import { posix, relative, resolve } from "node:path";
import { fail, failOnAny, problem } from "../../core/model/diagnostic.ts";
import { handlePendingSignals } from "../process/interrupt.ts";
import { applyChanges, recover } from "./apply-changes.ts";
import { contentAt, destinationOf } from "./destination.ts";
import { failOnFile } from "./file-errors.ts";
import { writeStateOf } from "./journal.ts";
import { writing } from "./new-file.ts";
import { Overlay } from "./overlay.ts";
import type { WorkTree } from "./work-tree.ts";
import { takeWriteLock } from "./write-lock.ts";

/** Changes are held back until the work is done. Paths are relative to the root. */
export interface Changes {
  /** The work tree with the changes so far. Plugins read the disk, and so do not see them. */
  readonly source: WorkTree;
  write(path: string, content: string | Uint8Array): void;
  remove(path: string): void;
}

/** Runs `work` under the write lock, then applies all of its changes or none. */
export async function transact<T>(root: string, work: (changes: Changes) => Promise<T>): Promise<T> {
  const draft = new Draft(root);
  const lockFolder = writeStateOf(draft.root).lock;
  const lock = await takeWriteLock(lockFolder).catch((error: unknown) =>
    failOnFile("write", relative(draft.root, lockFolder), error),
  );
  try {
    recover(draft.root);
    const result = await work({
      source: draft,
      write: (path, content) => draft.change(path, Buffer.from(content)),
      remove: (path) => draft.change(path, null),
    });
    if (draft.replaced.size === 0) return result;
    // Ctrl-C during the work must stop the write.
    await handlePendingSignals();
    if (!lock.isHeld()) fail("lock-lost", "another command took over the write lock", "run this command again");
    failOnAny(
      draft.changedMeanwhile().map((file) => {
        const nextStep = "nothing was written; run the command again";
        return problem("changed-meanwhile", "the file changed while this command was running", nextStep, { file });
      }),
    );
    applyChanges(draft.root, draft.replaced);
    return result;
  } finally {
    await lock.release();
    await handlePendingSignals();
  }
}

/** Remembers what it found on disk, since an editor or Git does not wait for the lock. */
class Draft extends Overlay {
  private readonly firstRead = new Map<string, Buffer>();
  private readonly foundAbsent = new Set<string>();

  override exists(path: string): boolean {
    const exists = super.exists(path);
    if (!exists && !existsSync(resolve(this.root, path))) this.foundAbsent.add(posix.normalize(path));
    return exists;
  }

  override read(path: string, mostBytes = Infinity): Buffer {
    const content = super.read(path, mostBytes);
    if (content.length > mostBytes) return content;
    if (!this.firstRead.has(path) && this.replacementOf(path) === undefined) this.firstRead.set(path, content);
    return content;
  }

  change(path: string, content: Buffer | null): void {
    const normal = posix.normalize(path);
    writing(path, () => destinationOf(this.root, normal, content ? "write" : "remove"));
    this.replaced.set(normal, content);
  }

  changedMeanwhile(): string[] {
    const now = (path: string): Buffer | undefined => writing(path, () => contentAt(resolve(this.root, path)));
    const edited = [...this.firstRead].filter(([path, content]) => !now(path)?.equals(content));
    const created = [...this.foundAbsent].filter((path) => this.replaced.has(path) && now(path));
    return [...edited.map(([path]) => path), ...created];
  }
}

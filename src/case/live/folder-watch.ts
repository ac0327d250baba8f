import { watch, type FSWatcher } from "node:fs";
import { posix, resolve } from "node:path";

/** One watcher a folder, since a recursive one misses saves by rename. Folders are named from the root. */
export class FolderWatch {
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #root: string;
  readonly #onEvent: (path: string) => void;

  constructor(root: string, onEvent: (path: string) => void) {
    this.#root = root;
    this.#onEvent = onEvent;
  }

  /** Whether the folder is watched now. */
  add(folder: string): boolean {
    if (this.#watchers.has(folder)) return true;
    try {
      const tell = (name: string | null): void => this.#onEvent(name === null ? folder : posix.join(folder, name));
      const watcher = watch(resolve(this.#root, folder), (_event, name) => tell(name));
      this.#watchers.set(
        folder,
        watcher.on("error", () => tell(null)),
      );
      return true;
    } catch {
      // The folder has gone, or the system has no watches left.
      return false;
    }
  }

  drop(isDropped: (folder: string) => boolean): void {
    for (const [folder, watcher] of this.#watchers) {
      if (!isDropped(folder)) continue;
      watcher.close();
      this.#watchers.delete(folder);
    }
  }
}

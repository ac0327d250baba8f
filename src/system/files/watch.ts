// The one module that watches files.
import { existsSync, watch, type FSWatcher } from "node:fs";
import { basename, dirname, posix, resolve } from "node:path";
import { errorCode, ignoringFailure } from "../../core/model/diagnostic.ts";
import { handlePendingSignals } from "../process/interrupt.ts";

/** An editor's save is several events. */
const QUIET_MS = 60;

/** The name is null if the system does not say which file changed, or if watching has failed. */
function watchFolder(folder: string, onEvent: (name: string | null) => void): FSWatcher {
  return watch(folder, (_event, name) => onEvent(name)).on("error", () => onEvent(null));
}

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
    const onEvent = (name: string | null): void => this.#onEvent(name === null ? folder : posix.join(folder, name));
    // The folder may have gone, or the system have no watches left.
    const watcher = ignoringFailure(() => watchFolder(resolve(this.#root, folder), onEvent));
    if (watcher) this.#watchers.set(folder, watcher);
    return watcher !== undefined;
  }

  drop(isDropped: (folder: string) => boolean): void {
    for (const [folder, watcher] of this.#watchers) {
      if (!isDropped(folder)) continue;
      watcher.close();
      this.#watchers.delete(folder);
    }
  }
}

/** Watches files through their folders, since many editors save by replacing the file. */
export class Watcher {
  readonly #folders = new Map<string, { watcher: FSWatcher; names: Set<string> }>();
  readonly #onChange: () => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Takes a full path, which need not exist yet. */
  add(path: string): void {
    const folder = dirname(path);
    if (folder === path) return;
    if (!existsSync(folder)) {
      this.add(folder);
      return;
    }
    const known = this.#folders.get(folder);
    if (known) {
      known.names.add(basename(path));
      return;
    }
    const names = new Set([basename(path)]);
    try {
      const watcher = watchFolder(folder, (name) => {
        // The folder's own name comes when it is removed.
        if (name === null || names.has(name) || name === basename(folder)) this.#changed();
      });
      this.#folders.set(folder, { watcher, names });
    } catch (error) {
      if (errorCode(error) !== "ENOENT") throw error;
      this.add(folder);
    }
  }

  /** Forgets every file. More may be added afterwards. */
  clear(): void {
    clearTimeout(this.#timer);
    for (const { watcher } of this.#folders.values()) watcher.close();
    this.#folders.clear();
  }

  #changed(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.#onChange, QUIET_MS);
  }
}

/** Runs the work, and again whenever a file changes that its last run named, until the signal. Runs never overlap. */
export async function repeatOnChange(
  work: (dependOn: (path: string) => void) => Promise<unknown>,
  signal?: AbortSignal,
): Promise<void> {
  while (!signal?.aborted) {
    let wake = (): void => undefined;
    const changed = new Promise<void>((done) => (wake = done));
    const watcher = new Watcher(wake);
    signal?.addEventListener("abort", wake);
    try {
      await work((path) => watcher.add(path));
      await changed;
    } finally {
      watcher.clear();
      signal?.removeEventListener("abort", wake);
    }
  }
}

/** Ctrl-C or SIGTERM between runs makes this return. During a run it ends the process, for a run may never yield. */
export async function repeatUntilInterrupted(
  work: Parameters<typeof repeatOnChange>[0],
  onWaiting: () => void,
): Promise<void> {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  const listeners = (change: "on" | "off"): void => {
    for (const name of ["SIGINT", "SIGTERM"]) process[change](name, stop);
  };
  await repeatOnChange(async (dependOn) => {
    await handlePendingSignals();
    if (controller.signal.aborted) return;
    listeners("off");
    await work(dependOn);
    listeners("on");
    onWaiting();
  }, controller.signal);
}

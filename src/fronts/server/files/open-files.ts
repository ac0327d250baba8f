import { join } from "node:path";
import { messageOf } from "../../../core/model/diagnostic.ts";
import { Watcher } from "../../../system/files/watch.ts";
import type { Service, Site } from "../route.ts";
import type { EditableFile } from "./editable.ts";

/** The file that `serve` was given and those made through it. Pages hear when one changes on disk. */
export class OpenFiles implements Service {
  readonly #site: Site;
  readonly #watchers = new Map<string, Watcher>();

  constructor(site: Site) {
    this.#site = site;
  }

  has(path: string): boolean {
    return path === this.#site.file || this.#watchers.has(path);
  }

  open(file: EditableFile): void {
    const watcher =
      this.#watchers.get(file.path) ??
      new Watcher(() => {
        // Its folder may have been replaced.
        this.#watchers.get(file.path)?.clear();
        this.#watch(file);
        this.#site.announce("file", { path: file.path });
      });
    this.#watchers.set(file.path, watcher);
    this.#watch(file);
  }

  close(): void {
    for (const watcher of this.#watchers.values()) watcher.clear();
    this.#watchers.clear();
  }

  #watch({ path, real }: EditableFile): void {
    const { root, runtime } = this.#site.workspace;
    try {
      for (const full of [join(root, path), real]) this.#watchers.get(path)?.add(full);
    } catch (error) {
      runtime.log.info(`Changes to ${path} on disk will not show until the page is loaded again: ${messageOf(error)}`);
    }
  }
}

export const openFiles = (site: Site): OpenFiles => new OpenFiles(site);

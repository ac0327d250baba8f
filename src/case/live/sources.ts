import { posix } from "node:path";
import { CachedSource } from "../../system/files/cache.ts";
import { openWorkTree } from "../../system/files/journal.ts";
import { Overlay } from "../../system/files/overlay.ts";
import { SourceWrapper, type FileDigest, type Source } from "../../system/files/source.ts";
import type { Disk } from "./disk.ts";

/** By path from the root. */
export type UnsavedFiles = ReadonlyMap<string, string>;

/** The work tree, telling the disk what it reads. */
class WatchedTree extends SourceWrapper {
  readonly #disk: Disk;

  constructor(tree: Source, disk: Disk) {
    super(tree);
    this.#disk = disk;
  }

  override list(skipFolder?: (path: string) => boolean): string[] {
    if (!skipFolder) return [...this.#disk.files];
    const skipped = new Map([[".", false]]);
    const isSkipped = (folder: string): boolean => {
      if (!skipped.has(folder)) skipped.set(folder, isSkipped(posix.dirname(folder)) || skipFolder(folder));
      return skipped.get(folder) === true;
    };
    return this.#disk.files.filter((path) => !isSkipped(posix.dirname(path)));
  }

  override exists(path: string): boolean {
    this.#disk.use(path);
    return super.exists(path);
  }

  override size(path: string): number {
    this.#disk.use(path);
    return super.size(path);
  }

  override read(path: string, mostBytes?: number): Buffer {
    this.#disk.use(path);
    return super.read(path, mostBytes);
  }

  override digest(path: string): FileDigest {
    this.#disk.use(path);
    return super.digest(path);
  }
}

/** A source with unsaved text laid over it. It has its own copy, so later typing does not change it. */
export class WithUnsaved extends Overlay {
  /** While it is set, every path that is asked for is added to it. */
  asked: Set<string> | undefined;

  constructor(inner: Source, unsaved: UnsavedFiles) {
    super(inner);
    for (const [path, text] of unsaved) this.replaced.set(path, Buffer.from(text));
  }

  protected override replacementOf(path: string): Buffer | null | undefined {
    this.asked?.add(path);
    return super.replacementOf(path);
  }
}

/** Undefined while a write is half done: a reader is then shown the files as they were, not as the disk has them. */
export function openCachedTree(disk: Disk): Source | undefined {
  const tree = openWorkTree(disk.root);
  return tree instanceof Overlay ? undefined : new CachedSource(new WatchedTree(tree, disk), disk.cache);
}

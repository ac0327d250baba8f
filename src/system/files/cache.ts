import { SourceWrapper, type FileDigest, type Source } from "./source.ts";

/** What was made of each file, by path and key. Its owner deletes a path when the file changes. */
export type FileCache = Map<string, Map<string, unknown>>;

/** Any source, with each file hashed and parsed only once. A later source over the same files can share the cache. */
export class CachedSource extends SourceWrapper {
  readonly #cache: FileCache;
  /** Part of every key, since a file that could be read under other settings may now be refused. */
  #allowed = "";

  constructor(inner: Source, cache: FileCache = new Map()) {
    super(inner);
    this.#cache = cache;
  }

  /** A thrown fault is not kept. */
  override keep<T>(path: string, key: string, make: () => T): T {
    const fullKey = this.#allowed + key;
    const known = this.#cache.get(path);
    if (known?.has(fullKey)) return known.get(fullKey) as T;
    const made = make();
    // Looked up again, since `make` may have kept something else of this file.
    this.#cache.set(path, (this.#cache.get(path) ?? new Map<string, unknown>()).set(fullKey, made));
    return made;
  }

  override digest(path: string): FileDigest {
    return this.keep(path, "digest", () => super.digest(path));
  }

  override allowFolders(folders: readonly string[]): void {
    this.#allowed = folders.map((folder) => `${folder}\0`).join("");
    super.allowFolders(folders);
  }
}

/** Larger files are read again each time. Their hashes are still kept. */
const MOST_FROZEN_BYTES = 4 * 2 ** 20;

/** Any source, with each answer staying as it first was, whatever happens to the files afterwards. */
export class FrozenSource extends CachedSource {
  #files: readonly string[] | undefined;

  override list(skipFolder?: (path: string) => boolean): string[] {
    return skipFolder ? super.list(skipFolder) : [...(this.#files ??= super.list())];
  }

  override exists(path: string): boolean {
    return this.keep(path, "exists", () => super.exists(path));
  }

  override read(path: string, mostBytes = Infinity): Buffer {
    const kept = this.keep(path, "bytes", () => {
      const content = super.read(path, MOST_FROZEN_BYTES);
      return content.length <= MOST_FROZEN_BYTES ? content : undefined;
    });
    return kept ?? super.read(path, mostBytes);
  }
}

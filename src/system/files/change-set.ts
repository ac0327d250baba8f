import { existsSync } from "node:fs";
import { posix, resolve } from "node:path";
import { compareText } from "../../core/model/name.ts";
import { contentAt, destinationOf } from "./destination.ts";
import { writing } from "./file-errors.ts";
import { Overlay } from "./overlay.ts";
import { SourceWrapper, type Source } from "./source.ts";

/** Null where there is no file. */
export interface FileChange {
  readonly path: string;
  readonly before: Buffer | null;
  readonly after: Buffer | null;
}

/** Changes to files that are not written yet. Paths are relative to the root. */
export class ChangeSet {
  /** The files, with the changes so far. */
  readonly source: Overlay;
  readonly #base: RememberingSource;

  constructor(base: Source) {
    this.#base = new RememberingSource(base);
    this.source = new Overlay(this.#base);
  }

  write(path: string, content: string | Uint8Array): void {
    this.#change(path, Buffer.from(content));
  }

  remove(path: string): void {
    this.#change(path, null);
  }

  /** Notes a file that was read before these changes began, and that they rest on. */
  restOn(path: string, content: Uint8Array): void {
    this.#base.firstRead.set(path, Buffer.from(content.buffer, content.byteOffset, content.length));
  }

  /** Those that would differ, by path. */
  files(): FileChange[] {
    const base = this.#base;
    return Array.from(this.source.replaced, ([path, after]) => {
      const isNew = base.foundAbsent.has(path) || !base.exists(path);
      return { path, before: base.firstRead.get(path) ?? (isNew ? null : base.read(path)), after };
    })
      .filter(({ before, after }) => !isSameContent(before, after))
      .sort((a, b) => compareText(a.path, b.path));
  }

  /** The files on disk that are no longer as they were read. An editor or Git does not wait for the write lock. */
  changedMeanwhile(): string[] {
    const { root, firstRead, foundAbsent } = this.#base;
    const now = (path: string): Buffer | undefined => writing(path, () => contentAt(resolve(root, path)));
    const edited = [...firstRead].filter(([path, content]) => !now(path)?.equals(content));
    const created = [...foundAbsent].filter((path) => this.source.replaced.has(path) && now(path));
    return [...edited.map(([path]) => path), ...created];
  }

  #change(path: string, content: Buffer | null): void {
    const normal = posix.normalize(path);
    writing(path, () => destinationOf(this.source.root, normal, content ? "write" : "remove"));
    this.source.replaced.set(normal, content);
  }
}

export function isSameContent(one: Buffer | null, other: Buffer | null): boolean {
  return one && other ? one.equals(other) : one === other;
}

class RememberingSource extends SourceWrapper {
  readonly firstRead = new Map<string, Buffer>();
  readonly foundAbsent = new Set<string>();

  override exists(path: string): boolean {
    const exists = super.exists(path);
    if (!exists && !existsSync(resolve(this.root, path))) this.foundAbsent.add(posix.normalize(path));
    return exists;
  }

  /** A cache beneath would hide that the file was read. */
  override keep<T>(_path: string, _key: string, make: () => T): T {
    return make();
  }

  override read(path: string, mostBytes = Infinity): Buffer {
    const content = super.read(path, mostBytes);
    if (content.length <= mostBytes && !this.firstRead.has(path)) this.firstRead.set(path, content);
    return content;
  }
}

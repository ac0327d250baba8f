import { posix } from "node:path";
import { sha256 } from "../../core/model/hash.ts";
import { failOnFile } from "./file-errors.ts";
import { foldersAbove } from "./paths.ts";
import { SourceWrapper, type FileDigest } from "./source.ts";

export function digestOf(content: Buffer): FileDigest {
  return { sha: sha256(content), hasCarriageReturn: content.includes(0x0d) };
}

/** Whether `Source.list` leaves a file out for the folder that it is in. */
export function isUnlisted(path: string, skipFolder?: (path: string) => boolean): boolean {
  if (/(^|\/)(\.git|node_modules)\//.test(path)) return true;
  return skipFolder !== undefined && foldersAbove(path).some((folder) => skipFolder(folder));
}

/** Any source, with some files replaced, as by unsaved text. Plugins read the disk, and so do not see them. */
export class Overlay extends SourceWrapper {
  /** By normalised path; null hides a file. */
  readonly replaced = new Map<string, Buffer | null>();

  override list(skipFolder?: (path: string) => boolean): string[] {
    const untouched = super.list(skipFolder).filter((path) => !this.replaced.has(path));
    const present = [...this.replaced].filter(([path, content]) => content && !isUnlisted(path, skipFolder));
    return untouched.concat(present.map(([path]) => path));
  }

  override exists(path: string): boolean {
    const content = this.replacementOf(path);
    return content === undefined ? super.exists(path) : content !== null;
  }

  override size(path: string): number {
    return this.contentOf(path)?.length ?? super.size(path);
  }

  override read(path: string, mostBytes?: number): Buffer {
    return this.contentOf(path) ?? super.read(path, mostBytes);
  }

  override digest(path: string): FileDigest {
    const content = this.contentOf(path);
    return content ? digestOf(content) : super.digest(path);
  }

  override realPath(path: string): string | undefined {
    return this.contentOf(path) ? undefined : super.realPath(path);
  }

  override committedDigest(path: string): string | undefined {
    return this.contentOf(path) ? undefined : super.committedDigest(path);
  }

  override keep<T>(path: string, key: string, make: () => T): T {
    return this.replacementOf(path) === undefined ? super.keep(path, key, make) : make();
  }

  protected replacementOf(path: string): Buffer | null | undefined {
    return this.replaced.size === 0 ? undefined : this.replaced.get(posix.normalize(path));
  }

  private contentOf(path: string): Buffer | undefined {
    const content = this.replacementOf(path);
    if (content === null) failOnFile("read", path, { code: "ENOENT" });
    return content;
  }
}

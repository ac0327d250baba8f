import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { resolve } from "node:path";
import { errorCode, fail, ignoringFailure } from "../../core/model/diagnostic.ts";
import { sha256 } from "../../core/model/hash.ts";
import { failOnFile } from "./file-errors.ts";
import { isInGitFolder, isWithin } from "./paths.ts";
import type { FileDigest, Source } from "./source.ts";

const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = fs.constants as Partial<typeof fs.constants>;
// Without O_NONBLOCK, opening a named pipe would wait for ever.
const READ = (O_RDONLY ?? 0) | (O_NONBLOCK ?? 0);
const CARRIAGE_RETURN = 13;

/** Shared by all reads, since making a buffer costs more than reading a small file. */
const block = Buffer.allocUnsafeSlow(256 * 1024);

/** The files as they are on disk. */
export class WorkTree implements Source {
  readonly root: string;
  #allowed: string[] = [];
  /** Folders known to lie inside the root with no link on the way, so that their files need no further check. */
  readonly #plainFolders = new Set([""]);

  constructor(root: string) {
    this.root = root;
  }

  list(skipFolder?: (path: string) => boolean): string[] {
    const files: string[] = [];
    const folders = [""];
    for (const folder of folders) {
      for (const entry of this.#entries(folder)) {
        const path = folder === "" ? entry.name : `${folder}/${entry.name}`;
        if (entry.name === ".git") continue;
        if (entry.isFile() || (entry.isSymbolicLink() && this.exists(path))) {
          files.push(path);
        } else if (entry.isDirectory() && entry.name !== "node_modules" && !skipFolder?.(path)) {
          folders.push(path);
          if (!isInGitFolder(entry.name)) this.#plainFolders.add(path);
        }
      }
    }
    return files;
  }

  exists(path: string): boolean {
    return ignoringFailure(() => fs.statSync(resolve(this.root, path), { throwIfNoEntry: false })?.isFile()) ?? false;
  }

  size(path: string): number {
    return this.#withFile(path, (file) => fs.fstatSync(file).size);
  }

  read(path: string, mostBytes = Infinity): Buffer {
    return this.#withFile(path, (file) => {
      const length = fill(file, block, path);
      if (length < block.length) return Buffer.from(block.subarray(0, length));
      const whole = Buffer.allocUnsafe(Math.max(length, Math.min(fs.fstatSync(file).size, mostBytes + 1)));
      block.copy(whole);
      return whole.subarray(0, length + fill(file, whole.subarray(length)));
    });
  }

  digest(path: string): FileDigest {
    return this.#withFile(path, (file) => {
      let part = block.subarray(0, fill(file, block, path));
      if (part.length < block.length) return { sha: sha256(part), hasCarriageReturn: part.includes(CARRIAGE_RETURN) };
      const hash = createHash("sha256");
      let hasCarriageReturn = false;
      for (; part.length > 0; part = block.subarray(0, fill(file, block))) {
        hash.update(part);
        hasCarriageReturn ||= part.includes(CARRIAGE_RETURN);
      }
      return { sha: hash.digest("hex"), hasCarriageReturn };
    });
  }

  prefetch(): Promise<void> {
    return Promise.resolve();
  }

  allowFolders(folders: readonly string[]): void {
    const absolute = folders.map((folder) => resolve(this.root, folder));
    this.#allowed = absolute.filter((folder) => fs.existsSync(folder)).map((folder) => fs.realpathSync.native(folder));
  }

  folder(): Promise<string> {
    return Promise.resolve(this.root);
  }

  close(): void {}

  /** Where an existing file really is. It must be inside the project or an allowed folder, and outside `.git`. */
  realPath(path: string): string {
    let real: string;
    try {
      real = fs.realpathSync.native(resolve(this.root, path));
    } catch (error) {
      failOnFile("read", path, error);
    }
    const home = [this.root, ...this.#allowed].find((folder) => isWithin(folder, real));
    if (home === undefined) {
      const nextStep = "move the file into the project, or list its folder under allowed_folders in surety.yaml";
      fail("outside-project", `${path} leads outside the project`, nextStep);
    }
    if (isInGitFolder(real.slice(home.length))) {
      fail("outside-project", `${path} leads into .git`, "name a file of the project");
    }
    return real;
  }

  #entries(folder: string): fs.Dirent[] {
    // Build tools leave folders that others may not read. An item in one is reported as having no file.
    return ignoringFailure(() => fs.readdirSync(`${this.root}/${folder}`, { withFileTypes: true })) ?? [];
  }

  #withFile<T>(path: string, use: (file: number) => T): T {
    let file: number | undefined;
    try {
      file = this.#open(path);
      return use(file);
    } catch (error) {
      return failOnFile("read", path, error);
    } finally {
      if (file !== undefined) fs.closeSync(file);
    }
  }

  #open(path: string): number {
    const slash = path.lastIndexOf("/");
    const plain = slash !== 0 && this.#plainFolders.has(slash < 0 ? "" : path.slice(0, slash));
    if (plain && O_NOFOLLOW !== undefined && path[slash + 1] !== ".") {
      try {
        return fs.openSync(`${this.root}/${path}`, READ | O_NOFOLLOW);
      } catch (error) {
        if (errorCode(error) !== "ELOOP") throw error;
      }
    }
    return fs.openSync(this.realPath(path), READ);
  }
}

/** Reads until the buffer is full or the file ends. Give `path` on the first read, to refuse a pipe or a device. */
function fill(file: number, buffer: Buffer, path?: string): number {
  let length = 0;
  for (let read = -1; read !== 0 && length < buffer.length; length += read) {
    read = fs.readSync(file, buffer, length, buffer.length - length, null);
  }
  if (path !== undefined && (length === 0 || length === buffer.length) && !fs.fstatSync(file).isFile()) {
    fail("cannot-read", `cannot read ${path}: it is not an ordinary file`, "name a file");
  }
  return length;
}

import { closeSync, openSync } from "node:fs";
import { fail } from "../../../core/model/diagnostic.ts";
import { git, gitSync, outputOf, runGit } from "../git.ts";

/** Larger blobs are left out of batches, and streamed where that is possible. */
export const LARGE_BYTES = 16 * 2 ** 20;
const BATCH_BYTES = 64 * 2 ** 20;
const CACHE_BYTES = 256 * 2 ** 20;
const SIZES = ["cat-file", "--batch-check", "--buffer"];
const CONTENTS = ["cat-file", "--batch", "--buffer"];

/** The blobs of one repository. An id names its content, so one cache serves every revision. */
export class ObjectStore {
  readonly folder: string;
  readonly #sizes = new Map<string, number>();
  readonly #cache = new Map<string, Buffer>();
  #cachedBytes = 0;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** Fetches as many of the blobs as the cache holds. */
  async prefetch(ids: readonly string[]): Promise<void> {
    const wanted = [...new Set(ids)].filter((id) => !this.#cache.has(id));
    const unmeasured = wanted.filter((id) => !this.#sizes.has(id));
    if (unmeasured.length > 0) this.#noteSizes(await git(this.folder, SIZES, { input: linesOf(unmeasured) }));
    const { batches, bytes } = this.#batchesOf(wanted);
    this.#makeRoom(bytes);
    for (const batch of batches) {
      this.#keep(outputOf(this.folder, CONTENTS, await runGit(this.folder, CONTENTS, { input: linesOf(batch) })));
    }
  }

  size(id: string, path: string): number {
    if (!this.#sizes.has(id)) this.#noteSizes(gitSync(this.folder, SIZES, { input: linesOf([id]) }).toString());
    return this.#sizes.get(id) ?? failMissing(path);
  }

  read(id: string, path: string): Buffer {
    if (!this.#cache.has(id)) {
      this.#makeRoom(0);
      this.#keep(gitSync(this.folder, CONTENTS, { input: linesOf([id]) }));
    }
    return this.#cache.get(id) ?? failMissing(path);
  }

  /** Streams a blob of any size into a new file. */
  copy(id: string, file: string, mode?: number): void {
    const into = openSync(file, "wx", mode);
    try {
      gitSync(this.folder, ["cat-file", "blob", id], { into });
    } finally {
      closeSync(into);
    }
  }

  #batchesOf(ids: readonly string[]): { batches: string[][]; bytes: number } {
    const batches: string[][] = [];
    let bytes = 0;
    for (const id of ids) {
      const size = this.#sizes.get(id) ?? Infinity;
      if (size > LARGE_BYTES || bytes + size > CACHE_BYTES) continue;
      (batches[Math.floor(bytes / BATCH_BYTES)] ??= []).push(id);
      bytes += size;
    }
    return { batches, bytes };
  }

  #noteSizes(listing: string): void {
    for (const line of listing.split("\n")) {
      const [id = "", type, size] = line.split(" ");
      if (type === "blob") this.#sizes.set(id, Number(size));
    }
  }

  /** Each blob comes as a line "ID blob SIZE", its bytes and a newline; one that is not there as "ID missing". */
  #keep(output: Buffer): void {
    for (let at = 0; at < output.length;) {
      const start = output.indexOf(0x0a, at) + 1 || output.length;
      const [id = "", , size] = output.toString("latin1", at, start - 1).split(" ");
      at = start;
      if (size === undefined) continue;
      this.#cache.set(id, output.subarray(start, start + Number(size)));
      this.#sizes.set(id, Number(size));
      at += Number(size) + 1;
    }
    this.#cachedBytes += output.length;
  }

  #makeRoom(bytes: number): void {
    if (this.#cachedBytes + bytes <= 1.5 * CACHE_BYTES) return;
    this.#cache.clear();
    this.#cachedBytes = 0;
  }
}

function linesOf(ids: readonly string[]): string {
  return `${ids.join("\n")}\n`;
}

function failMissing(path: string): never {
  fail("missing-object", `this clone lacks the content of ${path} in that revision`, "fetch it: git fetch --refetch");
}

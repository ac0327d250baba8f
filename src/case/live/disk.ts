import { lstatSync, realpathSync, statSync } from "node:fs";
import { posix, resolve } from "node:path";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import type { FileCache } from "../../system/files/cache.ts";
import { FolderWatch } from "../../system/files/watch.ts";
import { WorkTree } from "../../system/files/work-tree.ts";

/** `touched`: it may have been written, though its stamp is the same. */
export type Change = "made" | "written" | "removed" | "touched";
export type Changes = Map<string, Change>;

const STAMPS_AT_ONCE = 500;

/**
 * Knows which files have changed, and drops them from its cache. Events make that quick. They can be lost, and some
 * file systems have none, so `suspects` checks every file's stamp.
 */
export class Disk {
  readonly root: string;
  /** As `WorkTree.list` gives them. */
  files: readonly string[] = [];
  /** False if some folder cannot be watched. */
  watched = true;
  /** Rises with every write that is found. */
  epoch = 0;
  readonly cache: FileCache = new Map();
  readonly #stamps = new Map<string, Stamp>();
  /** Files that have no events under their own name. */
  readonly #indirect = new Set<string>();
  readonly #used = new Set<string>();
  readonly #watch: FolderWatch;
  #listed = new Set<string>();
  #folders = new Set<string>();
  #outer: readonly string[] = [];
  #unreported: Changes = new Map();

  constructor(root: string, onEvent: (path: string) => void) {
    this.root = root;
    this.#watch = new FolderWatch(root, onEvent);
    this.#relist(new Map());
  }

  /** Call it before the file is read, so that a write in between is found later. */
  use(path: string): string {
    this.#used.add(path);
    const known = this.#stamps.get(path);
    if (known) return known.text;
    this.#watch.add(posix.dirname(path));
    return this.#store(path, this.#stamp(path)).text;
  }

  isUsed(path: string): boolean {
    return this.#used.has(path);
  }

  isListed(path: string): boolean {
    return this.#listed.has(path);
  }

  /** Follows all in these folders beside the root too. */
  followOuter(folders: readonly string[]): void {
    if (folders.join("\0") === this.#outer.join("\0")) return;
    this.#outer = folders;
    this.#relist(this.#unreported);
  }

  /** Looks again at these files and folders. */
  update(paths: Iterable<string>): Changes {
    const changes = this.#unreported;
    this.#unreported = new Map();
    const replaced: string[] = [];
    const named: string[] = [];
    let relist = false;
    for (const path of paths) {
      const stamp = this.#stamp(path);
      const isFile = stamp.kind === "file";
      if (this.#folders.has(path)) replaced.push(path);
      const isListable = this.#folders.has(posix.dirname(path));
      relist ||= isListable && (stamp.kind === "folder" || isFile !== this.#listed.has(path));
      if (this.#stamps.has(path)) named.push(path);
    }
    const isReplaced = (path: string): boolean =>
      replaced.some((folder) => folder === "." || path === folder || path.startsWith(`${folder}/`));
    // A folder that was made anew has lost its watcher, and its files have had no events.
    this.#watch.drop(isReplaced);
    if (relist || replaced.length > 0) this.#relist(changes);
    for (const path of named) if (this.#stamps.has(path)) this.#record(path, this.#stamp(path), changes, true);
    const beneath = replaced.length > 0 ? [...this.#stamps.keys()].filter(isReplaced) : [];
    for (const path of [...beneath, ...this.#indirect]) this.#record(path, this.#stamp(path), changes);
    return changes;
  }

  /** The paths to `update`, found without events. Other work goes on meanwhile. */
  async suspects(): Promise<string[]> {
    const found = this.#list().listed.filter((path) => !this.#listed.has(path));
    let count = 0;
    for (const [path, stamp] of this.#stamps) {
      if (stamp.young || this.#stamp(path).text !== stamp.text) found.push(path);
      if (++count % STAMPS_AT_ONCE === 0) await yieldToEventLoop();
    }
    return found.map((path) => this.nearestKnown(path));
  }

  /** The path itself; for a file in a new folder, the outermost folder that is new. */
  nearestKnown(path: string): string {
    const folder = posix.dirname(path);
    return this.#stamps.has(path) || this.#folders.has(folder) || folder === path ? path : this.nearestKnown(folder);
  }

  close(): void {
    this.#watch.drop(() => true);
  }

  #stamp(path: string): Stamp {
    const isListed = this.#listed.has(path);
    return stampOf(isListed ? `${this.root}/${path}` : resolve(this.root, path), !isListed);
  }

  #store(path: string, stamp: Stamp): Stamp {
    this.#stamps.set(path, stamp);
    this.cache.delete(path);
    if (stamp.linked || !this.#listed.has(path)) this.#indirect.add(path);
    else this.#indirect.delete(path);
    return stamp;
  }

  #record(path: string, stamp: Stamp, changes: Changes, touched = false): void {
    const before = this.#stamps.get(path)?.text ?? "";
    if (before !== stamp.text) {
      this.epoch++;
      const isNew = before === "" || changes.get(path) === "made";
      changes.set(path, isNew ? "made" : stamp.text === "" ? "removed" : "written");
    } else if (!touched) return;
    else if (!changes.has(path)) changes.set(path, "touched");
    this.#store(path, stamp);
  }

  /** Each folder is watched before it is read, so that no new file is missed. */
  #list(): { files: string[]; listed: string[]; folders: Set<string> } {
    const folders = new Set<string>();
    this.watched = true;
    const enter = (folder: string): false => {
      folders.add(folder);
      if (!this.#watch.add(folder)) this.watched = false;
      return false;
    };
    enter(".");
    const files = new WorkTree(this.root).list(enter);
    const outer = this.#outer.flatMap((top) => {
      enter(top);
      return new WorkTree(resolve(this.root, top))
        .list((path) => enter(`${top}/${path}`))
        .map((path) => `${top}/${path}`);
    });
    return { files, listed: files.concat(outer), folders };
  }

  #relist(changes: Changes): void {
    const { files, listed, folders } = this.#list();
    const [before, foldersBefore] = [this.#listed, this.#folders];
    [this.files, this.#listed, this.#folders] = [files, new Set(listed), folders];
    this.#watch.drop((folder) => foldersBefore.has(folder) && !folders.has(folder));
    for (const path of listed) if (!before.has(path)) this.#record(path, this.#stamp(path), changes, true);
    for (const path of before) {
      if (this.#listed.has(path)) continue;
      this.#record(path, this.#stamp(path), changes, true);
      changes.set(path, "removed");
      this.#stamps.delete(path);
      this.#indirect.delete(path);
    }
  }
}

/** What the file system says of a path. Its text differs once the file has been written. */
interface Stamp {
  readonly text: string;
  readonly kind: "file" | "folder" | "none";
  /** It has another name, under which it may change. */
  readonly linked: boolean;
  /** Written so lately that another write could get the same time. */
  readonly young: boolean;
}

const NONE: Stamp = { text: "", kind: "none", linked: false, young: false };
const TICK_MS = 12;
const COARSE_TICK_MS = 2100;

/** With `indirect`, a link may lie on the way to it. */
function stampOf(file: string, indirect: boolean): Stamp {
  try {
    const own = lstatSync(file, { throwIfNoEntry: false });
    if (!own) return NONE;
    const isLink = own.isSymbolicLink();
    const stats = isLink ? statSync(file, { throwIfNoEntry: false }) : own;
    if (!stats) return { ...NONE, linked: true };
    if (stats.isDirectory()) return { ...NONE, kind: "folder", linked: isLink };
    const { ino, size, mtimeMs, ctimeMs, nlink } = stats;
    const text = `${ino} ${size} ${mtimeMs} ${ctimeMs} ${isLink || indirect ? realpathSync.native(file) : ""}`;
    const young = Math.abs(Date.now() - ctimeMs) < (ctimeMs % 1000 === 0 ? COARSE_TICK_MS : TICK_MS);
    return { text, kind: "file", linked: isLink || nlink > 1, young };
  } catch {
    return NONE;
  }
}

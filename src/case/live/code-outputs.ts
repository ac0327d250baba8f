import { WorkTree } from "../../system/files/work-tree.ts";
import { fieldsOf, tryGit } from "../../system/git/git.ts";
import { gitIgnored } from "../../system/git/ignored.ts";
import type { Changes } from "./disk.ts";

/** Tells what commands and plugins write from what somebody else changes while they run. */
export class CodeOutputs {
  readonly #root: string;
  /** What the last run left in each file that changed during it. */
  #last = new Map<string, string | undefined>();

  constructor(root: string) {
    this.#root = root;
  }

  /**
   * The changes during a run that cannot be put down to it. Its own are new files, those that Git ignores, and those
   * that changed in the last run too and are either untracked or the same again.
   */
  async foreign(during: Changes): Promise<string[]> {
    if (during.size === 0) {
      this.#last.clear();
      return [];
    }
    const older = [...during].filter(([, change]) => change !== "made").map(([path]) => path);
    const inRoot = older.filter((path) => !/^(?:\.\.\/|\/|[A-Za-z]:)/.test(path));
    const ignored = await gitIgnored(this.#root, inRoot);
    const tracked = new Set(fieldsOf((await tryGit(this.#root, ["ls-files", "-z"])) ?? ""));
    const last = this.#last;
    const open = [...during.keys()].filter((path) => !ignored.has(path));
    this.#last = new Map(open.map((path) => [path, tracked.has(path) ? this.#digest(path) : undefined]));
    const isOwn = (path: string): boolean => last.has(path) && last.get(path) === this.#last.get(path);
    return older.filter((path) => !ignored.has(path) && !isOwn(path));
  }

  #digest(path: string): string {
    try {
      return new WorkTree(this.#root).digest(path).sha;
    } catch {
      return "";
    }
  }
}

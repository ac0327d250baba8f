import { dirname, isAbsolute, join, parse, sep } from "node:path";
import { fail } from "../../../core/model/diagnostic.ts";
import { foldersAbove, relativePath } from "../../files/paths.ts";
import type { Repository, TreeEntry } from "./repository.ts";

const MAX_LINKS = 40;

/** The path from `folder` to `file` with forward slashes, if it stays inside. */
export function pathWithin(folder: string, file: string): string | undefined {
  const path = relativePath(folder, file);
  return path === ".." || path.startsWith("../") || isAbsolute(path) ? undefined : path;
}

export function linkTarget({ repository, id, path }: TreeEntry): string {
  return repository.objects.read(id, path).toString();
}

/** The files of one revision, by their path from the top of the outermost repository. Submodules join on first use. */
export class Tree {
  readonly top: string;
  readonly entries = new Map<string, TreeEntry>();
  /** Each repository that has joined, with its folder: "" or a path that ends in a slash. */
  readonly repositories = new Map<Repository, string>();
  readonly #available = new Map<string, boolean>();
  #folders: Set<string> | undefined;

  constructor(repository: Repository, entries: readonly TreeEntry[]) {
    this.top = repository.top;
    this.repositories.set(repository, "");
    for (const entry of entries) this.entries.set(entry.path, entry);
  }

  /** Adds a submodule's files, and says whether they could be had. */
  enter(path: string, submodule: TreeEntry): boolean {
    if (!this.#available.has(path)) {
      const entries = submodule.repository.submoduleEntries(submodule);
      for (const entry of entries ?? []) this.entries.set(`${path}/${entry.path}`, entry);
      if (entries?.[0]) this.repositories.set(entries[0].repository, `${path}/`);
      this.#available.set(path, entries !== undefined);
      this.#folders = undefined;
    }
    return this.#available.get(path) === true;
  }

  isFolder(path: string): boolean {
    if (!this.#folders) {
      this.#folders = new Set([""]);
      for (const [file, { kind }] of this.entries) {
        if (kind === "submodule") this.#folders.add(file);
        for (const folder of foldersAbove(file)) this.#folders.add(folder);
      }
    }
    return this.#folders.has(path);
  }

  /** Where `path` would lead from `folder` in a checkout of this revision, as an absolute path. It need not exist. */
  follow(folder: string, path: string): { readonly file: string; readonly absentSubmodule?: string } {
    const ahead: string[] = [];
    let file = folder;
    const turnTo = (way: string): void => {
      const { root } = parse(way);
      if (root) file = root;
      ahead.push(...way.slice(root.length).replaceAll(sep, "/").split("/").reverse());
    };
    turnTo(path);
    for (let part = ahead.pop(), links = 0; part !== undefined; part = ahead.pop()) {
      file = join(file, part);
      const inTree = pathWithin(this.top, file) ?? "";
      const entry = this.entries.get(inTree);
      if (entry?.kind === "submodule" && !this.enter(inTree, entry)) return { file, absentSubmodule: inTree };
      if (entry?.kind !== "link") continue;
      if (++links > MAX_LINKS) fail("cannot-read", `the links of ${path} form a loop`, "mend the link");
      file = dirname(file);
      turnTo(linkTarget(entry));
    }
    return { file };
  }

  /** What Git ignores in the work tree: files, links and whole folders. */
  ignored(): string[] {
    return [...this.repositories].flatMap(([repository, folder]) => [...repository.ignored()].map((p) => folder + p));
  }

  isIgnored(path: string): boolean {
    for (const [repository, folder] of this.repositories) {
      if (!path.startsWith(folder)) continue;
      for (let end = path.length; end > folder.length; end = path.lastIndexOf("/", end - 1)) {
        if (repository.ignored().has(path.slice(folder.length, end))) return true;
      }
    }
    return false;
  }
}

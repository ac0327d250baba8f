import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, statSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, parse, resolve } from "node:path";
import { diagnosticsOf, fail, ignoringFailure } from "../../../core/model/diagnostic.ts";
import { isGraphFile } from "../../../core/model/graph.ts";
import { failOnFile } from "../../files/file-errors.ts";
import { isUnlisted } from "../../files/overlay.ts";
import { foldersAbove, isInGitFolder, isWithin } from "../../files/paths.ts";
import type { FileDigest, Footprint, Source } from "../../files/source.ts";
import { WorkTree } from "../../files/work-tree.ts";
import { onInterrupt } from "../../process/interrupt.ts";
import { Checkout } from "./checkout.ts";
import { attachHistory, exportTree, prefetchEntries } from "./export.ts";
import type { TreeEntry } from "./repository.ts";
import { pathWithin, type Tree } from "./tree.ts";

/** A file of the revision, or the path in the work tree of one that Git does not keep. */
type Found = TreeEntry | string;

/** A project as it is in a commit or the index. */
export class RevisionSource implements Source {
  readonly root: string;
  readonly commit?: string;
  readonly wantsPrefetch = true;
  readonly footprint: Footprint = {
    paths: new Set(),
    listings: 0,
    exported: false,
    borrowed: new Set(),
    mayBorrow: false,
  };
  readonly #tree: Tree;
  readonly #checkout: Checkout;
  readonly #workTree: WorkTree;
  /** The root's path in the repository: "" or one that ends in a slash. */
  readonly #prefix: string;
  #allowed: readonly string[] = [];
  #release: (() => void) | undefined;
  #temporary: string | undefined;
  #exported: Promise<string> | undefined;

  constructor(root: string, tree: Tree, commit?: string) {
    this.root = root;
    if (commit !== undefined) this.commit = commit;
    this.#tree = tree;
    this.#checkout = new Checkout(tree);
    this.#workTree = new WorkTree(root);
    const inTree = pathWithin(tree.top, root);
    this.#prefix = inTree ? `${inTree}/` : "";
  }

  list(skipFolder?: (path: string) => boolean): string[] {
    this.footprint.listings++;
    const paths = new Set<string>();
    for (const [inTree, entry] of this.#tree.entries) {
      if (!inTree.startsWith(this.#prefix)) continue;
      const path = inTree.slice(this.#prefix.length);
      if (isUnlisted(entry.kind === "submodule" ? `${path}/` : path, skipFolder)) continue;
      if (entry.kind === "submodule") this.#tree.enter(inTree, entry);
      else if (entry.kind !== "link" || !this.#leadsToFolder(path)) paths.add(path);
    }
    for (const path of this.#listIgnored(skipFolder)) paths.add(path);
    return [...paths];
  }

  /** The files of the revision itself: none of a submodule, and none that the work tree lends. */
  committedFiles(): string[] {
    const { length } = this.#prefix;
    return [...this.#tree.entries.keys()].flatMap((path) => (path.startsWith(this.#prefix) ? path.slice(length) : []));
  }

  exists(path: string): boolean {
    const found = this.#tryFind(path);
    return typeof found === "string" ? this.#workTree.exists(found) : found !== undefined;
  }

  isIgnored(path: string): boolean {
    return !this.#tree.entries.has(this.#prefix + path) && this.#tree.isIgnored(this.#prefix + path);
  }

  size(path: string): number {
    const found = this.#require(path);
    return typeof found === "string" ? this.#workTree.size(found) : this.#checkout.size(found);
  }

  read(path: string, mostBytes?: number): Buffer {
    const found = this.#require(path);
    return typeof found === "string" ? this.#workTree.read(found, mostBytes) : this.#checkout.read(found, mostBytes);
  }

  digest(path: string): FileDigest {
    const found = this.#require(path);
    return typeof found === "string" ? this.#workTree.digest(found) : this.#checkout.digest(found);
  }

  committedDigest(path: string): string | undefined {
    const found = this.#require(path);
    return typeof found === "string" ? undefined : this.#checkout.committedDigest(found);
  }

  async prefetch(paths: readonly string[]): Promise<void> {
    await prefetchEntries(paths.map((path) => this.#tryFind(path)).filter((found) => typeof found === "object"));
  }

  allowFolders(folders: readonly string[]): void {
    this.#allowed = folders.map((folder) => resolve(this.root, folder));
    this.#workTree.allowFolders(folders);
  }

  folder(): Promise<string> {
    this.footprint.exported = true;
    return (this.#exported ??= this.#export().catch((error: unknown) =>
      failOnFile("write", "a temporary export", error),
    ));
  }

  readonly close = (): void => {
    process.off("exit", this.close);
    this.#release?.();
    if (this.#temporary !== undefined) rmSync(this.#temporary, { recursive: true, force: true, maxRetries: 3 });
    this.#temporary = this.#exported = undefined;
  };

  async #export(): Promise<string> {
    const temporary = (this.#temporary = realpathSync(mkdtempSync(join(tmpdir(), "surety-revision-"))));
    process.on("exit", this.close);
    this.#release = onInterrupt(this.close);
    // The export repeats the repository's whole path, so that "../vendor" can still lead to an allowed folder.
    const copyOf = (folder: string): string => join(temporary, folder.slice(parse(folder).root.length));
    const top = copyOf(this.#tree.top);
    mkdirSync(join(top, this.#prefix), { recursive: true });
    await exportTree(this.#tree, this.#checkout, top);
    this.footprint.mayBorrow = this.#tree.ignored().length > 0;
    if (this.commit !== undefined) await attachHistory(this.#tree.top, this.commit, top);
    for (const folder of this.#allowed.toSorted()) {
      if (isWithin(this.#tree.top, folder) || !existsSync(folder) || existsSync(copyOf(folder))) continue;
      mkdirSync(dirname(copyOf(folder)), { recursive: true });
      symlinkSync(folder, copyOf(folder));
    }
    return resolve(top, this.#prefix);
  }

  #find(path: string): Found | undefined {
    this.footprint.paths.add(this.#prefix + path);
    const plain = this.#tree.entries.get(this.#prefix + path);
    if (plain?.kind === "file" || plain?.kind === "executable") return plain;
    const { file, absentSubmodule } = this.#tree.follow(this.root, path);
    const inTree = pathWithin(this.#tree.top, file);
    // Outside the repository there is only one version, and the work tree knows whether it may be read.
    if (inTree === undefined) return this.#fromRoot(path, file);
    this.footprint.paths.add(inTree);
    this.#confine(path, file, inTree);
    if (absentSubmodule !== undefined) {
      const message = `${path} is in the submodule ${absentSubmodule}, which this clone lacks for ${this.#name()}`;
      fail("missing-object", message, "run git submodule update --init, and git fetch in the submodule");
    }
    const entry = this.#tree.entries.get(inTree);
    if (entry) return entry.kind === "submodule" ? undefined : entry;
    return existsSync(file) && this.#tree.isIgnored(inTree) ? this.#fromRoot(path, file) : undefined;
  }

  /** The graph file's link may lead anywhere, but only under its own name. */
  #fromRoot(path: string, file: string): string {
    return isGraphFile(path) ? path : (pathWithin(this.root, file) ?? file);
  }

  #confine(path: string, file: string, inTree: string): void {
    if (isGraphFile(path)) return;
    const isInside = [this.root, ...this.#allowed].some((folder) => isWithin(folder, file));
    if (isInside && !isInGitFolder(inTree)) return;
    const nextStep = "keep the file inside the project, or name its folder under allowed_folders in surety.yaml";
    fail("outside-project", `${path} leads ${isInside ? "into .git" : "outside the project"}`, nextStep);
  }

  #tryFind(path: string): Found | undefined {
    try {
      return this.#find(path);
    } catch (error) {
      diagnosticsOf(error);
      return undefined;
    }
  }

  #require(path: string): Found {
    const found = this.#find(path);
    if (typeof found === "string") this.footprint.borrowed.add(path);
    if (found !== undefined) return found;
    if (this.#leadsToFolder(path)) fail("cannot-read", `${path} is a folder in ${this.#name()}`, "name a file");
    fail("missing-file", `${path} does not exist in ${this.#name()}`, "commit the file, or correct the path");
  }

  #leadsToFolder(path: string): boolean {
    const file = ignoringFailure(() => this.#tree.follow(this.root, path).file);
    if (file === undefined) return false;
    const inTree = pathWithin(this.#tree.top, file);
    return inTree === undefined
      ? ignoringFailure(() => statSync(file).isDirectory()) === true
      : this.#tree.isFolder(inTree);
  }

  /** Items may be generated into an ignored folder. */
  #listIgnored(skipFolder?: (path: string) => boolean): string[] {
    const ignored = this.#tree.ignored().filter((path) => path.startsWith(this.#prefix));
    if (ignored.length === 0) return [];
    const isIgnored = (path: string): boolean => this.#tree.isIgnored(this.#prefix + path);
    const above = new Set(ignored.flatMap(foldersAbove));
    const skip = (path: string): boolean =>
      skipFolder?.(path) === true || !(above.has(this.#prefix + path) || isIgnored(path));
    return this.#workTree.list(skip).filter(isIgnored);
  }

  #name(): string {
    return this.commit === undefined ? "the index" : `commit ${this.commit.slice(0, 7)}`;
  }
}

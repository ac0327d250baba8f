import { posix } from "node:path";
import { GRAPH_FILES } from "../../core/model/graph.ts";
import { append } from "../../core/model/order.ts";
import type { Source } from "../../system/files/source.ts";
import { readIgnoreFile, type Ignores } from "./ignore-file.ts";
import { isPublished, MANIFEST_FILE } from "./published.ts";

/** The markdown files that could be items, by name. */
export class ItemFiles {
  /** Files whose ending is nearly .md. */
  readonly misnamed: string[] = [];
  readonly #paths = new Map<string, string[]>();
  readonly #source: Source;
  readonly #ignores: Ignores | undefined;
  readonly #nestedProjects: string[] = [];
  readonly #manifests: string[] = [];

  private constructor(source: Source, paths: readonly string[], ignores?: Ignores) {
    this.#source = source;
    this.#ignores = ignores;
    for (const path of paths) {
      if (path.endsWith(".md")) {
        if (ignores?.(path)) continue;
        append(this.#paths, path.slice(path.lastIndexOf("/") + 1, -3).normalize(), path);
      } else if (path.endsWith(`/${GRAPH_FILES.main}`) || path.endsWith(`/${GRAPH_FILES.needs}`)) {
        this.#nestedProjects.push(`${posix.dirname(path)}/`);
      } else if (path.endsWith(MANIFEST_FILE)) {
        this.#manifests.push(path);
      } else if (/\.md(?:\.txt)?$/i.test(path)) {
        this.misnamed.push(path);
      }
    }
  }

  static none(source: Source): ItemFiles {
    return new ItemFiles(source, []);
  }

  static async search(source: Source, names: readonly string[]): Promise<ItemFiles> {
    const ignores = await readIgnoreFile(source);
    const files = new ItemFiles(source, source.list(ignores && ((folder) => ignores(`${folder}/`))), ignores);
    if (files.#manifests.length > 0) for (const name of names) files.#dropPages(name);
    const contested = names.filter((name) => files.pathsOf(name).length > 1);
    if (contested.length > 0) await files.#settle(contested);
    return files;
  }

  /** macOS may store an accent in another Unicode form than the graph has. */
  pathsOf(name: string): readonly string[] {
    return this.#paths.get(name) ?? this.#paths.get(name.normalize()) ?? [];
  }

  names(): Iterable<string> {
    return this.#paths.keys();
  }

  /** Whether the search would find a file at this path. */
  wouldFind(path: string): boolean {
    return !/(?:^|\/)(?:\.\.|\.git|node_modules)\//.test(path) && !this.#ignores?.(path);
  }

  isInNestedProject(path: string): boolean {
    return this.#nestedProjects.some((folder) => path.startsWith(folder));
  }

  isPublished(path: string): boolean {
    return isPublished(this.#source, this.#manifests, path);
  }

  #dropPages(name: string): void {
    const paths = this.pathsOf(name);
    const kept = paths.filter((path) => !this.isPublished(path));
    if (kept.length < paths.length) this.#paths.set(name.normalize(), kept);
  }

  /** Among several files, those in a nested project or ignored by Git give way. */
  async #settle(names: readonly string[]): Promise<void> {
    const { gitIgnored } = await import("../../system/git/ignored.ts");
    const contested = names.flatMap((name) => this.pathsOf(name));
    const ignored = await gitIgnored(this.#source.root, contested);
    for (const name of names) {
      let paths = this.pathsOf(name).toSorted();
      for (const givesWay of [(path: string) => this.isInNestedProject(path), (path: string) => ignored.has(path)]) {
        if (!paths.every(givesWay)) paths = paths.filter((path) => !givesWay(path));
      }
      this.#paths.set(name.normalize(), paths);
    }
  }
}

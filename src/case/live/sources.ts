import { posix } from "node:path";
import { GRAPH_FILES, type GraphKind } from "../../core/model/graph.ts";
import type { Item } from "../../core/model/item.ts";
import { openWorkTree } from "../../system/files/journal.ts";
import { Overlay } from "../../system/files/overlay.ts";
import { SourceWrapper, type FileDigest } from "../../system/files/source.ts";
import { WorkTree } from "../../system/files/work-tree.ts";
import { readGraphFile } from "../project/graph-file.ts";
import { ItemFiles } from "../project/item-search.ts";
import { openProject, Project } from "../project/project.ts";
import { readSettings } from "../project/read-settings.ts";
import { SETTINGS_FILE } from "../project/settings.ts";
import type { Disk } from "./disk.ts";

/** The work tree, telling the disk what it reads. */
class CachedTree extends SourceWrapper {
  readonly #disk: Disk;

  constructor(disk: Disk) {
    super(new WorkTree(disk.root));
    this.#disk = disk;
  }

  override list(skipFolder?: (path: string) => boolean): string[] {
    if (!skipFolder) return [...this.#disk.files];
    const skipped = new Map([[".", false]]);
    const isSkipped = (folder: string): boolean => {
      if (!skipped.has(folder)) skipped.set(folder, isSkipped(posix.dirname(folder)) || skipFolder(folder));
      return skipped.get(folder) === true;
    };
    return this.#disk.files.filter((path) => !isSkipped(posix.dirname(path)));
  }

  override exists(path: string): boolean {
    this.#disk.use(path);
    return super.exists(path);
  }

  override size(path: string): number {
    this.#disk.use(path);
    return super.size(path);
  }

  override read(path: string, mostBytes?: number): Buffer {
    this.#disk.use(path);
    return super.read(path, mostBytes);
  }

  override digest(path: string): FileDigest {
    return this.#disk.keep(path, "digest", () => super.digest(path));
  }
}

/** As `openProject`, but it parses and hashes only the files that have changed. */
export async function openCachedProject(disk: Disk, kind: GraphKind): Promise<Project> {
  const tree = openWorkTree(disk.root);
  // A write is half done, so the files are not what a reader is shown.
  if (tree instanceof Overlay) return openProject(tree, kind);
  const source = new CachedTree(disk);
  const settings = await disk.keep(SETTINGS_FILE, "settings", () => {
    // The limits and the allowed folders bear on all that was read.
    disk.forgetKept();
    return readSettings(source);
  });
  source.allowFolders(settings.allowed_folders);
  const stored = await disk.keep(GRAPH_FILES[kind], "graph", () => readGraphFile(source, kind, settings.limits));
  if (stored.faults.length > 0) return openProject(source, kind);
  const files = await ItemFiles.search(source, stored.file.graph.names());
  return new CachedProject(disk, source, settings, kind, stored, files);
}

class CachedProject extends Project {
  readonly #disk: Disk;

  constructor(disk: Disk, ...parts: ConstructorParameters<typeof Project>) {
    super(...parts);
    this.#disk = disk;
  }

  protected override readItem(name: string, path: string): Item | Promise<Item> {
    return this.#disk.keep(path, name, () => super.readItem(name, path));
  }
}

import { checkGraph, checkNormativeLinks } from "../../core/model/check-graph.ts";
import { diagnosticsOf, fail, failOnAny, problem, type Diagnostic } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES, type Graph, type GraphKind } from "../../core/model/graph.ts";
import type { Item } from "../../core/model/item.ts";
import type { Limits } from "../../core/model/limits.ts";
import { foldName, twinNote } from "../../core/model/name.ts";
import { didYouMean, suggest } from "../../core/model/wording.ts";
import { freshGraphFile } from "../../core/syntax/dot/format.ts";
import { parseGraphFile, type GraphFile } from "../../core/syntax/dot/parse.ts";
import { decodeText } from "../../core/syntax/text.ts";
import type { Source } from "../../system/files/source.ts";
import { parseItem } from "./item-file.ts";
import { ItemFiles } from "./item-search.ts";
import { DEFAULT_SETTINGS, readSettings, type Settings } from "./settings.ts";

/** Finding a near name takes a pass over all the others. */
const MOST_SUGGESTIONS = 20;

export interface ReadItems {
  readonly items: Map<string, Item>;
  readonly faults: readonly Diagnostic[];
}

/** The files of one graph: the settings, the graph file, and the items, which are read when they are asked for. */
export class Project {
  readonly source: Source;
  readonly settings: Settings;
  readonly kind: GraphKind;
  readonly graphPath: string;
  readonly stored: StoredGraph;
  readonly graph: Graph;
  readonly itemFiles: ItemFiles;
  /** For cache keys: a file may parse under one set of limits and not under another. */
  readonly #limits: string;

  constructor(source: Source, settings: Settings, kind: GraphKind, stored: StoredGraph, itemFiles: ItemFiles) {
    this.source = source;
    this.settings = settings;
    this.kind = kind;
    this.graphPath = GRAPH_FILES[kind];
    this.stored = stored;
    this.graph = stored.file.graph;
    this.itemFiles = itemFiles;
    this.#limits = JSON.stringify(settings.limits);
  }

  /** The one file of that name, whether or not the graph names it. */
  locate(name: string): string | undefined {
    const paths = this.itemFiles.pathsOf(name);
    return paths.length === 1 ? paths[0] : undefined;
  }

  /** Fails on each of these names that the graph does not have. */
  requireItems(names: readonly string[]): void {
    const unknown = [...new Set(names)].filter((name) => !this.graph.node(name));
    failOnAny(
      unknown.map((name, index) => {
        const known = index < MOST_SUGGESTIONS ? this.graph.names() : [];
        const nextStep = didYouMean(name, known, "check the name, which has no .md and no folder");
        return problem("unknown-item", `there is no item ${name} in ${this.graphPath}`, nextStep);
      }),
    );
  }

  /** In the order asked for; by default all, in graph order. It fails with the faults of them all. */
  async readItems(names?: Iterable<string>): Promise<Map<string, Item>> {
    const { items, faults } = await this.tryItems(names);
    failOnAny(faults);
    return items;
  }

  /** Fails if the graph does not have it, or it cannot be read. */
  async requireItem(name: string): Promise<Item> {
    this.requireItems([name]);
    return (await this.readItems([name])).get(name) as Item;
  }

  /** As `readItems`, but an item that cannot be read is left out, and has its faults listed. */
  async tryItems(names: Iterable<string> = this.graph.names()): Promise<ReadItems> {
    const { source } = this;
    const wanted = Array.from(names, (name) => ({ name, path: this.locate(name) }));
    if (source.wantsPrefetch) await source.prefetch(wanted.flatMap(({ path }) => path ?? []));
    const items = new Map<string, Item>();
    const faults: Diagnostic[] = [];
    for (const { name, path } of wanted) {
      if (path === undefined) {
        faults.push(this.#noSingleFile(name, faults.length < MOST_SUGGESTIONS));
        continue;
      }
      try {
        const item = this.#readItem(name, path);
        items.set(name, "then" in item ? await item : item);
      } catch (error) {
        faults.push(...diagnosticsOf(error).map((fault) => ({ ...fault, item: name })));
      }
    }
    return { items, faults: faults.concat(checkNormativeLinks(this.graph, items.values(), this.graphPath)) };
  }

  #readItem(name: string, path: string): Item | Promise<Item> {
    const { source } = this;
    const { limits } = this.settings;
    const parse = (): Item | Promise<Item> => parseItem(name, path, source.read(path, limits.item_bytes), limits);
    return source.keep ? source.keep(path, name + this.#limits, parse) : parse();
  }

  /** Editors on Windows add .txt, or write the ending in capitals. */
  #withOtherEnding(name: string): string | undefined {
    const wanted = [".md", ".md.txt"].map((ending) => foldName(`/${name}${ending}`));
    return this.itemFiles.misnamed.find((path) => wanted.some((end) => foldName(`/${path}`).endsWith(end)));
  }

  #noSingleFile(name: string, withSuggestion: boolean): Diagnostic {
    const at = { file: this.graphPath, line: this.graph.node(name)?.line };
    const paths = this.itemFiles.pathsOf(name);
    if (paths.length > 1) {
      const nextStep = "delete all but one, or list the others' folders in .trustableignore";
      const twin = twinNote(paths[0] ?? "", paths);
      const message = `${name} has several files: ${paths.join(", ")}${twin ? `; ${twin}` : ""}`;
      return { ...problem("several-files", message, nextStep, at), item: name };
    }
    const twin = withSuggestion ? twinNote(name, this.graph.names()) : undefined;
    if (twin !== undefined) {
      const nextStep = `${twin}, and Windows and macOS keep one file for both: rename one of the two items on Linux`;
      return { ...problem("no-item-file", `${name} has no file`, nextStep, at), item: name };
    }
    const strays = withSuggestion ? [...this.itemFiles.names()].filter((other) => !this.graph.node(other)) : [];
    const near =
      (withSuggestion ? this.#withOtherEnding(name) : undefined) ??
      this.itemFiles.pathsOf(suggest(name, strays) ?? name)[0];
    const mend = near === undefined ? `restore ${name}.md, check .trustableignore` : `rename ${near} to ${name}.md`;
    const nextStep = `${mend}, or run: surety manage remove-item ${name}`;
    return { ...problem("no-item-file", `${name} has no file`, nextStep, at), item: name };
  }
}

/** What keeps the settings or the graph file from being read leaves the graph empty, with `stored.isRead` false. */
export async function openProject(source: Source, kind: GraphKind): Promise<Project> {
  let settings = DEFAULT_SETTINGS;
  try {
    settings = await readSettings(source);
    source.allowFolders(settings.allowed_folders);
    const { limits } = settings;
    const parse = (): Promise<StoredGraph> => readGraphFile(source, kind, limits);
    const stored = await (source.keep?.(GRAPH_FILES[kind], JSON.stringify(limits), parse) ?? parse());
    return new Project(source, settings, kind, stored, await ItemFiles.search(source, stored.file.graph.names()));
  } catch (error) {
    const file = await parseGraphFile(freshGraphFile(), GRAPH_FILES[kind], DEFAULT_SETTINGS.limits);
    const stored = { bytes: new Uint8Array(), file, faults: diagnosticsOf(error), isRead: false };
    return new Project(source, settings, kind, stored, ItemFiles.none(source));
  }
}

export interface StoredGraph {
  readonly bytes: Uint8Array;
  readonly file: GraphFile;
  readonly faults: readonly Diagnostic[];
  /** False for the empty graph that stands in for a file which is missing or cannot be parsed. */
  readonly isRead: boolean;
}

const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7}).*/gm;

export async function readGraphFile(source: Source, kind: GraphKind, limits: Limits): Promise<StoredGraph> {
  const path = GRAPH_FILES[kind];
  if (!source.exists(path)) {
    const where = source.commit === undefined ? "in this project" : `in commit ${source.commit.slice(0, 7)}`;
    const init = kind === "needs" ? "surety --needs init" : "surety init";
    fail("no-graph", `there is no ${path} ${where}`, `name the project's folder with -C, or start a graph: ${init}`);
  }
  const bytes = source.read(path);
  const text = decodeText(bytes, path);
  try {
    const file = await parseGraphFile(text, path, limits);
    return { bytes, file, faults: checkGraph(file.graph, path), isRead: true };
  } catch (error) {
    const markers = diagnosticsOf(error);
    if (markers[0]?.code !== "merge-conflict") throw error;
    // With the markers blanked, the rest can be checked and mended. Repeats are only the conflict's two sides.
    const blanked = text.replace(CONFLICT_MARKER, (line) => " ".repeat(line.length));
    const file = await parseGraphFile(blanked, path, limits).catch(() => {
      throw error;
    });
    const others = checkGraph(file.graph, path).filter(({ code }) => !code.startsWith("repeated-"));
    return { bytes, file: { ...file, text }, faults: [...markers, ...others], isRead: true };
  }
}

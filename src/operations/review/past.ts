import type { Case } from "../../case/case.ts";
import {
  citedFrom,
  convertedTo,
  MOST_SHOWN_BYTES,
  versionOf,
  type Cited,
  type ItemVersion,
} from "../../case/compare/versions.ts";
import { openEvidence, withEvidence } from "../../case/evidence/context.ts";
import { resolveReference } from "../../case/evidence/resolve.ts";
import { parseItem } from "../../case/project/item-file.ts";
import { quietLog } from "../../case/project/workspace.ts";
import { ignoreFault } from "../../core/model/diagnostic.ts";
import type { Item } from "../../core/model/item.ts";
import { lookupBy } from "../../core/model/lookup.ts";
import { remembered } from "../../core/model/remembered.ts";
import { Overlay } from "../../system/files/overlay.ts";
import { gitTop, projectPath } from "../../system/files/paths.ts";
import type { Source } from "../../system/files/source.ts";
import { runGitSync } from "../../system/git/git.ts";
import { PastFiles } from "../../system/git/past-files.ts";
import { Revisions } from "../../system/git/revisions.ts";
import { GraphLog } from "./graph-log.ts";

const TREES_AT_ONCE = 4;
const FOLDERS_TRIED = 4;
const CITED_BYTES_AT_ONCE = 64 * 2 ** 20;
/** The types that read nothing but the file at their `path`. */
const OF_ONE_FILE = new Set(["file", "section", "lines", "value", "symbol"]);
/** How many commits of an item's files are tried, on each side of a review that was committed apart from them. */
const MOST_TRIED = 20;
const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1).normalize();
const filesNamed = lookupBy<string>((path) => [baseName(path)]);
interface Snapshot {
  readonly source: Source;
  readonly markdown: readonly string[];
  /** Shared by all its items, since plugins need an export and a process. */
  readonly evidence: ReturnType<typeof openEvidence>;
}

/** Undefined outside Git. */
export function historyOf(open: Case): ItemHistory | undefined {
  return open.context.once(
    `history of ${open.project.graphPath}`,
    () => (gitTop(open.project.source.root) === undefined ? undefined : new ItemHistory(open)),
    (history) => history?.close(),
  );
}

/** Single items of old commits, read without opening the whole project as it was. */
export class ItemHistory {
  readonly open: Case;
  readonly root: string;
  readonly log: GraphLog;
  readonly #files: PastFiles;
  readonly #revisions: Revisions;
  readonly #items = new Map<string, Promise<Item[]>>();
  /** Where items turned out to be that were not where they are today, latest first. */
  #folders: string[] = [];
  readonly #cited = new Map<string, Promise<Cited | undefined>>();
  #citedBytes = 0;
  readonly #commitLists = new Map<string, string[]>();
  readonly #snapshots = new Map<string, Promise<Snapshot>>();

  constructor(open: Case) {
    const { source, graphPath } = open.project;
    this.open = open;
    this.root = source.root;
    this.#files = new PastFiles(source.root);
    this.log = new GraphLog(source, this.#files, graphPath, open.project.stored.file.text);
    this.#revisions = new Revisions(source.root);
  }

  async close(): Promise<void> {
    await this.#files.close();
    await this.#keepOnly(0);
  }

  async source(commit: string): Promise<Source> {
    return (await this.#snapshot(commit)).source;
  }

  /** The readable files of that name, in whichever folder they were. */
  items(commit: string, name: string): Promise<Item[]> {
    return remembered(this.#items, `${commit} ${name}`, () => this.#findItems(commit, name));
  }

  /** What a reviewer may have had in front of them at that commit, likeliest first. Only a hash can tell which. */
  async *versions(commit: string, name: string, present: ItemVersion | undefined): AsyncGenerator<ItemVersion> {
    for (const item of await this.items(commit, name)) {
      const now = item.references.map((reference) => {
        const same = present?.item.references.findIndex((other) => JSON.stringify(other) === JSON.stringify(reference));
        return present?.references[same ?? -1];
      });
      async function* over(then: readonly (Cited | undefined)[]): AsyncGenerator<ItemVersion> {
        // Remote content that no lock kept, and a file that was never committed, may still be as they were.
        const references = then.map((cited, index) => cited ?? now[index]);
        if (!references.every((cited) => cited !== undefined)) return;
        yield versionOf(item, references);
        for (const end of ["\n", "\r\n"] as const) {
          yield versionOf(item, await Promise.all(references.map((cited) => convertedTo(end, cited))));
        }
        if (present) yield versionOf(present.item, references);
      }
      const plain = await Promise.all(item.references.map((_, index) => this.#plainReference(commit, item, index)));
      yield* over(plain);
      if (now.every((cited) => cited !== undefined)) yield versionOf(item, now);
      if (plain.includes(undefined)) yield* over(await this.#references(commit, item));
    }
  }

  /** Where a reviewed version may be: the review's own commit, then those that changed the items' files around it. */
  async *commitsAround(origin: string | undefined, names: readonly string[]): AsyncGenerator<string> {
    if (!this.log.tip) return;
    const start = origin ?? this.log.head;
    yield start;
    const paths = names.map((name) => `:(glob)**/${name.replace(/[\\*?[]/g, "\\$&")}.md`);
    for (const name of names) for (const file of await this.#citedFiles(start, name)) paths.push(`:(literal)${file}`);
    const list = (...range: string[]): string[] => {
      const args = ["rev-list", ...range, "--", ...paths, "surety.lock"];
      return remembered(
        this.#commitLists,
        args.join("\0"),
        () => runGitSync(this.root, args).stdout.toString().match(/\w+/g) ?? [],
      );
    };
    yield* list("--reverse", `${start}..${this.log.head}`).slice(0, MOST_TRIED);
    yield* list(`--max-count=${MOST_TRIED}`, start);
  }

  async #findItems(commit: string, name: string): Promise<Item[]> {
    const { project } = this.open;
    const parse = async (path: string, bytes: Buffer): Promise<Item> =>
      parseItem(name, path, bytes, project.settings.limits);
    for (const path of [project.locate(name) ?? [], this.#folders.map((folder) => `${folder}${name}.md`)].flat()) {
      const bytes = await this.#files.read(commit, path);
      // A fault in an old commit cannot be mended any more.
      if (bytes && isContent(bytes)) return [await parse(path, bytes).catch(ignoreFault)].flatMap((item) => item ?? []);
    }
    const { source, markdown } = await this.#snapshot(commit);
    const ending = `/${name.normalize()}.md`;
    const paths = filesNamed(markdown, [baseName(ending)]).filter((file) => `/${file.normalize()}`.endsWith(ending));
    const folders = paths.map((path) =>
      `/${path}`
        .split("/")
        .slice(1, -name.split("/").length)
        .map((part) => `${part}/`)
        .join(""),
    );
    this.#folders = [...new Set([...folders, ...this.#folders])].slice(0, FOLDERS_TRIED);
    const read = async (path: string): Promise<Item> => parse(path, source.read(path));
    const items = await Promise.all(paths.map((path) => read(path).catch(ignoreFault)));
    return items.filter((item) => item !== undefined);
  }

  /** A reference to one ordinary file, which needs no listing of the commit. Items that cite the same content share it. */
  async #plainReference(commit: string, item: Item, index: number): Promise<Cited | undefined> {
    const reference = item.references[index];
    if (!reference || !OF_ONE_FILE.has(reference.type) || typeof reference.path !== "string") return undefined;
    const path = projectPath(this.root, reference.path);
    const file = await this.#files.find(commit, path);
    if (!file || file.size > MOST_SHOWN_BYTES) return undefined;
    if (this.#citedBytes > CITED_BYTES_AT_ONCE) {
      this.#cited.clear();
      this.#citedBytes = 0;
    }
    return remembered(this.#cited, `${file.id} ${JSON.stringify(reference)}`, async () => {
      this.#citedBytes += file.size;
      const bytes = await this.#files.read(commit, path);
      if (!bytes || !isContent(bytes)) return undefined;
      const source = new Overlay(this.open.project.source);
      source.replaced.set(path, bytes);
      return withEvidence({ source, ...this.#offline() }, async (context) => {
        const resolved = await resolveReference({ item, index, reference }, context).catch(ignoreFault);
        if (!resolved) return undefined;
        const cited = citedFrom(resolved, source);
        // Kept apart from the source, so that a part does not hold on to its whole file.
        const kept = await cited.content();
        return { ...cited, content: () => Promise.resolve(kept) };
      });
    });
  }

  #offline(): Pick<Case["context"], "settings" | "runtime"> {
    const { settings, runtime } = this.open.context;
    return { settings, runtime: { ...runtime, offline: true, log: quietLog(runtime.log) } };
  }

  async #citedFiles(commit: string, name: string): Promise<string[]> {
    return (await this.items(commit, name))
      .flatMap(({ references }) => references)
      .map(({ path }) => (typeof path === "string" ? projectPath(this.root, path) : ".."))
      .filter((file) => !file.startsWith(".."));
  }

  /** Remote content comes from that commit's lock and mirror, never from the network. */
  async #references(commit: string, item: Item): Promise<(Cited | undefined)[]> {
    const { source, evidence } = await this.#snapshot(commit);
    return Promise.all(
      item.references.map(async (reference, index) => {
        const resolved = await resolveReference({ item, index, reference }, evidence.context).catch(ignoreFault);
        const cited = resolved && citedFrom(resolved, source);
        // A plugin's content can be had only while it runs.
        if (cited?.type !== "file") await cited?.content();
        return cited;
      }),
    );
  }

  async #snapshot(commit: string): Promise<Snapshot> {
    const snapshot = this.#snapshots.get(commit) ?? this.#list(commit);
    // Moved to the end, so that the one longest unused goes first.
    this.#snapshots.delete(commit);
    this.#snapshots.set(commit, snapshot);
    await this.#keepOnly(TREES_AT_ONCE);
    return snapshot;
  }

  async #keepOnly(count: number): Promise<void> {
    for (const [commit, snapshot] of this.#snapshots) {
      if (this.#snapshots.size <= count) return;
      this.#snapshots.delete(commit);
      const listed = await snapshot.catch(ignoreFault);
      await listed?.evidence.close();
      listed?.source.close();
    }
  }

  async #list(commit: string): Promise<Snapshot> {
    const source = await this.#revisions.openCommit(commit);
    source.allowFolders(this.open.project.settings.allowed_folders);
    const evidence = openEvidence({ source, ...this.#offline() });
    return { source, evidence, markdown: source.committedFiles().filter((path) => path.endsWith(".md")) };
  }
}

/** False for what may be the target of a symbolic link, or a pointer of Git LFS. */
function isContent(bytes: Buffer): boolean {
  if (bytes.length > 4096) return true;
  return bytes.includes(0x0a) && !bytes.toString("latin1", 0, 24).startsWith("version https://git-lfs");
}

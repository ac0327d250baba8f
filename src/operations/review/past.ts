import type { Case } from "../../case/case.ts";
import { citedFrom, convertedTo, versionOf, type Cited, type ItemVersion } from "../../case/compare/versions.ts";
import { openEvidence } from "../../case/evidence/context.ts";
import { resolveReference } from "../../case/evidence/resolve.ts";
import { parseItem } from "../../case/project/item-file.ts";
import { quietLog } from "../../case/project/workspace.ts";
import { ignoreFault } from "../../core/model/diagnostic.ts";
import type { Item } from "../../core/model/item.ts";
import { lookupBy } from "../../core/model/lookup.ts";
import { gitTop, projectPath } from "../../system/files/paths.ts";
import type { Source } from "../../system/files/source.ts";
import { runGitSync } from "../../system/git/git.ts";
import { Revisions } from "../../system/git/revisions.ts";
import { GraphLog } from "./graph-log.ts";

const TREES_AT_ONCE = 4;
const FEW_ITEMS = 4;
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
  readonly #revisions: Revisions;
  readonly #snapshots = new Map<string, Promise<Snapshot>>();

  constructor(open: Case) {
    const { source, graphPath } = open.project;
    this.open = open;
    this.root = source.root;
    this.log = new GraphLog(source.root, graphPath, source.commit ?? "HEAD");
    this.#revisions = new Revisions(source.root);
  }

  close(): Promise<void> {
    return this.#keepOnly(0);
  }

  async source(commit: string): Promise<Source> {
    return (await this.#snapshot(commit)).source;
  }

  /** Fetches these items and the files that they cite in a few calls of Git, where each would take several. */
  async prefetch(commit: string | undefined, names: readonly string[]): Promise<void> {
    if (!this.log.tip || names.length < FEW_ITEMS) return;
    const at = commit ?? this.log.head;
    const { source, markdown } = await this.#snapshot(at);
    const fileNames = names.map((name) => baseName(`${name}.md`));
    await source.prefetch(filesNamed(markdown, fileNames));
    const cited: string[] = [];
    for (const name of new Set(names)) for (const path of await this.#citedFiles(at, name)) cited.push(path);
    await source.prefetch(cited);
  }

  /** Every readable file of that name, in whichever folder it was. */
  async items(commit: string, name: string): Promise<Item[]> {
    const { source, markdown } = await this.#snapshot(commit);
    const ending = `/${name.normalize()}.md`;
    const paths = filesNamed(markdown, [baseName(ending)]).filter((file) => `/${file.normalize()}`.endsWith(ending));
    const read = async (path: string): Promise<Item> =>
      parseItem(name, path, source.read(path), this.open.project.settings.limits);
    // A fault in an old commit cannot be mended any more.
    const items = await Promise.all(paths.map((path) => read(path).catch(ignoreFault)));
    return items.filter((item) => item !== undefined);
  }

  /** What a reviewer may have had in front of them at that commit, likeliest first. Only a hash can tell which. */
  async *versions(commit: string, name: string, present: ItemVersion | undefined): AsyncGenerator<ItemVersion> {
    for (const item of await this.items(commit, name)) {
      const then = await this.#references(commit, item);
      const now = item.references.map((reference) => {
        const same = present?.item.references.findIndex((other) => JSON.stringify(other) === JSON.stringify(reference));
        return present?.references[same ?? -1];
      });
      // Remote content that no lock kept, and a file that was never committed, may still be as they were.
      const references = then.map((cited, index) => cited ?? now[index]);
      if (references.every((cited) => cited !== undefined)) {
        yield versionOf(item, references);
        for (const end of ["\n", "\r\n"] as const) {
          yield versionOf(item, await Promise.all(references.map((cited) => convertedTo(end, cited))));
        }
        if (present) yield versionOf(present.item, references);
      }
      if (now.every((cited) => cited !== undefined)) yield versionOf(item, now);
    }
  }

  /** Where a reviewed version may be: the review's own commit, then those that changed the items' files around it. */
  async *commitsAround(origin: string | undefined, names: readonly string[]): AsyncGenerator<string> {
    if (!this.log.tip) return;
    const start = origin ?? this.log.head;
    yield start;
    const paths = names.map((name) => `:(glob)**/${name.replace(/[\\*?[]/g, "\\$&")}.md`);
    for (const name of names) for (const file of await this.#citedFiles(start, name)) paths.push(`:(literal)${file}`);
    const list = (...range: string[]): string[] =>
      runGitSync(this.root, ["rev-list", ...range, "--", ...paths, "surety.lock"])
        .stdout.toString()
        .match(/\w+/g) ?? [];
    yield* list("--reverse", `${start}..${this.log.head}`).slice(0, MOST_TRIED);
    yield* list(`--max-count=${MOST_TRIED}`, start);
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
    const { settings, runtime } = this.open.context;
    const offline = { ...runtime, offline: true, log: quietLog(runtime.log) };
    const evidence = openEvidence({ source, settings, runtime: offline });
    return { source, evidence, markdown: source.committedFiles().filter((path) => path.endsWith(".md")) };
  }
}

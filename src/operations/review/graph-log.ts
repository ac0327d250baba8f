import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { decodeText } from "../../core/syntax/text.ts";
import { gitSync, runGitSync } from "../../system/git/git.ts";
import type { Gap, Recorded } from "./schema.ts";

/** A commit that changed the graph file. Its parents are the nearest ones that did too. */
export interface GraphCommit extends Recorded {
  readonly parents: readonly string[];
}

/** A hash in the graph file. A `terms` hash does not cover the item's name, so it needs `node`. */
export interface StoredHash {
  readonly hash: string;
  readonly node?: string;
}

interface Search {
  readonly stored: readonly StoredHash[];
  /** From a commit that has these hashes back along first parents. */
  readonly line: readonly GraphCommit[];
  /** The oldest position known to have them, and the newest known not to. */
  readonly has: number;
  readonly lacks: number;
}

const GRAPHS_AT_ONCE = 32;
const FEW_HASHES = 40;
const NODE = /^[ \t]*(?:"((?:[^"\\\n]|\\.)*)"|([^\s"[]+))[ \t]*\[([^\]]*)\]/gm;

/** The history of one graph file. */
export class GraphLog {
  readonly head: string;
  /** The last commit that changed the file. */
  readonly tip: GraphCommit | undefined;
  readonly #root: string;
  readonly #path: string;
  readonly #commits = new Map<string, GraphCommit>();
  readonly #graphs = new Map<string, Buffer>();
  #shallow: string | undefined;
  #named: { commit: string; byHash: Map<string, string> } | undefined;

  constructor(root: string, path: string, head: string) {
    this.#root = root;
    this.#path = path;
    this.head = head;
    // It fails on a branch with no commit yet, whose history is empty.
    const { stdout } = runGitSync(root, ["rev-list", "--parents", "--format=%aN%x00%aE%x00%aI", head, "--", path]);
    for (const [, ids = "", details = ""] of stdout.toString().matchAll(/^commit (.+)\n(.*)\n/gm)) {
      const [commit = "", ...parents] = ids.split(" ");
      const [author = "", email = "", date = ""] = details.split("\0");
      this.#commits.set(commit, { commit, parents, author, email, date });
    }
    [this.tip] = this.#commits.values();
  }

  /**
   * The commit that brought each hash in, followed through merges to its branch. A binary search reads about ten of a
   * thousand versions of the file, where `git blame` compares them all.
   */
  origins(stored: readonly StoredHash[], from = this.tip): Map<StoredHash, GraphCommit> {
    const origins = new Map<StoredHash, GraphCommit>();
    const searches: Search[] = [];
    const enter = (commit: GraphCommit | undefined, wanted: readonly StoredHash[]): readonly StoredHash[] => {
      if (!commit || wanted.length === 0) return wanted;
      const [held, others] = this.#split(commit.commit, wanted);
      const line = held.length > 0 ? this.#lineFrom(commit) : [];
      searches.push({ stored: held, line, has: 0, lacks: line.length });
      return others;
    };
    enter(from, stored);
    for (let search = searches.pop(); search; search = searches.pop()) {
      const { line, has, lacks } = search;
      // The oldest version is tried first: many reviews are as old as the case, and need no search.
      const middle = lacks === line.length ? lacks - 1 : (has + lacks) >> 1;
      const commit = line[middle];
      if (!commit || search.stored.length === 0) continue;
      if (middle === has) {
        const own = commit.parents.slice(1).reduce((left, id) => enter(this.commit(id), left), search.stored);
        for (const entry of own) origins.set(entry, commit);
      } else {
        const [older, newer] = this.#split(commit.commit, search.stored);
        searches.push({ stored: older, line, has: middle, lacks }, { stored: newer, line, has, lacks: middle });
      }
    }
    return origins;
  }

  commit(id: string | undefined): GraphCommit | undefined {
    return id === undefined ? undefined : this.#commits.get(id);
  }

  /** Where a shallow clone ends, a commit seems to have written all that it holds. */
  gapAt(origin: GraphCommit | undefined): Gap | undefined {
    if (!origin) return "uncommitted";
    return origin.parents.length === 0 && this.#shallowCommits().includes(origin.commit) ? "shallow" : undefined;
  }

  isShallow(): boolean {
    return this.#shallowCommits() !== "";
  }

  /** Each node's attributes, as written. This is no full parse, so what is found through it is checked against its hash. */
  nodes(commit: string): Map<string, string> {
    const nodes = new Map<string, string>();
    for (const [, quoted, bare = "", attributes = ""] of this.#graph(commit).toString().matchAll(NODE)) {
      nodes.set(quoted?.replaceAll('\\"', '"') ?? bare, attributes);
    }
    return nodes;
  }

  /** The first node that holds a hash. */
  nodeWith(commit: string, hash: string): string | undefined {
    if (this.#named?.commit !== commit) {
      const pairs = [...this.nodes(commit)].flatMap(([name, text]) =>
        Array.from(text.matchAll(/[0-9a-f]{64}/g), ([found]) => [found, name] as const),
      );
      this.#named = { commit, byHash: new Map(pairs.reverse()) };
    }
    return this.#named.byHash.get(hash);
  }

  #lineFrom(start: GraphCommit): GraphCommit[] {
    const line: GraphCommit[] = [];
    for (let at: GraphCommit | undefined = start; at; at = this.commit(at.parents[0])) line.push(at);
    return line;
  }

  #split(commit: string, stored: readonly StoredHash[]): [held: StoredHash[], others: StoredHash[]] {
    const graph = this.#graph(commit);
    const hashes = stored.length > FEW_HASHES ? new Set(graph.toString("latin1").match(/[0-9a-f]{64}/g)) : undefined;
    const nodes = stored.some(({ node }) => node !== undefined) ? this.nodes(commit) : undefined;
    const parts: [StoredHash[], StoredHash[]] = [[], []];
    for (const entry of stored) {
      const { hash, node } = entry;
      const held = node === undefined ? (hashes?.has(hash) ?? graph.includes(hash)) : nodes?.get(node)?.includes(hash);
      parts[held ? 0 : 1].push(entry);
    }
    return parts;
  }

  #graph(commit: string): Buffer {
    let graph = this.#graphs.get(commit) ?? readFiles(this.#root, [[commit, this.#path]])[0] ?? Buffer.alloc(0);
    if (graph[0] === 0xff || graph[0] === 0xfe) graph = Buffer.from(decodeText(graph, this.#path));
    this.#graphs.delete(commit);
    this.#graphs.set(commit, graph);
    for (const oldest of this.#graphs.keys()) if (this.#graphs.size > GRAPHS_AT_ONCE) this.#graphs.delete(oldest);
    return graph;
  }

  #shallowCommits(): string {
    if (this.#shallow === undefined) {
      const path = gitSync(this.#root, ["rev-parse", "--git-path", "shallow"]).toString().trimEnd();
      const file = resolve(this.#root, path);
      this.#shallow = existsSync(file) ? readFileSync(file, "utf8") : "";
    }
    return this.#shallow;
  }
}

/** Files of any commits in one call, without listing their trees. Undefined where there is none. */
export function readFiles(
  root: string,
  files: readonly (readonly [commit: string, path: string])[],
): (Buffer | undefined)[] {
  if (files.length === 0) return [];
  const input = files.map(([commit, path]) => `${commit}:./${/[\r\n]|^\.\.\//.test(path) ? "?" : path}\n`).join("");
  const output = gitSync(root, ["cat-file", "--batch", "--buffer"], { input });
  let at = 0;
  return files.map(() => {
    const start = output.indexOf(0x0a, at) + 1;
    const [, type, size] = /^[0-9a-f]+ (\w+) (\d+)\n$/.exec(output.toString("latin1", at, start)) ?? [];
    at = size === undefined ? start : start + Number(size) + 1;
    return type === "blob" ? output.subarray(start, at - 1) : undefined;
  });
}

export function byOrigin<T extends { readonly origin: GraphCommit | undefined }>(
  reviews: readonly T[],
): Map<T["origin"], T[]> {
  const groups = new Map<T["origin"], T[]>();
  for (const review of reviews) {
    const group = groups.get(review.origin) ?? [];
    groups.set(review.origin, group);
    group.push(review);
  }
  return groups;
}

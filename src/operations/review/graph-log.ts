import { existsSync, readFileSync } from "node:fs";
import { posix, resolve } from "node:path";
import { remembered } from "../../core/model/remembered.ts";
import { decodeText } from "../../core/syntax/text.ts";
import type { Source } from "../../system/files/source.ts";
import { fieldsOf, gitSync, runGitSync } from "../../system/git/git.ts";
import type { PastFiles } from "../../system/git/past-files.ts";
import { graphDelta, type GraphDelta, type Hashes } from "./graph-delta.ts";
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

/** What changed from one version to a later one. */
export interface GraphStep extends GraphDelta {
  /** Where each hash stands that only the later version has, by `idOf`. */
  readonly brought: ReadonlyMap<string, string>;
}

const GRAPHS_AT_ONCE = 8;
const FEW_HASHES = 40;
const READ_AHEAD = 4;
/** Where the versions of the file come to more than this, a few hashes are found by halving. */
const MOST_WALKED_BYTES = 256 * 2 ** 20;

const idOf = ({ hash, node }: StoredHash): string => (node === undefined ? hash : `${hash} ${node}`);

/** The history of one graph file. Each version is compared with the one before it at most once, and only when needed. */
export class GraphLog {
  readonly head: string;
  /** The last commit that changed the file. */
  readonly tip: GraphCommit | undefined;
  readonly #source: Source;
  readonly #files: PastFiles;
  readonly #path: string;
  readonly #commits = new Map<string, GraphCommit>();
  readonly #graphs = new Map<string | undefined, Promise<Buffer>>();
  readonly #steps = new Map<GraphCommit | undefined, GraphStep[]>();
  readonly #hasTerms = new Map<GraphCommit, boolean>();
  readonly #isMove = new WeakMap<GraphCommit, boolean>();
  readonly #present: Buffer;
  #shallow: string | undefined;

  /** `present` is the text of the file in `source`. */
  constructor(source: Source, files: PastFiles, path: string, present: string) {
    this.#source = source;
    this.#files = files;
    this.#path = path;
    this.#present = Buffer.from(present);
    this.head = source.commit ?? "HEAD";
    // It fails on a branch with no commit yet, whose history is empty.
    const list = ["rev-list", "--parents", "--encoding=UTF-8", "--format=%aN%x00%aE%x00%aI", this.head, "--", path];
    const { stdout } = runGitSync(source.root, list);
    for (const [, ids = "", details = ""] of stdout.toString().matchAll(/^commit (.+)\n(.*)\n/gm)) {
      const [commit = "", ...parents] = ids.split(" ");
      const [author = "", email = "", date = ""] = details.split("\0");
      this.#commits.set(commit, { commit, parents, author, email, date });
    }
    [this.tip] = this.#commits.values();
  }

  /**
   * The commit that last brought each hash in, followed through merges to its branch. The hashes must be in `from`, by
   * default the present file. One that no commit has yet is left out.
   */
  async origins<T extends StoredHash>(stored: readonly T[], from?: GraphCommit): Promise<Map<T, GraphCommit>> {
    const found = new Map<string, GraphCommit | undefined>();
    const walks: [GraphCommit | undefined, Set<string>][] = [[from, new Set(stored.map(idOf))]];
    if (!from && this.tip) await this.#skipAhead(walks);
    for (let walk = walks.pop(); walk; walk = walks.pop()) {
      const [, wanted] = walk;
      for (let [at] = walk; wanted.size > 0; [at] = this.parentsOf(at)) {
        const [first, ...others] = this.#steps.get(at) ?? (await this.stepsTo(at));
        const brought = first?.brought ?? wanted;
        const [few, many] = brought.size < wanted.size ? [brought, wanted] : [wanted, brought];
        let own = [...few.keys()].filter((id) => many.has(id));
        for (const id of own) wanted.delete(id);
        for (const [index, other] of others.entries()) {
          walks.push([this.parentsOf(at)[index + 1], new Set(own.filter((id) => !other.brought.has(id)))]);
          own = own.filter((id) => other.brought.has(id));
        }
        for (const id of first ? own : await this.#heldBy(at, own)) found.set(id, at);
      }
    }
    return new Map(
      stored.flatMap((entry) => [found.get(idOf(entry))].flatMap((at) => (at ? [[entry, at] as const] : []))),
    );
  }

  /** Undefined stands for the present file. */
  parentsOf(at: GraphCommit | undefined): GraphCommit[] {
    return (at ? at.parents.map((id) => this.#commits.get(id)) : [this.tip]).filter((parent) => parent !== undefined);
  }

  /** What changed since each of its parents. */
  async stepsTo(at: GraphCommit | undefined): Promise<readonly GraphStep[]> {
    const known = this.#steps.get(at);
    if (known) return known;
    const parents = this.parentsOf(at);
    const reads = Promise.all([this.#graph(at), ...parents.map((parent) => this.#graph(parent))]);
    // Git unpacks the next versions while these are compared.
    let [next] = at ? parents : [];
    for (let count = 0; next && count < READ_AHEAD && !this.#steps.has(next); count++) {
      [next] = this.parentsOf(next);
      if (next) this.#graph(next).catch(() => undefined);
    }
    const [after, ...before] = await reads;
    const steps = before.map((graph) => stepOf(graphDelta(graph, after)));
    this.#steps.set(at, steps);
    return steps;
  }

  /** Where a shallow clone ends, or the case came to this folder, a commit seems to have written all that it holds. */
  gapAt(origin: GraphCommit | undefined): Gap | undefined {
    if (!origin) return "uncommitted";
    if (origin.parents.length > 0) return undefined;
    if (this.#shallowCommits().includes(origin.commit)) return "shallow";
    return remembered(this.#isMove, origin, () => this.#removesGraph(origin)) ? "moved" : undefined;
  }

  isShallow(): boolean {
    return this.#shallowCommits() !== "";
  }

  async hasTerms(at: GraphCommit): Promise<boolean> {
    const has =
      this.#hasTerms.get(at) ?? /\bterms"?\s*=\s*"?[0-9a-f]{64}/.test((await this.#graph(at)).toString("latin1"));
    this.#hasTerms.set(at, has);
    return has;
  }

  /** The node that held a `sha` in the commit that brought it. */
  async nodeWith(origin: GraphCommit, hash: string): Promise<string | undefined> {
    const [step] = await this.stepsTo(origin);
    if (step) return step.brought.get(hash);
    const text = (await this.#graph(origin)).toString();
    const end = text.indexOf(hash);
    const line = Buffer.from(`${text.slice(text.lastIndexOf("\n", end) + 1, end)}${hash}"]`);
    return [...graphDelta(Buffer.alloc(0), line).after].find(([, { sha }]) => sha === hash)?.[0];
  }

  /** Starts the walk for each of a few hashes where it came in. Of a hash that came in twice, this may find either time. */
  async #skipAhead(walks: [GraphCommit | undefined, Set<string>][]): Promise<void> {
    const wanted = walks[0]?.[1] ?? new Set<string>();
    const line: GraphCommit[] = [];
    for (let at = this.tip; at; [at] = this.parentsOf(at)) line.push(at);
    const isLong = line.length * this.#present.length > MOST_WALKED_BYTES;
    if (!isLong || wanted.size * Math.log2(line.length) > line.length) return;
    // Terms often return to an earlier value, so they are never skipped.
    for (const hash of [...wanted].filter((id) => !id.includes(" "))) {
      const holds = async (index: number): Promise<boolean> => (await this.#graph(line[index])).includes(hash);
      if (!(await holds(0))) continue;
      let [has, lacks] = [0, line.length];
      while (lacks - has > 1) {
        // The oldest version is tried first: many reviews are as old as the case.
        const middle = lacks === line.length ? lacks - 1 : (has + lacks) >> 1;
        if (await holds(middle)) has = middle;
        else lacks = middle;
      }
      wanted.delete(hash);
      walks.push([line[has], new Set([hash])]);
    }
  }

  /** The oldest version gets no credit for a hash that it lacks, whatever the comparisons may have missed. */
  async #heldBy(at: GraphCommit | undefined, ids: readonly string[]): Promise<string[]> {
    const graph = await this.#graph(at);
    const hashes = ids.length > FEW_HASHES ? new Set(graph.toString("latin1").match(/[0-9a-f]{64}/g)) : undefined;
    return ids.filter((id) => hashes?.has(id.slice(0, 64)) ?? graph.includes(id.slice(0, 64)));
  }

  #graph(at: GraphCommit | undefined): Promise<Buffer> {
    if (!at) return Promise.resolve(this.#present);
    const graph = this.#graphs.get(at.commit) ?? this.#read(at.commit);
    this.#graphs.delete(at.commit);
    this.#graphs.set(at.commit, graph);
    for (const oldest of this.#graphs.keys()) if (this.#graphs.size > GRAPHS_AT_ONCE) this.#graphs.delete(oldest);
    return graph;
  }

  async #read(commit: string): Promise<Buffer> {
    const graph = (await this.#files.read(commit, this.#path)) ?? Buffer.alloc(0);
    return graph[0] === 0xff || graph[0] === 0xfe ? Buffer.from(decodeText(graph, this.#path)) : graph;
  }

  #removesGraph({ commit }: GraphCommit): boolean {
    const args = ["diff-tree", "-r", "-m", "-z", "--name-only", "--no-renames", "--diff-filter=D", commit];
    const removed = fieldsOf(runGitSync(this.#source.root, args).stdout.toString());
    return removed.some((path) => posix.basename(path) === this.#path);
  }

  #shallowCommits(): string {
    if (this.#shallow === undefined) {
      const { root } = this.#source;
      const file = resolve(root, gitSync(root, ["rev-parse", "--git-path", "shallow"]).toString().trimEnd());
      this.#shallow = existsSync(file) ? readFileSync(file, "utf8") : "";
    }
    return this.#shallow;
  }
}

function stepOf(delta: GraphDelta): GraphStep {
  const idsIn = (entries: ReadonlyMap<string, Hashes>): Map<string, string> => {
    const ids = new Map<string, string>();
    for (const [key, { sha, terms }] of entries) {
      if (sha !== undefined) ids.set(sha, key);
      if (terms !== undefined) ids.set(idOf({ hash: terms, node: key }), key);
    }
    return ids;
  };
  const brought = idsIn(delta.after);
  for (const id of idsIn(delta.before).keys()) brought.delete(id);
  return { ...delta, brought };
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

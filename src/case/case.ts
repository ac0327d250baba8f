import { diagnosticsOf, failOnAny, type Diagnostic } from "../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../core/model/graph.ts";
import type { Item } from "../core/model/item.ts";
import { NO_OTHER_KEYS } from "../core/model/keys.ts";
import { Amended, type Lookup } from "../core/model/lookup.ts";
import { Reviews } from "../core/model/reviews.ts";
import { isTopClaim } from "../core/score/verdict.ts";
import type { Source } from "../system/files/source.ts";
import { openEvidence, type Lasting } from "./evidence/context.ts";
import type { EvidenceContext, ResolvedReference } from "./evidence/types.ts";
import { hashItems, type Hashed } from "./hashes.ts";
import { openProject, Project, type ReadItems } from "./project/project.ts";
import type { Runtime, Workspace } from "./project/workspace.ts";

/** Which faults of the graph file work can go on with. With `shape`, it may have a cycle; with `any`, be missing. */
export type Tolerance = "none" | "shape" | "any";

export interface CaseParts {
  /** As the caller gave it, for opening other revisions. */
  readonly workspace: Workspace;
  /** The workspace's, under this case's policy. */
  readonly runtime: Runtime;
  readonly project: Project;
  /** How messages name the revision, if it is not the one that the user is working on. */
  readonly label?: string | undefined;
  readonly lasting?: Lasting | undefined;
}

interface Contents extends Omit<Hashed, "hashes" | "references"> {
  readonly references: Lookup<readonly ResolvedReference[]>;
  readonly items: ReadonlyMap<string, Item>;
  readonly faults: readonly Diagnostic[];
  readonly reviews: Reviews;
}

/**
 * A snapshot of an assurance case, seen from one of its two graphs. `openCase` makes one. It reads the items on the
 * first `read`, and keeps all that is worked out from them. A file that changes afterwards needs a new one.
 */
export class Case implements CaseParts {
  readonly workspace: Workspace;
  readonly runtime: Runtime;
  readonly project: Project;
  readonly label: string | undefined;
  /** Shared with the other graph. */
  readonly context: EvidenceContext;
  readonly #closeEvidence: (() => Promise<void>) | undefined;
  readonly #kept = new Map<string, unknown>();
  #contents: Contents | undefined;

  constructor({ workspace, runtime, project, label, lasting }: CaseParts, context?: EvidenceContext) {
    this.workspace = workspace;
    this.runtime = runtime;
    this.project = project;
    this.label = label;
    const { source, settings } = project;
    const evidence = context ? { context, close: undefined } : openEvidence({ source, settings, runtime }, lasting);
    this.context = evidence.context;
    this.#closeEvidence = evidence.close;
  }

  /** In graph order. After a lenient `read`, a broken item has a stand-in here. */
  get items(): ReadonlyMap<string, Item> {
    return this.#read.items;
  }

  /** What keeps items from being read. Only a lenient `read` leaves any. */
  get faults(): readonly Diagnostic[] {
    return this.#read.faults;
  }

  /** An item that is broken, or has a reference that cannot be resolved, counts as unreviewed. */
  get reviews(): Reviews {
    return this.#read.reviews;
  }

  /** Those behind `reviews.hashOf`. An item is absent if it has none, or one that cannot be resolved. */
  get references(): Contents["references"] {
    return this.#read.references;
  }

  /** About references that cannot be resolved. */
  get problems(): readonly Diagnostic[] {
    return this.#read.problems;
  }

  /** The items for which the lock and the mirror stand in for a remote source. */
  get onCopy(): readonly string[] {
    return this.#read.onCopy;
  }

  /** In graph order. A broken item without children may as well be prose or a defeater. */
  get topClaims(): readonly string[] {
    const { graph } = this.project;
    const isKnown = ({ name, isBroken }: Item): boolean => !isBroken || graph.linksFrom(name).length > 0;
    return this.once("top claims", () =>
      [...this.items.values()].filter((item) => isTopClaim(graph, item) && isKnown(item)).map(({ name }) => name),
    );
  }

  /** False if the graph file is not there at all, as before the change that starts a case. */
  get exists(): boolean {
    const { source, graphPath, stored } = this.project;
    if (stored.isRead) return true;
    try {
      return source.size(graphPath) >= 0;
    } catch (error) {
      // A file that is there but cannot be read must not pass for an absent one.
      return diagnosticsOf(error).some(({ code }) => code !== "missing-file");
    }
  }

  /** Reads every item and resolves what it cites. It fails on a broken item, unless it is `lenient`. */
  async read({ lenient = false } = {}): Promise<this> {
    const read = await this.once("items", () => this.project.tryItems());
    if (!lenient) this.#failOn(read.faults);
    this.#contents = await this.once("contents", () => this.#resolve(read));
    return this;
  }

  /** The case with only these items read, for work that must not wait for the others. They count as unreviewed. */
  async only(names: Iterable<string>): Promise<Case> {
    const read = await this.project.tryItems(names);
    this.#failOn(read.faults);
    const part = new Case(this, this.context);
    part.#contents = await this.#resolve(read);
    return part;
  }

  /**
   * A new case over `source`, read leniently, for which only these items are read again. The caller answers for all
   * else being unchanged, and names every item that has a fault, a problem or a remote reference. It closes both cases.
   */
  async reread(source: Source, changed: ReadonlySet<string>, lasting?: Lasting): Promise<Case> {
    const { settings, kind, stored, itemFiles, graph } = this.project;
    source.allowFolders(settings.allowed_folders);
    const project = new Project(source, settings, kind, stored, itemFiles);
    const next = new Case({ workspace: this.workspace, runtime: this.runtime, label: this.label, project, lasting });
    try {
      const names = changed.size > 1 ? graph.names().filter((name) => changed.has(name)) : [...changed];
      const read = await project.tryItems(names);
      const { hashes, references, ...rest } = await hashItems(project, read.items, next.context);
      const items = new Map(this.items);
      for (const [name, item] of withStandIns(project, read.items, names)) items.set(name, item);
      const contents: Contents = {
        ...rest,
        items,
        faults: read.faults,
        references: new Amended(this.references, names, references),
        reviews: this.reviews.with(names, hashes),
      };
      next.#kept.set("items", contents).set("contents", contents);
      return await next.read({ lenient: true });
    } catch (error) {
      await next.close();
      throw error;
    }
  }

  /** Fails, with the faults of the items too, if the graph file is worse than the work can go on with. */
  async require(tolerance: Tolerance = "none"): Promise<this> {
    const { faults, isRead } = this.project.stored;
    if (faults.length === 0 || tolerance === "any" || (tolerance === "shape" && isRead)) return this;
    this.#failOn([...faults, ...(await this.project.tryItems()).faults]);
    return this;
  }

  /** The same snapshot, seen from the other graph, if there is one. It is closed with this one. */
  async other(tolerance?: Tolerance): Promise<Case | undefined> {
    const graph = this.project.kind === "main" ? "needs" : "main";
    const { source } = this.project;
    if (!source.exists(GRAPH_FILES[graph])) return undefined;
    const open = async (): Promise<Case> => {
      const parts = { workspace: { ...this.workspace, graph }, project: await openProject(source, graph) } as const;
      return new Case({ ...parts, runtime: this.runtime, label: this.label }, this.context);
    };
    return (await this.once("other graph", open)).require(tolerance);
  }

  /** This graph and, if there is one, the other. */
  async graphs(): Promise<Case[]> {
    const other = await this.other();
    return other ? [this, other] : [this];
  }

  /** Works something out from this snapshot when it is first asked for, and keeps it. */
  once<T>(key: string, make: () => T): T {
    if (!this.#kept.has(key)) this.#kept.set(key, make());
    return this.#kept.get(key) as T;
  }

  /** Ends the plugins. A reference's content cannot be read afterwards. */
  async close(): Promise<void> {
    await this.#closeEvidence?.();
  }

  /** Without the label, the reader would look for the fault in the work tree. */
  labelled(fault: Diagnostic): Diagnostic {
    return this.label === undefined ? fault : { ...fault, message: `in ${this.label}: ${fault.message}` };
  }

  get #read(): Contents {
    if (!this.#contents) throw new Error("the case was used before its items were read");
    return this.#contents;
  }

  #failOn(faults: readonly Diagnostic[]): void {
    failOnAny(faults.map((fault) => this.labelled(fault)));
  }

  async #resolve({ items, faults }: ReadItems): Promise<Contents> {
    const { project, context } = this;
    const { hashes, ...resolved } = await hashItems(project, items, context);
    const all = faults.length === 0 ? items : withStandIns(project, items, project.graph.names());
    return { ...resolved, items: all, faults, reviews: new Reviews(project.graph, hashes) };
  }
}

function withStandIns(project: Project, items: ReadonlyMap<string, Item>, names: readonly string[]): Map<string, Item> {
  const standIn = (name: string): Item => ({
    ...{ name, path: project.locate(name) ?? project.graphPath, text: "", frontmatter: "", frontmatterLine: 1 },
    ...{ textLine: 1, otherKeys: NO_OTHER_KEYS, normative: true, references: [], evidence: [], isBroken: true },
  });
  return new Map(names.map((name) => [name, items.get(name) ?? standIn(name)]));
}

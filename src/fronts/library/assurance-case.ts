import type { Case } from "../../case/case.ts";
import { keepingFetches } from "../../case/evidence/context.ts";
import { INDEX, openCase as openSnapshot, openSource, type CaseOptions } from "../../case/open.ts";
import { hasStaleTerms } from "../../case/terms.ts";
import { fail, problem, SuretyError, type Diagnostic } from "../../core/model/diagnostic.ts";
import type { Item, ItemKeys } from "../../core/model/item.ts";
import { weightOf } from "../../core/score/combine.ts";
import { perform, type Performed, type Planned } from "../../operations/operation.ts";
import { FrozenSource } from "../../system/files/cache.ts";
import { Overlay } from "../../system/files/overlay.ts";
import { projectPath } from "../../system/files/paths.ts";
import { withWriteLock } from "../../system/files/transaction.ts";
import { unifiedDiff } from "../../system/files/unified-diff.ts";
import { checkedCall, type EditName, type InputOf, type OutputOf, type QuestionName } from "./operations.ts";
import { withSuretyErrors, workspaceAt, type ProjectOptions } from "./workspace.ts";

export interface OpenOptions extends ProjectOptions {
  /** A branch, tag or commit, in place of the work tree. */
  readonly revision?: string;
  /** What is staged, in place of the work tree. */
  readonly staged?: boolean;
  /** Text that takes the place of files, by their paths from the root. Null hides a file. */
  readonly unsaved?: Readonly<Record<string, string | null>>;
}

export interface CallOptions {
  /** Stops this call alone. */
  readonly signal?: AbortSignal;
}

export interface CaseItem extends ItemKeys, Pick<Item, "name" | "path" | "text" | "otherKeys"> {
  /** Whether its text and all that it cites are as they were reviewed. */
  readonly reviewed: boolean;
  /** Under `strict`, the same for its terms. */
  readonly termsReviewed?: boolean;
  /** Its file cannot be read, so only its name and links are known. `faults` says why. */
  readonly broken: boolean;
  readonly parents: readonly string[];
  readonly children: readonly string[];
}

export interface CaseLink {
  readonly parent: string;
  readonly child: string;
  readonly weight: number;
  /** False for a suspect link. */
  readonly reviewed: boolean;
}

/** Null where there is no file. */
export interface ChangedFile {
  readonly path: string;
  readonly before: Uint8Array | null;
  readonly after: Uint8Array | null;
}

/** An edit that has been worked out, and not yet written. */
export interface PlannedEdit<Output> {
  readonly output: Output;
  readonly warnings: readonly Diagnostic[];
  readonly files: readonly ChangedFile[];
  /** As a unified diff. */
  diff(): string;
  /** Writes all of it or none. It refuses if a file that the edit read is no longer as this case has it. */
  apply(): Promise<void>;
}

type Ask<Name extends QuestionName> = (input?: InputOf<Name>, options?: CallOptions) => Promise<OutputOf<Name>>;
type Rest<Name extends QuestionName, Given extends string> = Omit<InputOf<Name>, Given>;

/** A snapshot of a case. After a change, open a new one. */
export interface AssuranceCase {
  /** By name, in graph order. */
  readonly items: ReadonlyMap<string, CaseItem>;
  readonly links: readonly CaseLink[];
  readonly topClaims: readonly string[];
  /** What keeps items from being read. While there is any, whatever needs every item rejects, as its command does. */
  readonly faults: readonly Diagnostic[];
  /** About references that cannot be resolved. */
  readonly problems: readonly Diagnostic[];
  /** What awaits review, with what changed in each, as `review --show` lists it. */
  readonly reviews: Ask<"pending-reviews">;
  readonly scores: Ask<"score">;
  /** What `lint` finds. */
  findings(input?: Rest<"lint", "staged">, options?: CallOptions): Promise<readonly Diagnostic[]>;
  explain(item: string, input?: Rest<"explain", "item">, options?: CallOptions): Promise<OutputOf<"explain">>;
  /** From a revision to this case. */
  diff(from: string, input?: Rest<"diff", "from">, options?: CallOptions): Promise<OutputOf<"diff">>;
  readonly publish: Ask<"publish">;
  export(input: InputOf<"export">, options?: CallOptions): Promise<OutputOf<"export">>;
  /** Any operation that leaves the case as it is. */
  run<Name extends QuestionName>(name: Name, input: InputOf<Name>, options?: CallOptions): Promise<OutputOf<Name>>;
  /** Works an edit out. Nothing is written until it is applied. */
  edit<Name extends EditName>(
    name: Name,
    input: InputOf<Name>,
    options?: CallOptions,
  ): Promise<PlannedEdit<OutputOf<Name>>>;
  /** Ends the project's plugins, which would keep the program running. */
  close(): Promise<void>;
}

/** Reads the case whose graph file is in `root`. A broken item does not stop it; a faulty graph or settings file does. */
export function openCase(root: string, options: OpenOptions = {}): Promise<AssuranceCase> {
  return withSuretyErrors(async () => {
    const { revision, staged, unsaved = {} } = options;
    if (staged && revision !== undefined) fail("usage", "revision and staged contradict each other", "leave one out");
    const closed = new AbortController();
    const workspace = workspaceAt(root, {
      ...options,
      signal: AbortSignal.any([closed.signal, options.signal ?? []].flat()),
    });
    // Frozen, so that an edit records a review of what this case showed, not of what the disk holds by then.
    const source = new Overlay(new FrozenSource(await openSource(workspace.root, staged ? INDEX : revision)));
    for (const [path, text] of Object.entries(unsaved))
      source.replaced.set(projectPath(workspace.root, path), text === null ? null : Buffer.from(text));
    const where = { at: source, label: staged ? "the index" : revision, lasting: keepingFetches(new Map()) };
    const open = await openSnapshot(workspace, { ...where, tolerate: "shape" });
    const close = (): Promise<void> =>
      open.close().finally(() => {
        closed.abort(new SuretyError([problem("usage", "the case is closed", "open it again")]));
        source.close();
      });
    try {
      await (await open.require()).read({ lenient: true });
    } catch (error) {
      await close();
      throw error;
    }
    return adapt(open, where, close, Object.keys(unsaved).length > 0);
  });
}

function adapt(open: Case, where: CaseOptions, close: () => Promise<void>, hasUnsaved: boolean): AssuranceCase {
  const { workspace, project, reviews } = open;

  async function call(
    name: string,
    given: unknown,
    isEdit: boolean,
    signal?: AbortSignal,
  ): Promise<Performed<unknown>> {
    const signals = [workspace.runtime.signal ?? [], signal ?? []].flat();
    for (const one of signals) one.throwIfAborted();
    const { operation, input } = await checkedCall(name, given, isEdit);
    if (hasUnsaved && (name === "publish" || name === "export"))
      fail("usage", `${name} names a commit, and unsaved text is in none`, "save the files, and open the case again");
    const { at, network = "fetch", ...policy } = operation.policy?.(input) ?? {};
    if (!isEdit && !signal && at === undefined && network === "fetch")
      return { output: await operation.run(open, input, workspace.runtime.signal), warnings: [] };
    // A second case over the same files: it has a policy and a signal of its own, and its warnings are this call's alone.
    const own = { ...workspace, runtime: { ...workspace.runtime, signal: AbortSignal.any(signals) } };
    const options: CaseOptions = { ...policy, network, ...(at === undefined ? where : { at }) };
    return perform({ policy: () => options, run: (...args) => operation.run(...args) }, own, input);
  }

  const run: AssuranceCase["run"] = async (name, input, { signal } = {}) =>
    (await withSuretyErrors(() => call(name, input, false, signal))).output as never;

  return {
    items: new Map(Array.from(open.items, ([name, item]) => [name, itemOf(open, item)])),
    links: project.graph.links.map((link) => {
      return { parent: link.parent, child: link.child, weight: weightOf(link), reviewed: reviews.isSound(link) };
    }),
    topClaims: open.topClaims,
    faults: open.faults,
    problems: open.problems,
    reviews: (input = {}, options) => run("pending-reviews", input, options),
    scores: (input = {}, options) => run("score", input, options),
    findings: async (input = {}, options) => (await run("lint", input, options)).findings,
    explain: (item, input, options) => run("explain", { ...input, item }, options),
    diff: (from, input, options) => run("diff", { ...input, from }, options),
    publish: (input = {}, options) => run("publish", input, options),
    export: (input, options) => run("export", input, options),
    run,
    async edit(name, input, { signal } = {}) {
      const { output: planned, warnings } = await withSuretyErrors(() => call(name, input, true, signal));
      const { output, changes } = planned as Planned<never>;
      const files = changes.files();
      const apply = (): Promise<void> =>
        withSuretyErrors(() => withWriteLock(workspace.root, (write) => write(changes)));
      return { output, warnings, files, diff: () => unifiedDiff(files), apply };
    },
    close,
  };
}

function itemOf(open: Case, item: Item): CaseItem {
  const { graph, settings } = open.project;
  const { frontmatter, frontmatterLine, textLine, isBroken = false, ...keys } = item;
  return {
    // A copy, so that a caller who changes it changes no score.
    ...structuredClone(keys),
    reviewed: open.reviews.isReviewed(item.name),
    ...(settings.strict && { termsReviewed: !isBroken && !hasStaleTerms(open, item) }),
    broken: isBroken,
    parents: graph.parentsOf(item.name),
    children: graph.childrenOf(item.name),
  };
}

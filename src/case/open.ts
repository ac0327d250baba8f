import { openWorkTree } from "../system/files/journal.ts";
import { SourceWrapper, type Source } from "../system/files/source.ts";
import { WorkTree } from "../system/files/work-tree.ts";
import { Case, type Tolerance } from "./case.ts";
import type { Lasting } from "./evidence/context.ts";
import { openProject } from "./project/project.ts";
import { quietLog, type Runtime, type Workspace } from "./project/workspace.ts";

/** What is staged; in a hook, what is about to be committed. */
export const INDEX = Symbol("the index");

const NO_FILES = Symbol("no files");

/** The whole policy under which a case is read. Validators never run until a score is asked for. */
export interface CaseOptions {
  /** Any name of a commit, `INDEX`, or a source that the caller closes. The work tree by default. */
  readonly at?: string | typeof INDEX | typeof NO_FILES | Source | undefined;
  /** How messages name that revision. */
  readonly label?: string | undefined;
  /** With `locked`, remote references come from the lock if there is one. --offline always means `never`. */
  readonly network?: "fetch" | "locked" | "never" | undefined;
  /** With false, none of the project's code runs, whatever the workspace allows. */
  readonly plugins?: boolean | undefined;
  /** Warnings show only with --verbose. */
  readonly quiet?: boolean | undefined;
  readonly tolerate?: Tolerance | undefined;
  /** What this case shares with earlier and later ones, such as fetches. */
  readonly lasting?: Lasting | undefined;
}

/** Opens an empty case, for work that needs only its workspace. Nothing in the work tree can delay or stop that. */
export const WORKSPACE_ONLY: CaseOptions = { at: NO_FILES, tolerate: "any" };

/** The one way to a case, at any revision. The caller closes it. */
export async function openCase(workspace: Workspace, options: CaseOptions = {}): Promise<Case> {
  workspace.runtime.signal?.throwIfAborted();
  const { at, label, tolerate, lasting } = options;
  const source = await openSource(workspace.root, at);
  const project = await openProject(source, workspace.graph);
  const open = new Case({ workspace, runtime: runtimeFor(workspace, source, options), project, label, lasting });
  if (source !== at)
    open.context.once(
      "revision",
      () => source,
      () => source.close(),
    );
  return open.require(tolerate);
}

/** As `openCase`, for as long as `work` lasts. */
export async function readCase<T>(
  workspace: Workspace,
  work: (open: Case) => T | Promise<T>,
  options?: CaseOptions,
): Promise<T> {
  const open = await openCase(workspace, options);
  try {
    return await work(open);
  } finally {
    await open.close();
  }
}

class EmptySource extends SourceWrapper {
  override exists(): boolean {
    return false;
  }
}

export async function openSource(root: string, at: CaseOptions["at"] = openWorkTree(root)): Promise<Source> {
  if (typeof at === "object") return at;
  if (at === NO_FILES) return new EmptySource(new WorkTree(root));
  const revisions = new (await import("../system/git/revisions.ts")).Revisions(root);
  return at === INDEX ? revisions.openIndex() : revisions.open(at);
}

function runtimeFor({ runtime }: Workspace, source: Source, { network, plugins = true, quiet }: CaseOptions): Runtime {
  const isLocked = network === "locked" && source.exists("surety.lock");
  const { log } = runtime;
  return {
    ...runtime,
    offline: runtime.offline === true || network === "never" || isLocked,
    plugins: runtime.plugins && plugins,
    // That an item rests on the lock is no news to a caller who asked for it.
    log: quiet ? quietLog(log) : isLocked ? quietLog(log, (diagnostic) => log.report(diagnostic)) : log,
  };
}

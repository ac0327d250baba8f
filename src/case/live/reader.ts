import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Item, Reference } from "../../core/model/item.ts";
import { computeScores, updateScores } from "../../core/score/score.ts";
import { openWorkTree, writeStateOf } from "../../system/files/journal.ts";
import { gitTop, isWithin, projectPath } from "../../system/files/paths.ts";
import type { Case } from "../case.ts";
import { keepingFetches, type Lasting } from "../evidence/context.ts";
import { LOCK_FILE } from "../evidence/remote/lock.ts";
import { openCase } from "../open.ts";
import { PLUGIN_FOLDER } from "../plugins/files.ts";
import { SETTINGS_FILE } from "../project/settings.ts";
import type { Workspace } from "../project/workspace.ts";
import { scoreInput, scoringFaults, warnOfUnusedKeys, type Scoring } from "../scores.ts";
import type { Changes, Disk } from "./disk.ts";
import { gitFiles } from "./git-files.ts";
import { openCachedTree, WithUnsaved, type UnsavedFiles } from "./sources.ts";
import { folderModules } from "./validator-inputs.ts";
import type { Validators } from "./validators.ts";

export interface Reading {
  readonly open: Case;
  /** A broken item counts as unreviewed, and a validator that has yet to run as 0. It is `lenient` if there are faults. */
  readonly scoring: Scoring;
}

/** So that a run of saves does not ask a remote source each time. */
const FETCH_MS = 60_000;
/** What is made of the list of files alone. */
const LISTINGS = new Set(["listed-files", "folded-files"]);
/** Each reads the one file at its `path`. */
const ONE_FILE_TYPES = new Set(["file", "lines", "section", "symbol", "value"]);

/** Which items a change to a file bears on. It is only added to: reading an item needlessly does no harm. */
class Dependents {
  /** The settings, the graph file, Git's files: a change to one may bear on any item. */
  readonly #shared: ReadonlySet<string>;
  readonly #byPath = new Map<string, Set<string>>();
  /** Items with a glob, a module, a remote source or the like. They are read again after every change. */
  readonly #always = new Set<string>();

  constructor(shared: ReadonlySet<string>) {
    this.#shared = shared;
  }

  add({ name, path, references, isBroken }: Item, open: Case): void {
    const isOneFile = (cited: Reference): boolean => ONE_FILE_TYPES.has(cited.type) && typeof cited.path === "string";
    const isResolved = references.length === 0 || open.references.has(name);
    const isKnown = !isBroken && isResolved && references.every(isOneFile);
    if (isKnown) this.#always.delete(name);
    else this.#always.add(name);
    const cited = isKnown ? references.map((one) => projectPath(open.project.source.root, one.path as string)) : [];
    for (const file of [path, ...cited])
      this.#byPath.set(file, (this.#byPath.get(file) ?? new Set<string>()).add(name));
  }

  /** Undefined if the changes may bear on any item. */
  of(changes: Changes): Set<string> | undefined {
    const names = new Set(this.#always);
    for (const [path, change] of changes) {
      if (change === "made" || change === "removed" || this.#shared.has(path) || isGitSetting(path)) return undefined;
      // The search for items may have looked into other markdown, to see whether it is a published page.
      if (path.endsWith(".md") && !this.#byPath.has(path)) return undefined;
      for (const name of this.#byPath.get(path) ?? []) names.add(name);
    }
    return names;
  }
}

export function isGitSetting(path: string): boolean {
  return /\.git(?:ignore|attributes)$/.test(path);
}

/** Reads and scores the case after each change, redoing only the items that the change bears on if it can. */
export class Reader {
  /** A plugin or a folder module was read, or the reading failed, so a change to any file may matter. */
  restsOnAnyFile = true;
  readonly #workspace: Workspace;
  readonly #disk: Disk;
  readonly #validators: Validators;
  #last: (Reading & { readonly dependents: Dependents }) | undefined;
  #listings = new Map<string, unknown>();
  #fetches = new Map<string, unknown>();
  #fetchedAt = 0;

  constructor(workspace: Workspace, disk: Disk, validators: Validators) {
    this.#workspace = workspace;
    this.#disk = disk;
    this.#validators = validators;
  }

  fetchAgain(): void {
    this.#fetchedAt = 0;
  }

  /** `changes` must be all since the last call. The caller closes the case. */
  async read(changes: Changes, unsaved: UnsavedFiles): Promise<Reading> {
    const tree = openCachedTree(this.#disk);
    // A link to prose is a fault that names no item, so nothing says which items to read again.
    const isUsable = tree && !this.restsOnAnyFile && this.#last?.open.faults.every(({ item }) => item !== undefined);
    const last = isUsable ? this.#last : undefined;
    const changed = last?.dependents.of(changes);
    this.restsOnAnyFile = true;
    this.#last = undefined;
    if (!changed) this.#listings = new Map();
    const source = new WithUnsaved(tree ?? openWorkTree(this.#disk.root), unsaved);
    const lasting = this.#lasting(changes);
    const { open, dependents } =
      last && changed
        ? { open: await last.open.reread(source, changed, lasting), dependents: last.dependents }
        : await this.#open(source, lasting);
    try {
      const { items } = await open.read({ lenient: true });
      const read = changed ? [...changed].flatMap((name) => items.get(name) ?? []) : [...items.values()];
      for (const item of read) dependents.add(item, open);
      await warnOfUnusedKeys(open, read, true);
      const validated = await this.#validators.resultsFor(open, unsaved);
      const scoring = scoringOf(open, validated, changed && last?.scoring, read);
      this.#last = { open, scoring, dependents };
      this.restsOnAnyFile = !tree || (!changed && this.#hasUnknownInputs(open));
      return { open, scoring };
    } catch (error) {
      await open.close();
      throw error;
    }
  }

  async #open(source: WithUnsaved, lasting: Lasting): Promise<{ open: Case; dependents: Dependents }> {
    const { root } = this.#disk;
    const { head, others } = gitFiles(root);
    const shared = new Set([...head, ...others, projectPath(root, writeStateOf(root).journal)]);
    for (const path of shared) this.#disk.use(path);
    source.asked = shared;
    const open = await openCase(this.#workspace, { at: source, lasting });
    source.asked = undefined;
    const top = gitTop(root) ?? root;
    const modules = folderModules(open.context).map((folder) => resolve(root, folder));
    const outer = modules.filter((folder) => !isWithin(root, folder) && isWithin(top, folder));
    this.#disk.followOuter(outer.map((folder) => projectPath(root, folder)));
    return { open, dependents: new Dependents(shared) };
  }

  #hasUnknownInputs({ runtime, context }: Case): boolean {
    const isPlugin = (path: string): boolean => path.startsWith(`${PLUGIN_FOLDER}/references.`);
    return (runtime.plugins && context.source.list().some(isPlugin)) || folderModules(context).length > 0;
  }

  #lasting(changes: Changes): Lasting {
    const hasNewPins = [SETTINGS_FILE, LOCK_FILE].some((path) => (changes.get(path) ?? "touched") !== "touched");
    if (hasNewPins || Date.now() - this.#fetchedAt > FETCH_MS) {
      this.#fetches = new Map();
      this.#fetchedAt = Date.now();
    }
    return lastingIn(this.#fetches, this.#listings);
  }
}

function lastingIn(fetches: Map<string, unknown>, listings: Map<string, unknown>): Lasting {
  return (key) => (LISTINGS.has(key) ? listings : keepingFetches(fetches)(key));
}

/** `before` is the last scoring, if only the items in `read` have been read since. */
function scoringOf(
  open: Case,
  validated: Scoring["validated"],
  before: Scoring | undefined,
  read: readonly Item[],
): Scoring {
  const lenient = open.faults.length + scoringFaults(open).length > 0;
  // The checks have just been made.
  const input = { ...scoreInput(open, validated), lenient: true };
  const keepsItsPlace = ({ name, normative, defeats }: Item): boolean => {
    const old = before?.items.get(name);
    return normative === old?.normative && isDeepStrictEqual(defeats, old.defeats);
  };
  const rest = { ...input, lenient, validated, provisional: false };
  if (!before || before.lenient || lenient || !read.every(keepsItsPlace))
    return { ...rest, scores: computeScores(input) };
  const measured = [...validated].flatMap(([name, { score, bounds, standing }]) => {
    const old = before.validated.get(name);
    return score === old?.score && standing === old.standing && isDeepStrictEqual(bounds, old.bounds) ? [] : name;
  });
  return { ...rest, scores: updateScores(input, before.scores, [...read.map(({ name }) => name), ...measured]) };
}

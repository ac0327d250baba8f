import { messageOf, problem, SuretyError, type Diagnostic } from "../../core/model/diagnostic.ts";
import { computeScores } from "../../core/score/score.ts";
import type { Validated } from "../../core/score/types.ts";
import { projectPath } from "../../system/files/paths.ts";
import type { Workspace } from "../project/workspace.ts";
import { allowingForFaults, scoringFaults, type ScoreRange } from "../scores.ts";
import { Disk, type Changes } from "./disk.ts";
import { gitFiles } from "./git-files.ts";
import { isGitSetting, Reader, type Reading } from "./reader.ts";
import { runBatch, Validators } from "./validators.ts";

/** The case at one moment. Later changes do not alter it. */
export interface Snapshot {
  /** Absent if the settings or the graph file cannot be used. */
  readonly scored?: Reading;
  /** All that would stop `surety score`. */
  readonly faults: readonly Diagnostic[];
  /** `pending` names the leaves whose validators have yet to run on the files as they are. */
  readonly validators: { readonly running: boolean; readonly pending: readonly string[] };
}

export interface LiveOptions {
  /** Runs validators elsewhere than in this process. */
  readonly runBatch?: typeof runBatch;
  /** Called when a change has been found, before the case is read again. That may be slow, with a remote source. */
  readonly onOutdated?: () => void;
}

/** An editor's save is several events. */
const GATHER_MS = 10;
const SWEEP_MS = { watched: 2000, unwatched: 500 };
/** Sweeps take at most this share of the time. */
const SWEEP_SHARE = 0.03;
/** A file that changes during so many readings in a row is taken to be written by a plugin that they run. */
const PLUGIN_WRITES = 3;

/** Follows the disk and unsaved text, and makes a new snapshot after each change. */
export class LiveCase {
  readonly #disk: Disk;
  readonly #validators: Validators;
  readonly #reader: Reader;
  readonly #onOutdated: LiveOptions["onOutdated"];
  readonly #listeners = new Set<(snapshot: Snapshot) => void>();
  readonly #timers = new Map<string, NodeJS.Timeout>();
  readonly #unsaved = new Map<string, string>();
  /** Paths to look at on the disk. */
  readonly #toCheck = new Set<string>();
  /** All that has changed since the last reading began. */
  #changes: Changes = new Map();
  /** For each path, during how many readings in a row it has changed. */
  #writesInRow = new Map<string, number>();
  #snapshot = unreadable([]);
  #queue: Promise<unknown> = Promise.resolve();
  #stale = true;
  #closed = false;

  constructor(workspace: Workspace, options: LiveOptions = {}) {
    this.#onOutdated = options.onOutdated;
    this.#disk = new Disk(workspace.root, (path) => {
      this.#toCheck.add(path);
      this.#readSoon();
    });
    this.#validators = new Validators(workspace, this.#disk, {
      runBatch: options.runBatch ?? runBatch,
      catchUp: () => this.check(),
      runEnded: () => {
        this.#stale = true;
        this.#readSoon();
      },
    });
    this.#reader = new Reader(workspace, this.#disk, this.#validators);
    this.#later("sweep", 0, () => this.#keepSweeping());
  }

  /** The case with every change that is known so far. */
  current(): Promise<Snapshot> {
    return this.use((snapshot) => snapshot);
  }

  /**
   * As `current`, for work that reads what a reference cites: a case's plugins end when the next is made, and that
   * waits for `work`. So `work` must not itself wait for this live case.
   */
  use<T>(work: (snapshot: Snapshot) => T | Promise<T>): Promise<T> {
    return this.#enqueue(async () => {
      await this.#catchUp();
      return work(this.#snapshot);
    });
  }

  /** As `current`, after looking at these files, or at every file. The event of a write may be late, or lost. */
  async check(paths?: readonly string[]): Promise<Snapshot> {
    const disk = this.#disk;
    const found = paths?.map((path) => disk.nearestKnown(projectPath(disk.root, path))) ?? (await disk.suspects());
    for (const path of found) this.#toCheck.add(path);
    return this.current();
  }

  /** Gives a function that removes the listener. */
  onChange(listener: (snapshot: Snapshot) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Lays unsaved text over a file, or with `undefined` takes it away. Commands and plugins still read the disk. */
  setText(file: string, text: string | undefined): void {
    const path = projectPath(this.#disk.root, file);
    if (this.#unsaved.get(path) === text) return;
    const staysListed = this.#disk.isListed(path) || (text !== undefined && this.#unsaved.has(path));
    if (text === undefined) this.#unsaved.delete(path);
    else this.#unsaved.set(path, text);
    this.#remember(new Map([[path, staysListed ? "written" : text === undefined ? "removed" : "made"]]));
    this.#stale = true;
    this.#readSoon();
  }

  /** Starts every validator anew, and fetches remote references again. It does not wait for the results. */
  async runValidators(): Promise<Snapshot> {
    await this.check();
    this.#reader.fetchAgain();
    return this.#readAfter(() => this.#validators.runAgain());
  }

  cancelValidators(): Promise<Snapshot> {
    const ended = this.#validators.cancel();
    return this.#readAfter(() => ended);
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const timer of this.#timers.values()) clearTimeout(timer);
    this.#disk.close();
    await Promise.all([this.#validators.cancel(), this.#snapshot.scored?.open.close()]);
  }

  #readAfter(work: () => Promise<void>): Promise<Snapshot> {
    return this.#enqueue(async () => {
      await work();
      this.#stale = true;
      await this.#catchUp();
      return this.#snapshot;
    });
  }

  #enqueue<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => undefined);
    return done;
  }

  #readSoon(): void {
    this.#later("read", GATHER_MS, () => this.current());
  }

  #later(what: string, ms: number, work: () => Promise<unknown>): void {
    if (this.#closed || this.#timers.has(what)) return;
    const start = (): void => {
      this.#timers.delete(what);
      work().catch((error: unknown) => {
        // A change may have been lost with the error.
        this.#reader.restsOnAnyFile = true;
        void this.#enqueue(() => this.#replace(unreadable(faultsOf(error))));
      });
    };
    this.#timers.set(what, setTimeout(start, ms));
  }

  async #keepSweeping(): Promise<void> {
    const start = performance.now();
    for (const path of await this.#disk.suspects()) this.#toCheck.add(path);
    const least = SWEEP_MS[this.#disk.watched ? "watched" : "unwatched"];
    this.#later("sweep", Math.max(least, (performance.now() - start) / SWEEP_SHARE), () => this.#keepSweeping());
    this.#stale ||= this.#validators.hasExpired;
    await this.current();
  }

  async #catchUp(): Promise<void> {
    if (this.#closed) return;
    this.#note(this.#diskChanges());
    if (!this.#stale) return;
    const changes = this.#changes;
    this.#changes = new Map();
    this.#stale = false;
    this.#onOutdated?.();
    await this.#replace(await this.#read(changes));
    if (this.#snapshot.scored && this.#reader.restsOnAnyFile) await this.#ignorePluginWrites();
  }

  async #read(changes: Changes): Promise<Snapshot> {
    try {
      const scored = await this.#reader.read(changes, new Map(this.#unsaved));
      const { running, pending } = this.#validators;
      const { faults } = scored.open;
      return { scored, faults: [...faults, ...scoringFaults(scored.open)], validators: { running, pending } };
    } catch (error) {
      return unreadable(faultsOf(error));
    }
  }

  async #replace(snapshot: Snapshot): Promise<void> {
    const old = this.#snapshot;
    this.#snapshot = snapshot;
    if (this.#closed) await this.close();
    else for (const listener of this.#listeners) listener(snapshot);
    await old.scored?.open.close();
  }

  #diskChanges(): Changes {
    const paths = [...this.#toCheck];
    this.#toCheck.clear();
    const changes = this.#disk.update(paths);
    // The event of a plugin's own write may come after its stamp was taken.
    for (const [path, change] of changes) if (change === "touched" && this.#isPluginOutput(path)) changes.delete(path);
    return changes;
  }

  #note(changes: Changes): void {
    if (changes.size === 0) return;
    this.#remember(changes);
    // An editor's `git status` rewrites the index, which is no reason to doubt a command.
    const { others } = gitFiles(this.#disk.root);
    const dropped = this.#validators.noteChanges(new Map([...changes].filter(([path]) => !others.includes(path))));
    const matters = ([path, change]: [string, string]): boolean =>
      this.#disk.isUsed(path) || change === "made" || change === "removed" || isGitSetting(path);
    this.#stale ||= dropped || this.#reader.restsOnAnyFile || [...changes].some(matters);
  }

  /** A file that was made and then written was still made. */
  #remember(changes: Changes): void {
    for (const [path, change] of changes) {
      const earlier = this.#changes.get(path) ?? "touched";
      if (earlier === "touched" || change === "made" || change === "removed") this.#changes.set(path, change);
    }
  }

  #isPluginOutput(path: string): boolean {
    return (this.#writesInRow.get(path) ?? 0) >= PLUGIN_WRITES && !this.#disk.isUsed(path);
  }

  /** Or a plugin that writes a log would have the case read again for ever. */
  async #ignorePluginWrites(): Promise<void> {
    for (const path of await this.#disk.suspects()) this.#toCheck.add(path);
    const changes = this.#diskChanges();
    this.#writesInRow = new Map(Array.from(changes.keys(), (path) => [path, (this.#writesInRow.get(path) ?? 0) + 1]));
    for (const path of this.#writesInRow.keys()) if (this.#isPluginOutput(path)) changes.delete(path);
    this.#note(changes);
    if (this.#stale) this.#readSoon();
  }
}

/** How far the scores may be off: lower because of a fault, or higher once the pending validators have run. */
export function rangeOf({ open, scoring }: Reading, pending: readonly string[]): ScoreRange {
  return open.once("live range", () => {
    const validated = new Map<string, Validated>(scoring.validated);
    for (const name of pending) validated.set(name, { score: 1 });
    const best = pending.length === 0 ? scoring.scores : computeScores({ ...scoring, validated, lenient: true });
    return allowingForFaults(open, { worst: scoring.scores, best });
  });
}

/** Any other error than ours is a bug, and is shown as one. */
export function faultsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof SuretyError) return error.diagnostics;
  return [problem("internal", `Surety failed: ${messageOf(error)}`, "please report this")];
}

function unreadable(faults: readonly Diagnostic[]): Snapshot {
  return { faults, validators: { running: false, pending: [] } };
}

import { setImmediate as breathe } from "node:timers/promises";
import { Disk, type Changes } from "./disk.ts";
import { gitFiles } from "./git-files.ts";
import type { Workspace } from "../project/workspace.ts";
import { messageOf, problem, SuretyError, type Diagnostic } from "../../core/model/diagnostic.ts";
import { counted } from "../../core/model/wording.ts";
import type { CaseUpdate, OpenItem, WhatIf, WhatIfResult } from "../../core/protocol/case.ts";
import type { Overview } from "../../core/protocol/report.ts";
import { overviewOf, sketchOf } from "../../operations/publish/report/overview.ts";
import { projectPath } from "../../system/files/paths.ts";
import { HttpError } from "../../fronts/server/route.ts";
import { PastScores } from "../../fronts/server/live/past-scores.ts";
import { openItem, whatIf } from "../../fronts/server/live/questions.ts";
import { Reader, type Reading } from "./reader.ts";
import { Revisions, unreadable } from "../../fronts/server/live/updates.ts";
import { Validations } from "./validators.ts";

/** An editor's save is several events. */
const GATHER_MS = 15;
/** The page first asks for the claims and the open item. */
const SETTLE_MS = 120;
const SLOW_MS = 300;
const SWEEP_MS = { watched: 2000, unwatched: 500 };
/** Sweeps take at most this share of the time. */
const SWEEP_SHARE = 0.03;
/** A file that changes during so many readings in a row is written by a plugin that they run. */
const ECHOES = 3;
const NO_VERDICT = "The verdict is still being worked out.";

/** Keeps the case in step with the disk: first the claims, then the overview. */
export class Follower {
  readonly #disk: Disk;
  readonly #validations: Validations;
  readonly #reader: Reader;
  readonly #past: PastScores;
  readonly #revisions = new Revisions();
  readonly #announce: (revision: string) => void;
  readonly #pending = new Set<string>();
  readonly #timers = new Map<string, NodeJS.Timeout>();
  #echoes = new Map<string, number>();
  #reading: Reading | undefined;
  #overview: Overview | undefined;
  #turn: Promise<unknown> = Promise.resolve();
  #stale = true;
  #closed = false;

  constructor(workspace: Workspace, announce: (revision: string) => void) {
    this.#announce = announce;
    this.#disk = new Disk(workspace.root, (path) => {
      this.#pending.add(path);
      this.#later("read", GATHER_MS, () => this.refresh([]));
    });
    this.#validations = new Validations(workspace, this.#disk, {
      catchUp: () => this.#sweep(),
      runEnded: () => this.#later("results", 0, () => this.#readAgain()),
    });
    this.#reader = new Reader(workspace, this.#disk, this.#validations);
    this.#past = new PastScores(workspace, () => this.#showOverview());
    this.#later("sweep", 0, () => this.#keepSweeping());
  }

  /** A page that starts afresh gets the case checked against the disk. */
  async update(since: string | undefined): Promise<CaseUpdate> {
    if (!since) await this.#sweep();
    else if (this.#stale || this.#pending.size > 0) await this.refresh([]);
    return this.#revisions.since(since);
  }

  item(name: string): Promise<OpenItem> {
    return this.#ask(({ open, scored }) => openItem(open, scored, name));
  }

  whatIf(question: WhatIf): Promise<WhatIfResult> {
    return this.#ask(({ open, scored }) => whatIf(open, scored, question));
  }

  refresh(paths: readonly string[]): Promise<void> {
    for (const path of paths) this.#pending.add(path);
    return this.#inTurn(() => this.#catchUp());
  }

  /** After a write of our own, whose events may not have come yet. */
  written(paths: readonly string[]): Promise<void> {
    const steps = paths.map((path) => projectPath(this.#disk.root, path));
    return this.refresh(steps.map((path) => this.#disk.nearestKnown(path)));
  }

  async runValidators(): Promise<CaseUpdate["validators"]> {
    await this.#sweep();
    this.#reader.fetchAgain();
    return this.#readAgain(() => this.#validations.runAgain());
  }

  cancelValidators(): Promise<CaseUpdate["validators"]> {
    const ended = this.#validations.cancel();
    return this.#readAgain(() => ended);
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const timer of this.#timers.values()) clearTimeout(timer);
    this.#disk.close();
    await Promise.all([this.#validations.cancel(), this.#past.close(), this.#reading?.close()]);
  }

  #readAgain(first?: () => Promise<void>): Promise<CaseUpdate["validators"]> {
    return this.#inTurn(async () => {
      await first?.();
      this.#stale = true;
      await this.#catchUp();
      return this.#revisions.current.validators;
    });
  }

  #ask<T>(answer: (reading: Reading) => T | Promise<T>): Promise<T> {
    return this.#inTurn(async () => {
      await this.#catchUp();
      if (this.#reading) return answer(this.#reading);
      throw new HttpError(400, "the case cannot be read", this.#revisions.current.problems);
    });
  }

  /** A reading is closed when the next is made, so whatever uses one takes its turn. */
  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#turn.then(work);
    this.#turn = done.catch(() => undefined);
    return done;
  }

  #later(what: string, ms: number, work: () => Promise<unknown>): void {
    if (this.#closed || this.#timers.has(what)) return;
    const start = (): void => {
      this.#timers.delete(what);
      work().catch((error: unknown) => this.#showFault(error));
    };
    this.#timers.set(what, setTimeout(start, ms));
  }

  async #sweep(): Promise<void> {
    await this.refresh(await this.#disk.suspects());
  }

  async #keepSweeping(): Promise<void> {
    const start = performance.now();
    const suspects = await this.#disk.suspects();
    const pause = Math.max(
      SWEEP_MS[this.#disk.watched ? "watched" : "unwatched"],
      (performance.now() - start) / SWEEP_SHARE,
    );
    this.#later("sweep", pause, () => this.#keepSweeping());
    this.#stale ||= this.#validations.hasExpired;
    await this.refresh(suspects);
  }

  #takeChanges(): Changes {
    const paths = [...this.#pending];
    this.#pending.clear();
    const changes = this.#disk.update(paths);
    // The event of a plugin's own write may come after its stamp was taken.
    for (const [path, change] of changes) if (change === "touched" && this.#isEcho(path)) changes.delete(path);
    return changes;
  }

  #isEcho(path: string): boolean {
    return (this.#echoes.get(path) ?? 0) >= ECHOES && !this.#disk.isUsed(path);
  }

  #note(changes: Changes): void {
    if (changes.size === 0) return;
    // An editor's `git status` rewrites the index, which is no reason to doubt a command.
    const { others } = gitFiles(this.#disk.root);
    const dropped = this.#validations.noteChanges(new Map([...changes].filter(([path]) => !others.includes(path))));
    const matters = ([path, change]: [string, string]): boolean =>
      this.#disk.isUsed(path) || change === "made" || change === "removed" || /\.git(?:ignore|attributes)$/.test(path);
    this.#stale ||= dropped || this.#reading?.unbounded !== false || [...changes].some(matters);
  }

  async #catchUp(): Promise<void> {
    if (this.#closed) return;
    this.#note(this.#takeChanges());
    if (!this.#stale) return;
    this.#stale = false;
    const old = this.#reading;
    this.#reading = this.#overview = undefined;
    // A remote source may be slow, and the old verdict must not stand meanwhile.
    if (old) this.#revisions.add({ ...this.#revisions.current, settling: true });
    const slow = setTimeout(() => this.#announce(this.#revisions.revision), SLOW_MS);
    try {
      const reading = (this.#reading = await this.#reader.read());
      const overview = (): Overview => ({ ...sketchOf(reading.open, reading.listed), blockers: [NO_VERDICT] });
      const { running, due } = this.#validations;
      const { report } = reading;
      this.#show({ state: "ready", problems: [], settling: true, validators: { running, due }, report, overview });
      clearTimeout(this.#timers.get("settle"));
      this.#timers.delete("settle");
      this.#later("settle", SETTLE_MS, () => this.#settle(reading));
      if (reading.unbounded) await this.#ignoreEchoes();
    } catch (error) {
      this.#showFault(error);
    }
    clearTimeout(slow);
    await old?.close();
  }

  async #ignoreEchoes(): Promise<void> {
    for (const path of await this.#disk.suspects()) this.#pending.add(path);
    const changes = this.#takeChanges();
    this.#echoes = new Map(Array.from(changes.keys(), (path) => [path, (this.#echoes.get(path) ?? 0) + 1]));
    for (const path of this.#echoes.keys()) if (this.#isEcho(path)) changes.delete(path);
    this.#note(changes);
    if (this.#stale) this.#later("read", GATHER_MS, () => this.refresh([]));
  }

  /** No verdict is given before every stamp has been checked. A newer reading takes over. */
  async #settle(reading: Reading): Promise<void> {
    const overtaken = new Error("overtaken");
    const pause = async (): Promise<void> => {
      await breathe();
      await this.#turn;
      if (this.#reading !== reading) throw overtaken;
    };
    try {
      await this.#sweep();
      await pause();
      const overview = await overviewOf(reading.open, reading.scored, reading.listed, pause);
      await pause();
      this.#overview = overview;
      this.#showOverview();
    } catch (error) {
      if (this.#reading === reading) throw error;
      // A rule may have started Git since the reading was closed.
      await reading.close();
    }
  }

  #showOverview(): void {
    if (!this.#overview || this.#closed) return;
    const { current } = this.#revisions;
    const { due } = current.validators;
    const top = this.#overview.top.map(({ name }) => name);
    const waiting = due === 0 ? [] : [`${counted(due, "item awaits its", "items await their")} validators.`];
    const blockers = [...this.#overview.blockers, ...waiting];
    const overview = { ...this.#overview, blockers, history: this.#past.of(current.report?.commit?.sha, top) };
    this.#show({ ...current, settling: false, overview: () => overview });
  }

  #showFault(error: unknown): void {
    const problems: readonly Diagnostic[] =
      error instanceof SuretyError
        ? error.diagnostics
        : [problem("internal", `Surety failed: ${messageOf(error)}`, "please report this")];
    void this.#reading?.close();
    this.#reading = this.#overview = undefined;
    this.#show(unreadable(problems));
  }

  #show(shown: Revisions["current"]): void {
    this.#revisions.add(shown);
    this.#announce(this.#revisions.revision);
  }
}

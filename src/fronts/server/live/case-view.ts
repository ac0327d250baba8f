import { basename } from "node:path";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import type { Case } from "../../../case/case.ts";
import { LOCK_FILE } from "../../../case/evidence/remote/lock.ts";
import { faultsOf, LiveCase, rangeOf, type Snapshot } from "../../../case/live/live-case.ts";
import type { Reading } from "../../../case/live/reader.ts";
import { folderModules } from "../../../case/live/validator-inputs.ts";
import { SETTINGS_FILE } from "../../../case/project/settings.ts";
import type { Workspace } from "../../../case/project/workspace.ts";
import type { ScoreRange } from "../../../case/scores.ts";
import { counted } from "../../../core/model/wording.ts";
import type { CaseUpdate, OpenItem, WhatIf, WhatIfResult } from "../../../core/protocol/case.ts";
import type { CaseReport, Claim, Overview } from "../../../core/protocol/report.ts";
import { commitOf, endingWith } from "../../../operations/publish/report/history.ts";
import { claimsOf, overviewOf, sketchOf, type Claims } from "../../../operations/publish/report/overview.ts";
import { redactorOf } from "../../../operations/publish/report/redact.ts";
import { References } from "../../../operations/publish/report/references.ts";
import { projectPath } from "../../../system/files/paths.ts";
import { HttpError } from "../route.ts";
import { PastScores, runInBackground } from "./background.ts";
import { openItem, whatIf } from "./questions.ts";
import { unreadable, Updates, type Shown } from "./updates.ts";

/** The page first asks for the claims and the open item. */
const SETTLE_MS = 120;
const SLOW_MS = 300;
const NO_VERDICT = "The verdict is still being worked out.";
const FAULTY = "A file has a fault, so the scores that it might lower are ranges from 0.";

/** Turns each snapshot of the live case into what the pages show: first the claims, then the overview. */
export class CaseView {
  readonly #live: LiveCase;
  readonly #past: PastScores;
  readonly #updates = new Updates();
  readonly #announce: (revision: string) => void;
  readonly #kept = new Map<string, { key: unknown; value: unknown }>();
  /** Undefined from when a change is found until its snapshot is taken up. */
  #snapshot: Snapshot | undefined;
  #overview: Overview | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(workspace: Workspace, announce: (revision: string) => void) {
    this.#announce = announce;
    this.#past = new PastScores(workspace, () => this.#showOverview());
    this.#live = new LiveCase(workspace, {
      runBatch: (batch, _workspace, signal) => runInBackground({ kind: "validate", batch }, workspace, signal),
      onOutdated: () => this.#withdrawVerdict(),
    });
    this.#live.onChange(() => void this.#catchUp());
  }

  /** A page that starts afresh gets the case checked against the disk. Another does not wait for a slow reading. */
  async update(since: string | undefined): Promise<CaseUpdate> {
    if (!since) await this.#live.check();
    if (!since || this.#snapshot || !this.#updates.current.report) await this.#catchUp();
    return this.#updates.since(since);
  }

  item(name: string): Promise<OpenItem> {
    return this.#live.use(({ scored, faults }) => {
      if (!scored || scored.open.items.get(name)?.isBroken) throw new HttpError(400, "the case cannot be read", faults);
      return openItem(scored.open, scored.scoring, name);
    });
  }

  whatIf(question: WhatIf): Promise<WhatIfResult> {
    return this.#live.use(({ scored, faults, validators }) => {
      if (!scored || faults.length > 0) throw new HttpError(400, "the case cannot be read", faults);
      return whatIf(scored.open, scored.scoring, question, validators.pending);
    });
  }

  /** After a write of our own, whose events may not have come yet. */
  async written(paths: readonly string[]): Promise<void> {
    await this.#live.check(paths);
    await this.#catchUp();
  }

  async runValidators(): Promise<CaseUpdate["validators"]> {
    return validatorsOf(await this.#live.runValidators());
  }

  async cancelValidators(): Promise<CaseUpdate["validators"]> {
    return validatorsOf(await this.#live.cancelValidators());
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    this.#snapshot = this.#overview = undefined;
    await Promise.all([this.#live.close(), this.#past.close()]);
  }

  /** A remote source may be slow, and the old verdict must not stand meanwhile. */
  #withdrawVerdict(): void {
    this.#snapshot = this.#overview = undefined;
    const { current } = this.#updates;
    if (!current.report) return;
    this.#updates.add({ ...current, settling: true });
    this.#after(SLOW_MS, () => this.#announce(this.#updates.revision));
  }

  #catchUp(): Promise<void> {
    const show = async (snapshot: Snapshot): Promise<void> => {
      if (snapshot === this.#snapshot) return;
      this.#snapshot = snapshot;
      if (snapshot.scored) await this.#showClaims(snapshot, snapshot.scored);
      else this.#show(unreadable(snapshot.faults));
    };
    return this.#live.use(show).catch((error: unknown) => this.#show(unreadable(faultsOf(error))));
  }

  async #showClaims(snapshot: Snapshot, scored: Reading): Promise<void> {
    const { open, scoring } = scored;
    const { faults, validators } = snapshot;
    const exact = await claimsOf(open, scoring);
    const isCertain = faults.length + validators.pending.length === 0;
    const range = isCertain ? undefined : rangeOf(scored, validators.pending);
    const listed = range ? { ...exact, claims: exact.claims.map((claim) => ranged(claim, scored, range)) } : exact;
    const { source, itemFiles } = open.project;
    const report = {
      ...{ version: 1 as const, name: basename(source.root), key: "", provisional: false },
      // The live case searches for the items anew whenever one of Git's files changes.
      commit: await this.#keep("commit", itemFiles, () => commitOf(source)),
      ...{ claims: listed.claims, links: listed.links, details: [], contents: [] },
      nested: await this.#nested(open, listed),
    };
    const overview = (): Overview => withoutUnknowns({ ...sketchOf(open, listed), blockers: [NO_VERDICT] }, scored);
    const state = faults.length > 0 ? "broken" : "ready";
    this.#show({ state, problems: faults, settling: true, validators: validatorsOf(snapshot), report, overview });
    this.#after(SETTLE_MS, () => void this.#settle(snapshot, scored, listed));
  }

  /** No verdict is given before every file has been checked. A newer snapshot takes over. */
  async #settle(snapshot: Snapshot, scored: Reading, listed: Claims): Promise<void> {
    const pause = async (): Promise<void> => {
      await yieldToEventLoop();
      if ((await this.#live.current()) !== this.#snapshot || snapshot !== this.#snapshot) throw new Error("outdated");
    };
    try {
      await this.#live.check();
      await pause();
      const overview = await overviewOf(scored.open, scored.scoring, listed, pause);
      await pause();
      this.#overview = withoutUnknowns(withoutGuesses(overview, listed), scored);
      this.#showOverview();
    } catch (error) {
      if (snapshot === this.#snapshot) this.#show(unreadable(faultsOf(error)));
      // A rule may have started Git since the case was closed.
      else await scored.open.close();
    }
  }

  #showOverview(): void {
    if (!this.#overview) return;
    const { current } = this.#updates;
    const { due } = current.validators;
    const isBroken = current.state === "broken";
    const top = this.#overview.top.map(({ name }) => name);
    const waiting = due === 0 ? [] : [`${counted(due, "item awaits its", "items await their")} validators.`];
    const blockers = [...(isBroken ? [FAULTY] : []), ...this.#overview.blockers, ...waiting];
    const past = isBroken ? undefined : this.#past.of(current.report?.commit?.sha, top);
    const history = past && endingWith(past, current.report?.claims ?? []);
    const overview = { ...this.#overview, blockers, history };
    this.#show({ ...current, settling: false, overview: () => overview });
  }

  #nested(open: Case, { claims }: Claims): Promise<CaseReport[]> {
    const { source } = open.project;
    const isUpstream = ({ type }: { type: string }): boolean => type === "module" || type === "artifact";
    const citing = claims
      .flatMap(({ name }) => open.items.get(name) ?? [])
      .filter((item) => item.references.some(isUpstream));
    const paths = citing.flatMap(({ references }) => references.map(({ path }) => path));
    const digests = [SETTINGS_FILE, LOCK_FILE, ...paths].map((path) => {
      try {
        return source.digest(projectPath(source.root, String(path))).sha;
      } catch {
        return "";
      }
    });
    const states = citing.map(({ name, frontmatter }) => [frontmatter, open.references.has(name)]);
    const key = folderModules(open.context).length > 0 ? open : JSON.stringify([states, digests]);
    return this.#keep("nested", key, async () => {
      const references = new References(open.context, redactorOf(open));
      for (const item of citing) await references.of(item, open.references.get(item.name));
      return [...references.nested.values()];
    });
  }

  #keep<T>(what: string, key: unknown, make: () => T): T {
    if (this.#kept.get(what)?.key !== key) this.#kept.set(what, { key, value: make() });
    return this.#kept.get(what)?.value as T;
  }

  #after(ms: number, work: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(work, ms);
  }

  #show(shown: Shown): void {
    this.#updates.add(shown);
    this.#announce(this.#updates.revision);
  }
}

function validatorsOf({ validators: { running, pending } }: Snapshot): CaseUpdate["validators"] {
  return { running, due: pending.length };
}

/** `score` is the lower end, so that a reader who knows nothing of ranges is never shown too much. */
function ranged(claim: Claim, { scoring }: Reading, range: ScoreRange): Claim {
  const [worst, best] = [range.worst.get(claim.name), range.best.get(claim.name)];
  if (!worst || !best) return claim;
  const upTo = best.score > worst.score ? { upTo: best.score } : {};
  if (worst === scoring.scores.get(claim.name)) return { ...claim, ...upTo };
  // The faulty item may be a defeater of this one, so neither its standing nor its being answered is known.
  const state = claim.state === "answered" ? { state: "open" as const } : {};
  return { ...claim, ...upTo, ...state, score: 0, low: 0, standing: undefined };
}

/** What a claim loses, and what an item could gain, is not known while its score is a range. */
function withoutGuesses(overview: Overview, { claims }: Claims): Overview {
  const unknown = new Set(claims.flatMap(({ name, upTo }) => (upTo === undefined ? [] : name)));
  const top = overview.top.map((claim) => (unknown.has(claim.name) ? { name: claim.name } : claim));
  return { ...overview, top, actions: overview.actions.filter(({ id }) => !unknown.has(id)) };
}

/** A broken item may be no top claim, and a histogram cannot show ranges. */
function withoutUnknowns(overview: Overview, { open, scoring }: Reading): Overview {
  if (!scoring.lenient) return overview;
  const known = new Set(open.topClaims);
  const scores = { ...overview.scores, all: [], evidence: [], expectations: [] };
  return { ...overview, top: overview.top.filter(({ name }) => known.has(name)), scores };
}

import { diagnosticsOf, fail, SuretyError, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { removeQuietly } from "../../../system/files/local-state.ts";
import { fenced, fileMarkdown } from "../file-markdown.ts";
import type { Citation, EvidenceContext, ResolvedReference } from "../types.ts";
import { cachePath, readCached, writeCached } from "./cache.ts";
import { intervalOf } from "./fields.ts";
import { LOCK_FILE, lockKey, readCopy, readLock, type LockRecord } from "./lock.ts";
import type { Fetched, RemoteTarget } from "./types.ts";

/** A remote reference, as its source or the lock has it. */
export class RemoteReference implements ResolvedReference {
  readonly type: string;
  readonly sha: string;
  readonly origin: string;
  readonly source: string;
  /** Absent if it comes from the lock. */
  readonly fetched: Fetched | undefined;
  onCopy: ResolvedReference["onCopy"];
  readonly #fileName: string;
  readonly #content: Uint8Array | undefined;

  constructor(type: string, target: RemoteTarget, held: Fetched | { sha: string; content: Uint8Array | undefined }) {
    this.type = type;
    this.sha = held.sha;
    this.source = target.source;
    this.fetched = "restricted" in held ? held : undefined;
    this.origin = this.fetched?.shown?.origin ?? target.origin;
    this.#fileName = target.fileName;
    this.#content = held.content;
  }

  async content(): Promise<Uint8Array> {
    const nextStep = "fetch it from its source, or set mirror to all in surety.yaml before it is next recorded";
    return Promise.resolve(this.#content ?? fail("no-copy", `only the hash of ${this.origin} was kept`, nextStep));
  }

  async markdown(): Promise<string> {
    if (this.fetched?.shown) return this.fetched.shown.markdown();
    return this.#content ? fileMarkdown(this.#fileName, this.#content) : fenced(`${this.origin} (no copy was kept)`);
  }
}

/** For the rest of this run, every source is fetched, whatever `interval` says, and no copy stands in for one. */
export function requireFreshFetches(context: EvidenceContext): void {
  runOf(context).mustFetch = true;
}

/** Every remote type is resolved through this. */
export async function resolveRemote(
  { reference }: Citation,
  target: RemoteTarget,
  context: EvidenceContext,
): Promise<RemoteReference> {
  const { type } = reference;
  const { source, runtime } = context;
  const { mustFetch } = runOf(context);
  const interval = intervalOf(reference);
  const key = lockKey({ type, source: target.source });
  const locked = async (): Promise<LockRecord | undefined> =>
    (await context.once("lock", () => readLock(source))).references.get(key);
  const fromLock = ({ sha, copy }: LockRecord, onCopy?: ResolvedReference["onCopy"]): RemoteReference => {
    const hash = copy && (target.ownHash ? copy : sha);
    const content = hash ? context.once(`copy ${hash}`, () => readCopy(source, hash)) : undefined;
    return Object.assign(new RemoteReference(type, target, { sha, content }), { onCopy });
  };

  // A past revision is read from its own lock, since the source may have changed since.
  if (runtime.offline || source.commit !== undefined) {
    const record = await locked();
    if (record) return fromLock(record, source.commit === undefined ? "offline" : undefined);
    if (runtime.offline) {
      fail("not-locked", `${target.origin} is not in ${LOCK_FILE}`, "run without --offline: surety refs update");
    }
  }
  const file = cachePath(`${key} ${(target.ownHash && source.commit) || ""}`, context);
  const last = await context.once(`cached ${key}`, () => readCached(file));
  const age = last ? Date.now() - last.time : Infinity;
  // A lock that differs may have come from somebody who fetched later.
  if (last && !mustFetch && age >= 0 && age < interval && ((await locked())?.sha ?? last.sha) === last.sha) {
    return new RemoteReference(type, target, last);
  }
  try {
    // The credentials are in the key, since the server may accept one reference's and refuse another's.
    const attempt = `fetch ${key} ${JSON.stringify([reference.token, reference.public])}`;
    return new RemoteReference(type, target, await context.once(attempt, () => fetchAnew(target, last, file, context)));
  } catch (error) {
    const [fault] = diagnosticsOf(error);
    const record = fault && isUnreachable(fault) && !mustFetch ? await locked() : undefined;
    if (!fault || !record) throw error;
    return fromLock(record, fault);
  }
}

function runOf(context: EvidenceContext): { mustFetch: boolean; started: number; ended: number } {
  return context.once("remote run", () => ({ mustFetch: false, started: 0, ended: 0 }));
}

async function fetchAnew(
  target: RemoteTarget,
  last: Fetched | undefined,
  file: string,
  context: EvidenceContext,
): Promise<Fetched> {
  const run = runOf(context);
  const show = (): void =>
    context.runtime.log.progress(run.ended < run.started ? `Fetching: ${run.ended} of ${run.started}` : undefined);
  run.started++;
  show();
  try {
    const fetched = await target.fetch(last);
    if (!context.runtime.dryRun) await writeCached(file, fetched);
    return fetched;
  } catch (error) {
    // Otherwise a reference with an `interval` would still be answered from the cache.
    const isRefused = error instanceof SuretyError && !error.diagnostics.some(isUnreachable);
    if (isRefused && !context.runtime.dryRun) await removeQuietly(file);
    throw error;
  } finally {
    run.ended++;
    show();
  }
}

/** The source gave no answer about the content. A refusal, "gone" and too much content are all answers. */
export function isUnreachable({ code, nextStep }: Diagnostic): boolean {
  return code === "remote-unreachable" || code === "remote-unavailable" || nextStep.includes("limits.remote_seconds");
}

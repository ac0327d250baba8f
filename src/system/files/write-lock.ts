import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import lockfile from "proper-lockfile";
import { errorCode, fail, ignoringFailure } from "../../core/model/diagnostic.ts";
import { newOwnerId, ownerState } from "../process/owner.ts";

export interface WriteLock {
  /** False if another command has taken this one for dead. */
  isHeld(): boolean;
  release(): Promise<void>;
}

const HEARTBEAT_MS = 2_000;
const MAX_WAIT_MS = 15 * 60_000;
/** How long a lock may go without a heartbeat. A live process may be busy; but its id may also have been reused. */
const STALE_AFTER_MS = { unnamed: 2_000, elsewhere: 20_000, alive: 120_000, dead: -Infinity };

// A write past the size limit should fail with EFBIG. If its listener were the only one, proper-lockfile would exit.
process.on("SIGXFSZ", () => undefined);

/**
 * Waits its turn for the lock, a folder that holds one empty file named for its holder. proper-lockfile's own test
 * for a dead holder is off: it goes by age alone, so it is slow, takes the lock from a busy holder, and lets two waiters both win.
 */
export async function takeWriteLock(folder: string): Promise<WriteLock> {
  const ownerId = newOwnerId();
  const options = {
    lockfilePath: folder,
    realpath: false,
    stale: Infinity,
    update: HEARTBEAT_MS,
    fs: ownedFs(ownerId),
    onCompromised: () => undefined,
  };
  for (const start = performance.now(); performance.now() - start < MAX_WAIT_MS;) {
    try {
      const release = await lockfile.lock(folder, options);
      return {
        isHeld: () => fs.existsSync(join(folder, ownerId)),
        release: () => release().catch(() => removeLock(folder, ownerId)),
      };
    } catch (error) {
      if (errorCode(error) !== "ELOCKED") throw error;
    }
    clearIfAbandoned(folder);
    await sleep(10 + Math.random() * 40);
  }
  fail("locked", "another command has been changing the project for 15 minutes", "let it finish or stop it, and retry");
}

type Done = (error: unknown, result?: unknown) => void;

/** Synchronous, so that no Ctrl-C falls between taking the lock and proper-lockfile's noting it for removal. */
function ownedFs(ownerId: string): object {
  return {
    mkdir: (folder: string, done: Done) => settle(() => createLock(folder, ownerId), done),
    stat: (folder: string, done: Done) => settle(() => fs.statSync(folder), done),
    utimes: (folder: string, accessed: Date, changed: Date, done: Done) =>
      settle(() => fs.utimesSync(folder, accessed, changed), done),
    rmdir: (folder: string, done: Done) => settle(() => removeLock(folder, ownerId), done),
    rmdirSync: (folder: string) => removeLock(folder, ownerId),
  };
}

function settle(action: () => unknown, done: Done): void {
  let result: unknown;
  try {
    result = action();
  } catch (error) {
    done(error);
    return;
  }
  done(null, result);
}

function createLock(folder: string, ownerId: string): void {
  fs.mkdirSync(folder);
  try {
    fs.writeFileSync(join(folder, ownerId), "");
    if (fs.readdirSync(folder).length === 1) return;
  } catch (error) {
    if (errorCode(error) !== "ENOENT") {
      removeLock(folder, ownerId);
      throw error;
    }
  }
  // A waiter cleared the folder before the owner's file was in it.
  removeLock(folder, ownerId);
  throw Object.assign(new Error("the lock is taken"), { code: "ELOCKED" });
}

/** Removes one holder's lock and never a successor's: the id is unique, and only an empty folder can go. */
function removeLock(folder: string, ownerId: string | undefined): void {
  // Somebody else may have cleared or taken it.
  ignoringFailure(() => {
    if (ownerId !== undefined) fs.unlinkSync(join(folder, ownerId));
    fs.rmdirSync(folder);
  });
}

function clearIfAbandoned(folder: string): void {
  try {
    const [ownerId] = fs.readdirSync(folder);
    const silence = Date.now() - fs.statSync(folder).mtimeMs;
    if (silence <= STALE_AFTER_MS[ownerId === undefined ? "unnamed" : ownerState(ownerId)]) return;
    if (ownerId !== undefined) fs.unlinkSync(join(folder, ownerId));
    fs.rmdirSync(folder);
  } catch (error) {
    if (!["ENOENT", "ENOTEMPTY", "EEXIST"].includes(errorCode(error) ?? "")) throw error;
  }
}

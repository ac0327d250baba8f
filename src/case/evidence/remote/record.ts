import type { ChangeSet } from "../../../system/files/change-set.ts";
import type { Settings } from "../../project/settings.ts";
import type { ResolvedReference } from "../types.ts";
import { LOCK_FILE, lockKey, readLock, renderLock, writeCopy } from "./lock.ts";
import { RemoteReference } from "./resolve.ts";

/** Puts what was fetched into the lock and the mirror. With `keep`, the records that it does not name are dropped. */
export async function recordFetched(
  changes: ChangeSet,
  { mirror }: Settings,
  references: readonly ResolvedReference[],
  keep?: ReadonlySet<string>,
): Promise<void> {
  const lock = await readLock(changes.source);
  const records = new Map([...lock.references].filter(([key]) => keep?.has(key) ?? true));
  for (const reference of references) {
    if (!(reference instanceof RemoteReference) || !reference.fetched) continue;
    const { type, source, sha, fetched } = reference;
    const copied = mirror === "all" || (mirror === "public" && !fetched.restricted);
    const before = records.get(lockKey(reference));
    // A commit that leaves the file as it was is no reason for the lock to change.
    const revision = before?.sha === sha ? before.revision : fetched.revision;
    const copy = copied ? writeCopy(changes, fetched.content) : undefined;
    records.set(lockKey(reference), { type, source, revision, sha, copy });
  }
  const text = renderLock({ ...lock, references: records });
  if (text !== renderLock(lock)) changes.write(LOCK_FILE, text);
}

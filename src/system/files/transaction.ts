import { relative } from "node:path";
import { fail, failOnAny, problem } from "../../core/model/diagnostic.ts";
import { handlePendingSignals } from "../process/interrupt.ts";
import { applyChanges, recover } from "./apply-changes.ts";
import { ChangeSet } from "./change-set.ts";
import { failOnFile } from "./file-errors.ts";
import { writeStateOf } from "./journal.ts";
import { WorkTree } from "./work-tree.ts";
import { takeWriteLock } from "./write-lock.ts";

/** Runs `work` under the write lock, then applies all of its changes or none. */
export function transact<T>(root: string, work: (changes: ChangeSet) => Promise<T>): Promise<T> {
  return withWriteLock(root, async (apply) => {
    const changes = new ChangeSet(new WorkTree(root));
    const result = await work(changes);
    await apply(changes);
    return result;
  });
}

/** `apply` writes all of a change set or none of it, and refuses one whose files have changed since they were read. */
export async function withWriteLock<T>(
  root: string,
  work: (apply: (changes: ChangeSet) => Promise<void>) => Promise<T>,
): Promise<T> {
  const lockFolder = writeStateOf(root).lock;
  const lock = await takeWriteLock(lockFolder).catch((error: unknown) =>
    failOnFile("write", relative(root, lockFolder), error),
  );
  const apply = async (changes: ChangeSet): Promise<void> => {
    if (changes.source.replaced.size === 0) return;
    // Ctrl-C during the work must stop the write.
    await handlePendingSignals();
    if (!lock.isHeld()) fail("lock-lost", "another command took over the write lock", "run this command again");
    failOnAny(
      changes.changedMeanwhile().map((file) => {
        const nextStep = "nothing was written; run the command again";
        return problem("changed-meanwhile", "the file changed while this command was running", nextStep, { file });
      }),
    );
    applyChanges(root, changes.source.replaced);
  };
  try {
    recover(root);
    return await work(apply);
  } finally {
    await lock.release();
    await handlePendingSignals();
  }
}

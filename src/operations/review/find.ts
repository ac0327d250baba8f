import type { GraphCommit } from "./graph-log.ts";
import type { Past } from "./past.ts";
import type { ItemVersion } from "./types.ts";

/** The version of an item that gives this hash. `origin` is the commit that recorded it, if any did. */
export async function findVersion(
  past: Past,
  name: string,
  hash: string,
  origin: GraphCommit | undefined,
  present: ItemVersion | undefined,
): Promise<ItemVersion | undefined> {
  if (present?.hash === hash) return present;
  for await (const commit of past.commitsAround(origin?.commit, [name])) {
    for await (const version of past.versions(commit, name, present)) if (version.hash === hash) return version;
  }
  // An item that was renamed while unreviewed still has the hash from its old name.
  const oldName = (origin && past.log.nodeWith(origin.commit, hash)) ?? name;
  return oldName === name ? undefined : findVersion(past, oldName, hash, origin, undefined);
}

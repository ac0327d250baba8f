import { isDeepStrictEqual } from "node:util";
import type { Case } from "../../../case/case.ts";
import { LOCK_FILE } from "../../../case/evidence/remote/lock.ts";
import { openCase, readCase } from "../../../case/open.ts";
import type { Workspace } from "../../../case/project/workspace.ts";
import { diagnosticsOf, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { checkScoring } from "../../../core/score/check.ts";
import { parseGraphFile } from "../../../core/syntax/dot/parse.ts";
import { decodeText, encodeLike } from "../../../core/syntax/text.ts";
import { mergeGraphFiles } from "../../../operations/merge/graph.ts";
import { mergeLocks } from "../../../operations/merge/lock.ts";
import { mapSides } from "../../../operations/merge/three-way.ts";
import { entriesOf } from "../../../operations/merge/voided.ts";
import { isSameContent, type ChangeSet, type FileChange } from "../../../system/files/change-set.ts";
import type { Source } from "../../../system/files/source.ts";
import { WorkTree } from "../../../system/files/work-tree.ts";
import { conflict, HttpError, orConflict } from "../route.ts";
import { contentOf, type Change } from "./change-log.ts";

const GRAPHS: readonly string[] = Object.values(GRAPH_FILES);
const ANEW = "nothing was written; make the change by a new edit";

/** Puts back what the files held, and keeps all that others have done since. */
export async function revertChange(changes: ChangeSet, workspace: Workspace, change: Change): Promise<void> {
  const refusal = `"${change.summary}" cannot be ${change.isUndo ? "redone" : "undone"}`;
  const graphPath = GRAPH_FILES[workspace.graph];
  const graph = change.files.find(({ path }) => path === graphPath);
  const movedOn = graph !== undefined && !isSameContent(graph.after, contentOf(changes, graphPath));
  for (const file of change.files) {
    // A later review may rest on the same copy.
    if (movedOn && !file.before && file.path.startsWith(".surety/")) continue;
    const content = await reverted(file, contentOf(changes, file.path), refusal);
    if (content) changes.write(file.path, content);
    else changes.remove(file.path);
  }
  const present = new WorkTree(workspace.root);
  const faults = await faultsOf(workspace, changes.source);
  const known = new Set((faults.length > 0 ? await faultsOf(workspace, present) : []).map(({ message }) => message));
  const fresh = faults.filter(({ message }) => !known.has(message));
  if (fresh[0]) throw new HttpError(409, `${refusal}, since then ${fresh[0].message}`, fresh);
  if (movedOn && graph.after && change.files.some(({ path }) => path === LOCK_FILE)) {
    const name = await orConflict(refusal, () => losesItsLock(workspace, present, changes.source, graph));
    if (name !== undefined) conflict("stale-revert", `${refusal}: a later review of ${name} rests on it`, ANEW);
  }
}

async function reverted(
  { path, before, after }: FileChange,
  now: Buffer | null,
  refusal: string,
): Promise<Uint8Array | null> {
  if (isSameContent(now, after)) return before;
  const changed = `${refusal}: ${path} has changed since`;
  const merge = path === LOCK_FILE ? mergeLocks : GRAPHS.includes(path) && before && after && mergeGraphFiles;
  if (!merge || !now) conflict("stale-revert", changed, ANEW, { file: path });
  const sides = { base: after, ours: now, theirs: before };
  const { text, clashes, notes } = await orConflict(changed, async () =>
    merge(
      mapSides(sides, (bytes) => (bytes ? decodeText(bytes, path) : "")),
      path,
    ),
  );
  // A note means that somebody's review would be dropped.
  if (clashes.length + notes.length > 0)
    conflict("stale-revert", `${refusal}: a later change to ${path} touches the same entries`, ANEW, { file: path });
  return encodeLike(now, text);
}

/** What keeps either graph from being read or scored. */
async function faultsOf(workspace: Workspace, source: Source): Promise<Diagnostic[]> {
  const faults: Diagnostic[] = [];
  for (const kind of ["main", "needs"] as const) {
    if (!source.exists(GRAPH_FILES[kind])) continue;
    try {
      const { project } = await openCase({ ...workspace, graph: kind }, { at: source });
      const { graph, graphPath } = project;
      faults.push(...checkScoring({ graph, graphPath, items: await project.readItems() }));
    } catch (error) {
      faults.push(...diagnosticsOf(error));
    }
  }
  return faults;
}

/** An item that was reviewed since, and for which the lock would no longer say the same. */
async function losesItsLock(
  workspace: Workspace,
  present: Source,
  result: Source,
  { path, after }: FileChange,
): Promise<string | undefined> {
  const hashes = async (open: Case): Promise<Map<string, string | undefined>> => {
    const { graph, settings } = open.project;
    const then = entriesOf(await parseGraphFile(after ? decodeText(after, path) : "", path, settings.limits));
    const names = [...entriesOf(graph)]
      .filter(([key, { attributes }]) => !isDeepStrictEqual(attributes, then.get(key)?.attributes))
      .flatMap(([, entry]) => ("name" in entry ? [entry.name] : [entry.parent, entry.child]));
    const { reviews } = await open.only(new Set(names));
    return new Map(names.map((name) => [name, reviews.hashOf(name)]));
  };
  const now = await readCase(workspace, hashes, { at: present, network: "never" });
  const later = await readCase(workspace, hashes, { at: result, network: "never" });
  return [...now].find(([name, hash]) => hash !== undefined && later.get(name) !== hash)?.[0];
}

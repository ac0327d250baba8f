// Finds in history what a stored hash stands for. Nothing is given that does not have that very hash.
import type { Case } from "../../case/case.ts";
import type { ItemVersion } from "../../case/compare/versions.ts";
import { openCase } from "../../case/open.ts";
import { readableItems, termsContext } from "../../case/terms.ts";
import { ignoreFault } from "../../core/model/diagnostic.ts";
import { linkHash } from "../../core/model/hash.ts";
import type { Item } from "../../core/model/item.ts";
import { remembered } from "../../core/model/remembered.ts";
import { termsHash, termsOf, type Terms, type TermsContext } from "../../core/model/terms.ts";
import type { GraphCommit } from "./graph-log.ts";
import type { ItemHistory } from "./past.ts";

/** An item as it was named then, and as it is today. */
export interface Sought {
  readonly name: string;
  readonly present: ItemVersion | undefined;
}

/** The version of an item that gives this hash. `origin` is the commit that recorded it, if any did. */
export async function findVersion(
  history: ItemHistory,
  { name, present }: Sought,
  hash: string,
  origin: GraphCommit | undefined,
): Promise<ItemVersion | undefined> {
  if (present?.hash === hash) return present;
  for await (const commit of history.commitsAround(origin?.commit, [name])) {
    for await (const version of history.versions(commit, name, present)) if (version.hash === hash) return version;
  }
  // An item that was renamed while unreviewed still has the hash from its old name.
  const oldName = (origin && (await history.log.nodeWith(origin, hash))) ?? name;
  return oldName === name ? undefined : findVersion(history, { name: oldName, present: undefined }, hash, origin);
}

/** The versions of a link's parent and child that give this hash. */
export async function findEnds(
  history: ItemHistory,
  ends: readonly Sought[],
  hash: string,
  origin: GraphCommit | undefined,
): Promise<[parent: ItemVersion, child: ItemVersion] | undefined> {
  const seen = ends.map(({ present }) => new Map(present && [[present.hash, present]]));
  const match = (): [ItemVersion, ItemVersion] | undefined => {
    for (const parent of seen[0]?.values() ?? [])
      for (const child of seen[1]?.values() ?? [])
        if (linkHash(parent.hash, child.hash) === hash) return [parent, child];
    return undefined;
  };
  if (match()) return match();
  for await (const commit of history.commitsAround(
    origin?.commit,
    ends.map(({ name }) => name),
  )) {
    let open = ends.map(({ name, present }, end) => ({ end, versions: history.versions(commit, name, present) }));
    // The ends take turns, since the later guesses of each are the costly ones.
    while (open.length > 0) {
      for (const turn of open) {
        const next = await turn.versions.next();
        if (next.done) open = open.filter((other) => other !== turn);
        else if (!seen[turn.end]?.has(next.value.hash)) seen[turn.end]?.set(next.value.hash, next.value);
      }
      if (match()) return match();
    }
  }
  return undefined;
}

/** The terms that give this hash. `name` is the item's name when they were recorded. */
export async function findTerms(
  history: ItemHistory,
  name: string,
  hash: string,
  origin: GraphCommit | undefined,
): Promise<Terms | undefined> {
  const { open } = history;
  const today = await open.context.once(`terms in ${open.project.graphPath}`, () => termsSource(open));
  const present = today.items.get(name);
  if (present && termsHash(termsOf(present, today.context)) === hash) return termsOf(present, today.context);
  for await (const commit of history.commitsAround(origin?.commit, [name])) {
    const items = await history.items(commit, name);
    const among = (context: TermsContext | undefined): Terms | undefined =>
      context && items.map((item) => termsOf(item, context)).find((terms) => termsHash(terms) === hash);
    // Only if its children or defeaters were others then is the whole case read.
    const terms = among(today.context) ?? (items.length > 0 ? among(await contextAt(history, commit)) : undefined);
    if (terms) return terms;
  }
  return undefined;
}

/** Every item is read, since any may be a defeater. */
async function termsSource({ project }: Case): Promise<{ items: ReadonlyMap<string, Item>; context: TermsContext }> {
  const items = await readableItems(project);
  return { items, context: termsContext(project, items) };
}

const CONTEXTS_AT_ONCE = 8;

function contextAt(history: ItemHistory, commit: string): Promise<TermsContext | undefined> {
  const { context, project, workspace } = history.open;
  const known = context.once(
    `past terms in ${project.graphPath}`,
    () => new Map<string, Promise<TermsContext | undefined>>(),
  );
  for (const oldest of known.keys()) if (known.size > CONTEXTS_AT_ONCE) known.delete(oldest);
  const read = async (): Promise<TermsContext> =>
    (await termsSource(await openCase(workspace, { at: await history.source(commit), tolerate: "shape" }))).context;
  return remembered(known, commit, () => read().catch(ignoreFault));
}

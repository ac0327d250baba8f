import { itemHash } from "../core/model/hash.ts";
import type { Item } from "../core/model/item.ts";
import type { ItemHashes } from "../core/model/reviews.ts";
import type { Source } from "../system/files/source.ts";
import { carriedRoot, withDoubts } from "./evidence/references/carried.ts";
import { CitedFile } from "./evidence/references/file.ts";
import { resolveItems, type Resolution } from "./evidence/resolve.ts";
import type { EvidenceContext, ResolvedReference } from "./evidence/types.ts";
import type { Project } from "./project/project.ts";

type References = readonly ResolvedReference[];

export interface Hashed extends Resolution {
  readonly hashes: ItemHashes;
}

/** Resolves what these items cite, and gives the hashes that would count as a review of each. */
export async function hashItems(
  project: Project,
  items: ReadonlyMap<string, Item>,
  context: EvidenceContext,
): Promise<Hashed> {
  const { references, problems, onCopy } = await resolveItems(items, context);
  const committed = await asCommitted(references, project.source);
  const hashes = new Map<string, string[]>();
  for (const item of items.values()) {
    const { name } = item;
    const cited = item.references.length === 0 ? [] : references.get(name);
    if (!cited) continue;
    const hash = hashOver(item, cited);
    const converted = committed.get(name);
    if (!converted) {
      hashes.set(name, [hash]);
    } else if (project.graph.node(name)?.attributes.sha === hash) {
      hashes.set(name, [hash, hashOver(item, converted)]);
    } else {
      // A new review records the files as committed, so that it holds on every system.
      hashes.set(name, [hashOver(item, converted), hash]);
      references.set(name, converted);
    }
  }
  for (const [name, cited] of references) {
    const item = items.get(name);
    const root = item && carriedRoot(item);
    if (root !== undefined) references.set(name, await Promise.all(cited.map((one) => withDoubts(one, root, context))));
  }
  return { references, hashes, problems, onCopy };
}

function hashOver(item: Item, references: References): string {
  return itemHash(
    item,
    references.map(({ sha }) => sha),
  );
}

/** For items that cite a file whose line ends Git converts: their references with the files as committed. */
async function asCommitted(
  references: ReadonlyMap<string, References>,
  source: Source,
): Promise<Map<string, References>> {
  const mayDiffer = (cited: ResolvedReference): boolean => cited instanceof CitedFile && cited.hasCarriageReturn;
  const paths = new Set<string>();
  for (const list of references.values()) for (const cited of list) if (mayDiffer(cited)) paths.add(cited.origin);
  const converted = new Map<string, References>();
  if (paths.size === 0) return converted;
  const digests = await (await import("../system/git/line-ends.ts")).committedDigests(source, [...paths]);
  for (const [name, list] of references) {
    const twins = list.map((cited) => {
      const sha = mayDiffer(cited) ? digests.get(cited.origin) : undefined;
      return sha === undefined ? cited : new CitedFile(source, cited.origin, { sha, hasCarriageReturn: false });
    });
    if (twins.some((twin, index) => twin.sha !== list[index]?.sha)) converted.set(name, twins);
  }
  return converted;
}

import type { Diagnostic } from "../core/model/diagnostic.ts";
import { itemHash } from "../core/model/hash.ts";
import type { Item } from "../core/model/item.ts";
import { Reviews } from "../core/model/reviews.ts";
import type { Source } from "../system/files/source.ts";
import type { OpenCase } from "./case.ts";
import { CitedFile } from "./evidence/references/file.ts";
import { resolveItems } from "./evidence/resolve.ts";
import type { ResolvedReference } from "./evidence/types.ts";

type References = readonly ResolvedReference[];

/** Items as they are now, against the reviews that the graph stores. */
export interface Assessment {
  readonly items: ReadonlyMap<string, Item>;
  /** Those behind `reviews.hashOf`. An item is absent if it has none, or one that cannot be resolved. */
  readonly references: ReadonlyMap<string, References>;
  readonly reviews: Reviews;
  /** About references that cannot be resolved. */
  readonly problems: readonly Diagnostic[];
  /** The items for which the lock and the mirror stand in for a remote source. */
  readonly onCopy: readonly string[];
}

/** Reads and resolves only the named items, by default all. The others count as unreviewed. */
export async function assess({ project, context }: OpenCase, names?: Iterable<string>): Promise<Assessment> {
  const items = await project.readItems(names);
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
  return { items, references, reviews: new Reviews(project.graph, hashes), problems, onCopy };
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

import { fail } from "../model/diagnostic.ts";
import { Graph, type Attributes } from "../model/graph.ts";
import { subgraph } from "../model/subgraph.ts";
import type { Artifact } from "./artifact.ts";
import type { ItemDetails } from "./extension.ts";

export function waivedNeeds({ details }: Artifact): string[] {
  return [...(details ?? [])].flatMap(([name, { waived }]) => (waived === undefined ? [] : [name]));
}

/** The public items and the links among them, with the scores that the whole case gave them. */
export function publicPart(artifact: Artifact): Artifact {
  const { resolved, details = new Map<string, ItemDetails>() } = artifact;
  const isPublic = (name: string): boolean => details.get(name)?.public === true;
  const kept = <T>(map: ReadonlyMap<string, T>): Map<string, T> => new Map([...map].filter(([name]) => isPublic(name)));
  const { nodes, links } = subgraph(resolved.graph, isPublic);
  if (nodes.length === 0)
    fail("nothing-public", "no item is public", "set public: true on the claims that consumers may cite");
  const graph = new Graph(nodes.map(bare), links.map(bare));
  const shown = [...kept(details)].map(([name, all]): [string, ItemDetails] => {
    const { combine, defeats = [], state, strength, accepted, ...rest } = all;
    const against = defeats.filter(isPublic);
    const whole = graph.linksFrom(name).length === resolved.graph.linksFrom(name).length;
    return [
      name,
      {
        ...rest,
        ...(whole && { combine }),
        ...(against.length > 0 && { defeats: against, state, strength, accepted }),
      },
    ];
  });
  return {
    ...artifact,
    resolved: { graph, items: kept(resolved.items), scores: kept(resolved.scores) },
    details: new Map(shown),
    withheldWaivers: waivedNeeds(artifact).filter((name) => !isPublic(name)),
  };
}

/** `terms` is a hash over the names of children and defeaters, and any other attribute may name them. */
function bare<T extends { readonly attributes: Attributes }>(entry: T): T {
  const pairs = Object.entries(entry.attributes).filter(([key]) => ["sha", "weight", "stamp"].includes(key));
  return { ...entry, attributes: Object.fromEntries(pairs) };
}

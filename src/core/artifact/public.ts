import { fail } from "../model/diagnostic.ts";
import { Graph, type Attributes } from "../model/graph.ts";
import { reachable } from "../model/order.ts";
import { subgraph } from "../model/subgraph.ts";
import { UNSETTLED_STATES, type DefeaterState } from "../score/types.ts";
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
  const withheld = UNSETTLED_STATES.map((state) => ({ state, above: aboveWithheld(artifact, state, isPublic) }));
  const shown = [...kept(details)].map(([name, all]): [string, ItemDetails] => {
    const { combine, defeats = [], state, strength, accepted, ...rest } = all;
    const against = defeats.filter(isPublic);
    const doubts = withheld.filter(({ above }) => above.has(name)).map((one) => ({ state: one.state }));
    const whole = graph.linksFrom(name).length === resolved.graph.linksFrom(name).length;
    return [
      name,
      {
        ...rest,
        doubts: doubts.length > 0 ? doubts : undefined,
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

/** The items that rest on a defeater in this state which a reader could not find from them in the public part. */
function aboveWithheld(
  { resolved: { graph }, details }: Artifact,
  wanted: DefeaterState,
  isPublic: (name: string) => boolean,
): Set<string> {
  const above = (names: readonly string[]): Set<string> => reachable(names, (name) => graph.parentsOf(name));
  const attacked: string[] = [];
  const hidden: string[] = [];
  for (const [name, { state, defeats = [], doubts = [] }] of details ?? []) {
    if (state === wanted) (isPublic(name) ? attacked : hidden).push(...defeats);
    if (doubts.some((doubt) => doubt.state === wanted)) hidden.push(name);
  }
  return above([...hidden, ...[...above(attacked)].filter((name) => !isPublic(name))]);
}

/** `terms` is a hash over the names of children and defeaters, and any other attribute may name them. */
function bare<T extends { readonly attributes: Attributes }>(entry: T): T {
  const pairs = Object.entries(entry.attributes).filter(([key]) => ["sha", "weight", "stamp"].includes(key));
  return { ...entry, attributes: Object.fromEntries(pairs) };
}

import type { GraphNode } from "./graph.ts";
import { foldName, prefixOf } from "./name.ts";

/** What a need is called here, and what its node records so that it keeps that name. */
export interface NeedName {
  readonly name: string;
  /** The node's `upstream` attribute: upstream's name, where this one is shorter. */
  readonly upstream: string | undefined;
}

/** Upstream's name for a node that was imported under this namespace. */
export function upstreamName(namespace: string, { name, attributes }: GraphNode): string | undefined {
  return name.startsWith(`${namespace}.`) ? (attributes.upstream ?? name.slice(namespace.length + 1)) : undefined;
}

/**
 * The consumer's name for each of upstream's `needs`, by upstream's name. One that upstream passed on swaps its namespace
 * for this one, unless that name is taken. A need among the `present` nodes, of both graphs, keeps the name it has.
 */
export function needNames(
  namespace: string,
  needs: readonly GraphNode[],
  present: readonly GraphNode[],
): Map<string, NeedName> {
  const full = (name: string): string => `${namespace}.${name}`;
  const here = present.filter(({ name }) => name.startsWith(full("")));
  const known = new Map(here.map((node) => [upstreamName(namespace, node), node.name]));
  const held = new Set(here.map(({ name }) => foldName(name)));
  const shortened = new Set(here.filter((node) => node.attributes.upstream).map(({ name }) => foldName(name)));
  const wishes = needs.map(({ name, attributes }) => {
    const wish = attributes.passed_on === undefined ? name : name.slice(prefixOf(name).lastIndexOf(".") + 1);
    return { upstream: name, wish: full(wish) };
  });
  const wanted = new Map<string, number>();
  for (const { wish } of wishes) wanted.set(foldName(wish), (wanted.get(foldName(wish)) ?? 0) + 1);
  const choose = (upstream: string, wish: string): string => {
    if (wanted.get(foldName(wish)) === 1 && !held.has(foldName(wish))) return wish;
    // A newcomer must not inherit the evidence of the need that got its name first.
    let name = full(upstream);
    while (shortened.has(foldName(name))) name = full(name);
    return name;
  };
  return new Map(
    wishes.map(({ upstream, wish }) => {
      const name = known.get(upstream) ?? choose(upstream, wish);
      return [upstream, { name, upstream: name === full(upstream) ? undefined : upstream }];
    }),
  );
}

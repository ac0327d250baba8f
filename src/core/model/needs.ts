import type { Graph, GraphNode } from "./graph.ts";
import { sha256 } from "./hash.ts";
import { judgementValue, type Item } from "./item.ts";
import { foldName, prefixOf } from "./name.ts";
import { dependencyOrder } from "./order.ts";

export type NeedStatus =
  | { readonly status: "met" | "passed on" }
  /** `through` names the unmet needs beneath it. If there are none, it lacks support itself. */
  | { readonly status: "unmet"; readonly through: readonly string[] }
  /** `by` is the need that states the reason: this one, one above it, or one beneath it. */
  | { readonly status: "waived"; readonly reason: string; readonly by: string };

type Waiver = Extract<NeedStatus, { status: "waived" }>;

export function isNeed(node: GraphNode | undefined): boolean {
  return node?.attributes.stamp !== undefined;
}

/** Whether this is the text that the stamp was made from, whatever line ends upstream had. */
export function matchesStamp(text: string, stamp: string | undefined): boolean {
  const forms = [text, `${text}\n`, `\n${text}`, `\n${text}\n`];
  return [...forms, ...forms.map((form) => form.replaceAll("\n", "\r\n"))].some((form) => sha256(form) === stamp);
}

/** Of each imported need in the main graph, then in the needs graph. Prose in the main graph has none. */
export function needStatuses(
  graph: Graph,
  items: ReadonlyMap<string, Item>,
  passedOn?: Graph,
): Map<string, NeedStatus> {
  const needs = new Set(
    graph.nodes.filter((node) => isNeed(node) && items.get(node.name)?.normative).map(({ name }) => name),
  );
  const needsBelow = (name: string): string[] => graph.childrenOf(name).filter((child) => needs.has(child));
  const upwards = dependencyOrder([...needs], needsBelow).order;

  const waivers = new Map<string, Waiver>();
  for (const name of upwards.toReversed()) {
    const reason = items.get(name)?.waived;
    // A waiver speaks for one upstream only, and not for a need that another of its needs still asks for.
    const above = graph.parentsOf(name).filter((parent) => needs.has(parent) && firstPart(parent) === firstPart(name));
    const inherited = above.every((parent) => waivers.has(parent)) ? waivers.get(above[0] ?? "") : undefined;
    const waiver = reason === undefined ? inherited : ({ status: "waived", reason, by: name } as const);
    if (waiver) waivers.set(name, waiver);
  }

  const found = new Map<string, NeedStatus>();
  const statusOf = (name: string): NeedStatus => {
    const waiver = waivers.get(name);
    if (waiver?.by === name) return waiver;
    const children = graph.childrenOf(name);
    const through = children.filter((child) => found.get(child)?.status === "unmet");
    const isSupported = children.length > 0 ? through.length === 0 : hasEvidence(items.get(name));
    if (!isSupported) return waiver ?? { status: "unmet", through };
    const below = children.map((child) => found.get(child));
    return (below.every((child) => child?.status === "waived") ? below[0] : undefined) ?? { status: "met" };
  };
  for (const name of upwards) found.set(name, statusOf(name));

  const statuses = new Map([...needs].map((name) => [name, found.get(name) ?? statusOf(name)]));
  for (const { name } of passedOn?.nodes.filter(isNeed) ?? []) {
    if (!statuses.has(name)) statuses.set(name, { status: "passed on" });
  }
  return statuses;
}

function hasEvidence(item: Item | undefined): boolean {
  if (!item) return false;
  return item.evidence.length > 0 || (item.references.length > 0 && judgementValue(item.score) !== undefined);
}

const firstPart = (name: string): string | undefined => name.split(".", 1)[0];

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

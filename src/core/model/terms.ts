import { weightNumber, type Graph } from "./graph.ts";
import { sha256 } from "./hash.ts";
import type { Combine, Item, ItemKeys } from "./item.ts";
import { keysWhere, type KeyName, type KEYS } from "./keys.ts";
import { append } from "./order.ts";

type TermKey = { [Name in KeyName]: (typeof KEYS)[Name] extends { isTerm: true } ? Name : never }[KeyName];

export const TERM_KEYS: readonly KeyName[] = keysWhere(({ isTerm }) => isTerm);

/**
 * All that moves an item's score but is not in its review hash. What is absent or has its default is left out, so a
 * key can be added without changing a stored hash. Nothing else here may change: graph files store the hash.
 */
export interface Terms extends Partial<Pick<ItemKeys, TermKey>> {
  /** The `interval` of each reference that has one, by its position from 0. */
  readonly intervals?: Readonly<Record<string, unknown>>;
  /** Each child with its weight; one that is not a number stays text. */
  readonly children?: Readonly<Record<string, number | string>>;
  readonly defeaters?: readonly string[];
}

/** What an item's terms depend on outside its own file. */
export interface TermsContext {
  readonly graph: Graph;
  /** From `defeatersOf`, over all the items. */
  readonly defeaters: ReadonlyMap<string, readonly string[]>;
  /** The settings' default. */
  readonly combine?: Combine | undefined;
}

/** For each claim, the normative items that state a doubt about it. */
export function defeatersOf(items: Iterable<Pick<Item, "name" | "normative" | "defeats">>): Map<string, string[]> {
  const against = new Map<string, string[]>();
  for (const { name, normative, defeats = [] } of items) {
    if (normative) for (const claim of defeats) append(against, claim, name);
  }
  return against;
}

export function termsOf(item: ItemKeys & { readonly name: string }, context: TermsContext): Terms {
  const links = context.graph.linksFrom(item.name);
  const combine = item.combine ?? context.combine ?? "mean";
  const evidence = item.evidence.map(({ configuration, ...rest }) =>
    configuration == null ? rest : { ...rest, configuration },
  );
  const terms = {
    ...Object.fromEntries(TERM_KEYS.map((key) => [key, item[key]])),
    // Results multiply, so their order means nothing.
    evidence: evidence.sort((a, b) => (canonicalJson(a) < canonicalJson(b) ? -1 : 1)),
    completeness: item.completeness === 1 ? undefined : item.completeness,
    // The item's own or the settings', where it has children.
    combine: links.length === 0 || combine === "mean" ? undefined : combine,
    defeats: asSet(item.defeats),
    strength: item.strength === 1 ? undefined : item.strength,
    accepted: onOneLine(item.accepted),
    waived: onOneLine(item.waived),
    intervals: Object.fromEntries(
      item.references.flatMap(({ interval }, at) => (interval == null ? [] : [[at, interval]])),
    ) as unknown,
    children: Object.fromEntries(
      links.map(({ child, attributes: { weight = "1" } }) => [child, weightNumber(weight) ?? weight]),
    ),
    defeaters: asSet(context.defeaters.get(item.name)),
  };
  return Object.fromEntries(Object.entries(terms).filter(([, value]) => saysSomething(value)));
}

/** The node's `terms` attribute. Empty terms have no hash, and their node no attribute. */
export function termsHash(terms: Terms): string | undefined {
  return Object.keys(terms).length === 0 ? undefined : sha256(canonicalJson(terms));
}

/** RFC 8785, with `NaN`, `Infinity` and `-Infinity` as bare words. */
export function canonicalJson(value: unknown): string {
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(",")}]`;
  const pairs = Object.entries(value).filter(([, entry]) => entry !== undefined);
  pairs.sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${pairs.map(([key, entry]) => `${JSON.stringify(key)}:${canonicalJson(entry)}`).join(",")}}`;
}

const asSet = (names: readonly string[] = []): string[] => [...new Set(names)].sort();
const onOneLine = (text: string | undefined): string | undefined => text?.replace(/[ \t\r\n]+/g, " ").trim();

function saysSomething(value: unknown): boolean {
  if (typeof value === "object" && value !== null) return Object.keys(value).length > 0;
  return value !== undefined && value !== false;
}

/** Made from the old terms and not from the new files, so that nothing but the name can change. */
export function renamedTerms(terms: Terms, renamed: (name: string) => string): Terms {
  const { children, defeats, defeaters } = terms;
  const all = (names: readonly string[]): string[] => asSet(names.map(renamed));
  return {
    ...terms,
    ...(defeats && { defeats: all(defeats) }),
    ...(defeaters && { defeaters: all(defeaters) }),
    ...(children && {
      children: Object.fromEntries(Object.entries(children).map(([name, weight]) => [renamed(name), weight])),
    }),
  };
}

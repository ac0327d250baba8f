import { isDeepStrictEqual } from "node:util";
import { Graph, linkLabel, type Attributes, type Link } from "../../core/model/graph.ts";
import { dependencyOrder, formatPath } from "../../core/model/order.ts";
import { keyOf, type Entry } from "../../core/syntax/dot/syntax.ts";
import { CLASH, mapSides, threeWay, type Sides } from "./three-way.ts";
import { BESIDE_SHA, carriedReviews, entriesOf, REVIEW_KEYS, type Carried } from "./voided.ts";

/** Entries that are left out of the merged graph, as each side would have them. */
export interface Clash {
  readonly message: string;
  readonly ours: readonly Entry[];
  readonly theirs: readonly Entry[];
}

const labelOf = (entry: Entry): string => ("name" in entry ? entry.name : `the link ${linkLabel(entry)}`);
const labelsOf = (entries: readonly Entry[]): string => entries.map(labelOf).join(", ");
const voidedIn = (entry: Entry, key: string): Entry => ({ ...entry, attributes: { ...entry.attributes, [key]: "" } });
const isLink = (entry: Entry): entry is Link => "parent" in entry;
const isReview = (key: string): boolean => REVIEW_KEYS.includes(key);

/** A three-way merge of graphs, by node, link and attribute. */
export class EntryMerge {
  readonly entries = new Map<string, Entry>();
  readonly clashes: Clash[] = [];
  readonly notes: string[] = [];
  readonly #graphs: Sides<Graph>;
  readonly #sides: Sides<ReadonlyMap<string, Entry>>;
  readonly #contested = new Set<string>();

  constructor(graphs: Sides<Graph>) {
    this.#graphs = graphs;
    const sides = mapSides(graphs, entriesOf);
    this.#sides = sides;
    const carried = [
      ...carriedReviews(sides.base, sides.theirs, sides.ours).map((one) => ({ ...one, side: "ours" as const })),
      ...carriedReviews(sides.base, sides.ours, sides.theirs).map((one) => ({ ...one, side: "theirs" as const })),
    ];
    for (const one of carried) if (one.isPlain) this.#voidHeirs(one, sides[one.side]);
    for (const key of new Set([...this.#sides.ours.keys(), ...this.#sides.theirs.keys()])) this.#merge(key);
    this.#findDanglingLinks();
    while (this.#breakCycles());
    this.#contestHeirs(carried.filter(({ isPlain }) => !isPlain));
  }

  #voidHeirs({ key, voided, heirs }: Carried, side: Map<string, Entry>): void {
    for (const heir of heirs) side.set(keyOf(heir), voidedIn(side.get(keyOf(heir)) ?? heir, key));
    const note = `one side voided the review of ${labelsOf(voided)}, which the other seems to have renamed, so ${labelsOf(heirs)} must be reviewed again`;
    if (!this.notes.includes(note)) this.notes.push(note);
  }

  /** Voiding them all could throw away many sound reviews, so a person picks: each heir gets markers of its own. */
  #contestHeirs(carried: readonly (Carried & { side: "ours" | "theirs" })[]): void {
    const open = new Map<string, { message: string; ours: Entry; theirs: Entry }>();
    for (const { key, voided, heirs, side } of carried) {
      const cause = `one side voided the review of ${labelsOf(voided.slice(0, 3))}${voided.length > 3 ? " and more" : ""}`;
      const voider = side === "ours" ? "theirs" : "ours";
      for (const heir of heirs) {
        const entry = this.entries.get(keyOf(heir));
        const message = `${cause}: if the other renamed that to ${labelOf(heir)}, keep the line with the empty ${key}`;
        if (!entry && this.#contested.has(keyOf(heir))) this.#voidInClashes(keyOf(heir), key);
        if (!entry?.attributes[key]) continue;
        const choice = open.get(keyOf(heir)) ?? { message, ours: entry, theirs: entry };
        open.set(keyOf(heir), { ...choice, [voider]: voidedIn(choice[voider], key) });
      }
    }
    for (const [id, { message, ours, theirs }] of open) {
      this.entries.delete(id);
      this.clashes.push({ message, ours: [ours], theirs: [theirs] });
    }
  }

  /** An entry that is contested for another cause cannot offer this choice as well. */
  #voidInClashes(id: string, key: string): void {
    const voided = (entries: readonly Entry[]): Entry[] =>
      entries.map((entry) => (keyOf(entry) === id && entry.attributes[key] ? voidedIn(entry, key) : entry));
    this.clashes.forEach(({ message, ours, theirs }, index) => {
      this.clashes[index] = { message, ours: voided(ours), theirs: voided(theirs) };
    });
  }

  #merge(key: string): void {
    const { base, ours, theirs } = mapSides(this.#sides, (side) => side.get(key));
    const entry = ours ?? theirs;
    if (!entry) return;
    if (ours && theirs)
      this.#mergeAttributes(entry, { base: base?.attributes ?? {}, ours: ours.attributes, theirs: theirs.attributes });
    else if (!base) this.entries.set(key, entry);
    else if (!isDeepStrictEqual(withoutReview(base), withoutReview(entry))) {
      this.#clash(`${labelOf(entry)} was removed on one side, and changed on the other`, [key]);
    } else if (!isDeepStrictEqual(base.attributes, entry.attributes)) {
      this.notes.push(`${labelOf(entry)} was removed on one side, so the other side's review of it is dropped`);
    }
  }

  #mergeAttributes(entry: Entry, sides: Sides<Attributes>): void {
    const agreed = new Map<string, string>();
    const disputed: string[] = [];
    let voided = false;
    for (const key of Object.keys({ ...sides.ours, ...sides.theirs })) {
      const value = threeWay(mapSides(sides, (side) => (Object.hasOwn(side, key) ? side[key] : undefined)));
      if (value === undefined) continue;
      if (value !== CLASH) agreed.set(key, value);
      else if (!isReview(key)) disputed.push(key);
      else {
        agreed.set(key, "");
        voided = true;
      }
    }
    // Terms were accepted for one text. Joined to the other side's text, they would be a review that nobody made.
    for (const key of BESIDE_SHA) {
      const [sha, hash] = [agreed.get("sha"), agreed.get(key)];
      if (!sha || !hash || [sides.ours, sides.theirs].some((side) => side.sha === sha && side[key] === hash)) continue;
      agreed.set(key, "");
      voided = true;
    }
    if (voided) this.notes.push(`the two sides reviewed ${labelOf(entry)} differently, so it needs a new review`);
    const settled = (side: Attributes): Entry => {
      const own = Object.entries(side).filter(([key]) => disputed.includes(key));
      return { ...entry, attributes: Object.fromEntries([...agreed, ...own]) };
    };
    if (disputed.length === 0) {
      this.entries.set(keyOf(entry), settled({}));
      return;
    }
    this.#contested.add(keyOf(entry));
    const message = `the two sides gave ${labelOf(entry)} a different ${disputed.join(" and ")}`;
    this.clashes.push({ message, ours: [settled(sides.ours)], theirs: [settled(sides.theirs)] });
  }

  #findDanglingLinks(): void {
    for (const link of [...this.entries.values()].filter(isLink)) {
      for (const name of [link.parent, link.child]) {
        if (this.entries.has(name) || this.#contested.has(name)) continue;
        const keeper = [this.#graphs.ours, this.#graphs.theirs].find((graph) => graph.node(name));
        if (!keeper) continue;
        // Whoever keeps the item gets all of its links back: a lost child could raise its score.
        const links = [...keeper.linksTo(name), ...keeper.linksFrom(name)].filter(({ parent, child }) => {
          const other = parent === name ? child : parent;
          return this.entries.has(other) || this.#contested.has(other);
        });
        const message = `${name} was removed on one side, and linked on the other: ${linkLabel(link)}`;
        this.#clash(message, [name, ...links.map(keyOf)]);
      }
    }
  }

  /** Sets aside the new links of the cycles that neither side has alone, and says whether it found any. */
  #breakCycles(): boolean {
    const graph = new Graph([], [...this.entries.values()].filter(isLink));
    const parents = [...new Set(graph.links.map((link) => link.parent))];
    const sides = [this.#sides.ours, this.#sides.theirs];
    const before = this.clashes.length;
    for (const cycle of dependencyOrder(parents, (name) => graph.childrenOf(name)).cycles) {
      const keys = cycle.slice(1).map((child, index) => `${cycle[index] ?? ""}\0${child}`);
      const isWhole = (entries: ReadonlyMap<string, Entry>): boolean => keys.every((key) => entries.has(key));
      if (!isWhole(this.entries) || sides.some(isWhole)) continue;
      const fresh = keys.filter((key) => !sides.every((side) => side.has(key)));
      this.#clash(`the two sides' links together make a cycle: ${formatPath(cycle)}`, fresh);
    }
    return this.clashes.length > before;
  }

  #clash(message: string, keys: readonly string[]): void {
    const open = keys.filter((key) => !this.#contested.has(key));
    for (const key of open) {
      this.#contested.add(key);
      this.entries.delete(key);
    }
    const { ours, theirs } = mapSides(this.#sides, (side) => open.flatMap((key) => side.get(key) ?? []));
    this.clashes.push({ message, ours, theirs });
  }
}

function withoutReview({ attributes }: Entry): Attributes {
  return Object.fromEntries(Object.entries(attributes).filter(([key]) => !isReview(key)));
}

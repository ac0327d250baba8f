import { Graph, linkLabel, type Link } from "../model/graph.ts";
import { compareText } from "../model/name.ts";
import { canonicalJson } from "../model/terms.ts";
import { reviewsOf, type Artifact, type ArtifactItem, type Section } from "./artifact.ts";

export type Ends = Pick<Link, "parent" | "child">;

export interface SectionChanges {
  readonly added: { name: string; text: string }[];
  readonly removed: { name: string; text: string }[];
  readonly reworded: { name: string; before: string; after: string }[];
  /** Whatever else differs, such as `evidence` or `normative`. */
  readonly changed: { name: string; what: string[] }[];
  readonly links: { added: Ends[]; removed: Ends[] };
}

export interface ScoreMove {
  readonly name: string;
  readonly before: number | null;
  readonly after: number | null;
}

export interface ArtifactChanges {
  readonly needs: SectionChanges;
  readonly claims: SectionChanges;
  readonly scores: ScoreMove[];
}

export const NO_SECTION: Section = { graph: new Graph([], []), items: new Map() };

/** Releases of trudag sum in different orders. */
const ROUNDING = 1e-9;

/** With `roots`, only those claims and their descendants are compared, and only the scores of the roots. */
export function compareArtifacts(before: Artifact, after: Artifact, roots?: readonly string[]): ArtifactChanges {
  const claimsOf = ({ resolved }: Artifact): Section => (roots ? below(resolved, roots) : resolved);
  const [old, now] = [claimsOf(before), claimsOf(after)];
  const [wasReviewed, isReviewed] = [reviewsOf(before.resolved), reviewsOf(after.resolved)];
  const inState = (name: string): string[] => [
    ...(wasReviewed.isReviewed(name) === isReviewed.isReviewed(name) ? [] : ["review"]),
    ...differingKeys(before.details?.get(name), after.details?.get(name)),
  ];
  const scored = roots ?? [...old.items.keys()].filter((name) => now.items.has(name));
  const scores = [...new Set(scored)]
    .sort(compareText)
    .map((name) => ({ name, before: scoreIn(before, name), after: scoreIn(after, name) }))
    .filter((move) => Math.abs((move.before ?? -1) - (move.after ?? -1)) > ROUNDING);
  return {
    needs: compareSections(before.needs ?? NO_SECTION, after.needs ?? NO_SECTION),
    claims: compareSections(old, now, inState),
    scores,
  };
}

function compareSections(before: Section, after: Section, more: (name: string) => string[] = () => []): SectionChanges {
  const sorted = ({ items }: Section): ArtifactItem[] =>
    [...items.values()].sort((a, b) => compareText(a.name, b.name));
  const only = (one: Section, other: Section): { name: string; text: string }[] =>
    sorted(one).flatMap(({ name, text }) => (other.items.has(name) ? [] : { name, text }));
  const changes: SectionChanges = {
    added: only(after, before),
    removed: only(before, after),
    reworded: [],
    changed: [],
    links: { added: linksOnlyIn(after.graph, before.graph), removed: linksOnlyIn(before.graph, after.graph) },
  };
  for (const item of sorted(after)) {
    const { name } = item;
    const old = before.items.get(name);
    if (!old) continue;
    if (old.text !== item.text) changes.reworded.push({ name, before: old.text, after: item.text });
    const what = [...differingKeys(factsOf(old, before), factsOf(item, after)), ...more(name)];
    if (what.length > 0) changes.changed.push({ name, what });
  }
  return changes;
}

export function linksOnlyIn(graph: Graph, other: Graph): Ends[] {
  const known = new Set(other.links.map(linkLabel));
  return graph.links
    .filter((link) => !known.has(linkLabel(link)))
    .map(({ parent, child }) => ({ parent, child }))
    .sort((a, b) => compareText(linkLabel(a), linkLabel(b)));
}

function factsOf({ name, normative, references }: ArtifactItem, { graph }: Section): object {
  const weights = graph
    .linksFrom(name)
    .map(({ child, attributes }) => [child, Number(attributes.weight ?? 1)] as const);
  return {
    normative,
    evidence: references.map(({ sha }) => sha),
    weights: Object.fromEntries(weights.filter(([, weight]) => weight !== 1)),
  };
}

/** Bounds change with the scores, which are listed separately. Missing details mean an older layout, not a change. */
function differingKeys(before: object | undefined, after: object | undefined): string[] {
  if (!before || !after) return [];
  const [old, now] = [before, after] as [Record<string, unknown>, Record<string, unknown>];
  return Object.keys({ ...old, ...now }).filter(
    (key) => key !== "low" && key !== "high" && canonicalJson(old[key]) !== canonicalJson(now[key]),
  );
}

function below({ graph, items }: Section, roots: readonly string[]): Section {
  const names = graph.withDescendants(roots);
  const links = graph.links.filter(({ parent }) => names.has(parent));
  return { graph: new Graph([], links), items: new Map([...items].filter(([name]) => names.has(name))) };
}

/** Older trudag releases list no score for an unreviewed item. */
function scoreIn({ resolved }: Artifact, name: string): number | null {
  return resolved.items.get(name)?.normative ? (resolved.scores.get(name)?.score ?? 0) : null;
}

import { isDeepStrictEqual } from "node:util";
import type { Case } from "../../case/case.ts";
import { raisesBetween } from "../../case/compare/accounts.ts";
import { changedInputs, storedInputs } from "../../case/compare/inputs.ts";
import { pairItems, type Pairing } from "../../case/compare/pairs.ts";
import { validatorInputs } from "../../case/evidence/validators/inputs.ts";
import type { ScoreRange } from "../../case/scores.ts";
import { hasStaleTerms, termsIn } from "../../case/terms.ts";
import { linkLabel, type Link } from "../../core/model/graph.ts";
import type { Item, Judgement } from "../../core/model/item.ts";
import { compareText } from "../../core/model/name.ts";
import { canonicalJson, renamedTerms, termsHash } from "../../core/model/terms.ts";
import type { CaseDiff, ChangedInput, GraphChanges, SecondLook, TopScore } from "./case-diff.ts";
import { changedKeys, evidenceChanges, itemKeyChanges } from "./item-changes.ts";

interface BothScores {
  readonly before: ScoreRange;
  readonly after: ScoreRange;
}

export async function compareCases(before: Case, after: Case, scores: BothScores): Promise<GraphChanges> {
  const pairing = pairItems(before, after);
  const { reviews } = after;
  const added = pairing.added.map(({ name, text }) => ({ name, text, reviewed: reviews.isReviewed(name) }));
  const diff: GraphChanges = {
    items: {
      added,
      removed: pairing.removed.map(({ name, text }) => ({ name, text })),
      renamed: Array.from(pairing.renames, ([from, to]) => ({ from, to })),
      reworded: [],
    },
    links: { added: [], removed: [] },
    evidence: [],
    reviews: {
      voided: { items: [], links: [] },
      recorded: { items: added.filter(({ reviewed }) => reviewed).map(({ name }) => name), links: [] },
      stale_terms: newlyStale(before, after, pairing),
    },
    keys: [],
    raises: await raisesBetween(before, after, pairing),
    scores: topScores(before, after, scores, pairing),
    experts: [],
  };
  const altered = await compareItems(before, after, pairing, diff);
  compareLinks(before, after, pairing, altered, diff);
  const inputs = await compareInputs(before, after, pairing);
  const { recorded } = diff.reviews;
  if (recorded.items.length + recorded.links.length > 0)
    diff.reviewers = await (await import("./recorded-by.ts")).recordedBy(before, after, pairing, recorded);
  return { ...diff, ...(inputs.length > 0 && { inputs }), experts: secondLooks(after, pairing, diff) };
}

/** Of the validators that both versions have. One that came or went is among the keys. */
async function compareInputs(before: Case, after: Case, { pairs }: Pairing): Promise<ChangedInput[]> {
  const changes = new Map<string, ChangedInput>();
  for (const [old, item] of after.project.kind === "main" ? pairs : []) {
    for (const [index, validator] of item.evidence.entries()) {
      const at = old.evidence.findIndex((other) => canonicalJson(other) === canonicalJson(validator));
      if (at < 0) continue;
      const was = await validatorInputs(old, at, before.context);
      for (const change of changedInputs(was, await validatorInputs(item, index, after.context)))
        changes.set(`${item.name}\0${change.origin}`, { item: item.name, ...change });
    }
  }
  return [...changes.values()];
}

/** Returns the items whose content changed. */
async function compareItems(before: Case, after: Case, pairing: Pairing, diff: GraphChanges): Promise<Set<string>> {
  const limits = [before.project.settings.limits, after.project.settings.limits] as const;
  const altered = new Set<string>();
  for (const [old, item] of pairing.pairs) {
    const { name } = item;
    const isSame = pairing.sameContent(old, item);
    const isEdited = old.frontmatter !== item.frontmatter;
    if (!isSame) altered.add(name);
    if (!pairing.sameText(old, item)) diff.items.reworded.push({ name, before: old.text, after: item.text });
    if (isEdited || !isSame) diff.evidence.push(...evidenceChanges(before, old, after, item, isSame));
    if (isEdited) diff.keys.push(...(await itemKeyChanges(old, item, limits)));

    const [was, is] = [before.reviews.isReviewed(old.name), after.reviews.isReviewed(name)];
    if (was && !is) diff.reviews.voided.items.push(name);
    const hasNewInputs = storedInputs(before, old.name) !== storedInputs(after, name);
    if (is && (!was || !isSame || hasNewInputs || hasNewTerms(before, old, after, item, pairing)))
      diff.reviews.recorded.items.push(name);
  }
  return altered;
}

/** Opting in and renaming write terms too, and neither is a review. */
function hasNewTerms(before: Case, old: Item, after: Case, item: Item, { renames, renamed }: Pairing): boolean {
  const stored = ({ project }: Case, { name }: Item): string | undefined => project.graph.node(name)?.attributes.terms;
  if (!before.project.settings.strict || stored(before, old) === stored(after, item)) return false;
  if (renames.size === 0) return true;
  return termsHash(renamedTerms(termsIn(before, old), renamed)) !== stored(after, item);
}

function compareLinks(
  before: Case,
  after: Case,
  { renames, renamed }: Pairing,
  altered: Set<string>,
  diff: GraphChanges,
): void {
  const keyOf = (parent: string, child: string): string => `${parent}\0${child}`;
  const earlier = new Map<string, Link>();
  for (const link of before.project.graph.links) earlier.set(keyOf(renamed(link.parent), renamed(link.child)), link);
  const newNames = new Set(renames.values());
  const broken = new Set([...before.problems, ...after.problems].map(({ item }) => item));
  const isTouched = (name: string): boolean => altered.has(name) || newNames.has(name) || broken.has(name);
  for (const link of after.project.graph.links) {
    const { parent, child, attributes } = link;
    const old = earlier.get(keyOf(parent, child));
    earlier.delete(keyOf(parent, child));
    if (old && Object.keys(old.attributes).length + Object.keys(attributes).length > 2)
      diff.keys.push(...changedKeys(linkLabel(link), { ...old.attributes, sha: "" }, { ...attributes, sha: "" }));
    if (old && old.attributes.sha === attributes.sha && !isTouched(parent) && !isTouched(child)) continue;
    const [was, is] = [old && before.reviews.isSound(old), after.reviews.isSound(link)];
    if (!old) diff.links.added.push({ parent, child, reviewed: is });
    if (was && !is) diff.reviews.voided.links.push({ parent, child });
    if (is && (!was || altered.has(parent) || altered.has(child))) diff.reviews.recorded.links.push({ parent, child });
  }
  for (const { parent, child } of earlier.values())
    diff.links.removed.push({ parent: renamed(parent), child: renamed(child) });
}

function newlyStale(before: Case, after: Case, { pairs, added }: Pairing): string[] {
  const isStale = (side: Case, item: Item): boolean =>
    side.project.settings.strict === true && hasStaleTerms(side, item);
  return [
    ...pairs.filter(([old, item]) => isStale(after, item) && !isStale(before, old)).map(([, item]) => item),
    ...added.filter((item) => isStale(after, item)),
  ].map(({ name }) => name);
}

/** Of the top claims of either version. */
function topScores(before: Case, after: Case, scores: BothScores, { pairs, added, removed }: Pairing): TopScore[] {
  const [wasTop, isTop] = [new Set<unknown>(before.topClaims), new Set<unknown>(after.topClaims)];
  const all: (readonly [Item | undefined, Item | undefined])[] = [
    ...pairs,
    ...added.map((item) => [undefined, item] as const),
    ...removed.map((old) => [old, undefined] as const),
  ];
  return all
    .filter(([old, item]) => wasTop.has(old?.name) || isTop.has(item?.name))
    .map(([old, item]) => {
      const [from, to] = [old?.name ?? "", item?.name ?? ""];
      const end = (which: keyof ScoreRange): NonNullable<TopScore["at_most"]> => {
        const [was, is] = [scores.before[which].get(from), scores.after[which].get(to)];
        const standing = { before: was?.standing ?? null, after: is?.standing ?? null };
        return { before: was?.score ?? null, after: is?.score ?? null, standing };
      };
      const [worst, best] = [end("worst"), end("best")];
      const provisional = !isDeepStrictEqual(worst, best);
      return { item: to || from, ...worst, provisional, ...(provisional && { at_most: best }) };
    });
}

/** The experts whose score was edited, or whose item has changed since they scored it. */
function secondLooks(
  after: Case,
  { pairs }: Pairing,
  { items, links, evidence }: Pick<CaseDiff, "items" | "links" | "evidence">,
): SecondLook[] {
  const { graph } = after.project;
  const reworded = new Set(items.reworded.map(({ name }) => name));
  const recited = new Set(evidence.map(({ item }) => item));
  const reargued = new Set([
    ...[...links.added, ...links.removed].map(({ parent }) => parent),
    ...[...reworded].flatMap((name) => graph.parentsOf(name)),
  ]);
  const looks: SecondLook[] = [];
  for (const [old, item] of pairs) {
    const { name } = item;
    if (old.frontmatter === item.frontmatter && !reworded.has(name) && !recited.has(name) && !reargued.has(name))
      continue;
    const reasons = new Map<string | null, Set<string>>();
    for (const key of ["score", "completeness"] as const) {
      const earlier = byExpert(old[key]);
      for (const [expert, value] of byExpert(item[key])) {
        if (!earlier.has(expert)) continue;
        const found = [
          reworded.has(name) && "the statement changed",
          recited.has(name) && "the evidence changed",
          key === "score" && validatorsOf(old) !== validatorsOf(item) && "the validators changed",
          key === "completeness" && reargued.has(name) && "the children changed",
          earlier.get(expert) !== value && `their ${key} was changed`,
        ].filter((reason) => reason !== false);
        if (found.length > 0) reasons.set(expert, new Set([...(reasons.get(expert) ?? []), ...found]));
      }
    }
    for (const [expert, found] of reasons) looks.push({ expert, item: name, reasons: [...found] });
  }
  return looks.sort((a, b) => compareText(a.expert ?? "", b.expert ?? ""));
}

const validatorsOf = ({ evidence }: Item): string => evidence.map(canonicalJson).sort().join();

function byExpert(judgement: Judgement | undefined): Map<string | null, number> {
  return new Map<string | null, number>(
    typeof judgement === "number" ? [[null, judgement]] : Object.entries(judgement ?? {}),
  );
}

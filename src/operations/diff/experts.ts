import type { Case } from "../../case/case.ts";
import type { Pairing } from "../../case/compare/pairs.ts";
import type { Item, Judgement } from "../../core/model/item.ts";
import { compareText } from "../../core/model/name.ts";
import { canonicalJson } from "../../core/model/terms.ts";
import type { CaseDiff, SecondLook } from "./case-diff.ts";

/** The experts whose score was edited, or whose item has changed since they scored it. */
export function secondLooks(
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

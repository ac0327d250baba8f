import { about, checkFinding, type Advise, type GsnFinding } from "../findings.ts";
import { linkedIds, RELATIONS, type GsnCase, type GsnElement } from "../model.ts";

const DEFINE_IT = "define it, or load the file that does";

/** V10, then C03 and C11 to C16 outside the excluded modules. */
export function* checkReferences(
  { elements }: GsnCase,
  excluded: ReadonlySet<string>,
  advise: Advise,
): Generator<GsnFinding> {
  const challenged = new Set(
    [...elements.values()].flatMap(({ challenges }) => (challenges?.length === 1 ? challenges : [])),
  );
  const neighbours = new Map<GsnElement, Set<string>>();
  const leadsTo = (from: GsnElement, to: string): boolean => {
    const ids =
      neighbours.get(from) ?? new Set([...linkedIds(from), ...(from.challenges?.length === 1 ? from.challenges : [])]);
    neighbours.set(from, ids);
    return ids.has(to);
  };

  function* checkChallenge(element: GsnElement, from: string, to?: string): Generator<GsnFinding> {
    const { id } = element;
    const finding = (check: string, fault: string, nextStep: string): GsnFinding =>
      checkFinding(check, about(element, "challenges"), `${id} challenges ${fault}.`, nextStep);
    if (to === undefined) {
      if (from === id) yield finding("C13", "itself", "name another element");
      else if (!elements.has(from)) yield finding("C14", `${from}, which does not exist`, advise(from, DEFINE_IT, id));
    } else if (from === to) {
      yield finding("C15", `a relation from ${from} to itself`, `name two elements, or write challenges: ${from}`);
    } else {
      for (const end of [from, to].filter((name) => !elements.has(name))) {
        yield finding("C12", `${from} -> ${to}, but ${end} does not exist`, advise(end, DEFINE_IT, id));
      }
      const [source, target] = [elements.get(from), elements.get(to)];
      if (source && target && !leadsTo(source, to) && !leadsTo(target, from)) {
        const message = `${from} -> ${to}, but nothing joins the two`;
        yield finding("C16", message, "name the two ends of one support, context or challenge");
      }
    }
  }

  for (const element of elements.values()) {
    const { id, challenges } = element;
    if (element.defeated && !challenged.has(id)) {
      const nextStep = `add a counter goal or counter solution with challenges: ${id}`;
      const message = `${id} is marked defeated, but nothing challenges it.`;
      yield checkFinding("V10", about(element, "defeated"), message, nextStep);
    }
    if (excluded.has(element.module)) continue;
    for (const key of RELATIONS) {
      for (const other of element[key].filter((name) => !elements.has(name))) {
        const subject = about(element, key, other);
        const message = `${id} lists ${other} in ${key}, but it does not exist.`;
        yield checkFinding("C03", subject, message, advise(other, DEFINE_IT, id));
        if (other.includes(","))
          yield checkFinding("C11", subject, `"${other}" is read as one id.`, `for a list, write [${other}]`);
      }
    }
    if (challenges) yield* checkChallenge(element, challenges[0], challenges[1]);
  }
}

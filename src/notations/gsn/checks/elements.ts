import { didYouMean, suggest } from "../../../core/model/wording.ts";
import { about, checkFinding, typeName, type GsnFinding } from "../findings.ts";
import { isCounter, linkedIds, RELATIONS, type GsnCase, type GsnElement, type NodeType } from "../model.ts";
import { typeByPrefix } from "../read/keys.ts";

const COUNTERS: readonly NodeType[] = ["CounterGoal", "CounterSolution"];
const SUPPORTS: readonly NodeType[] = ["Goal", "Strategy", "Solution", ...COUNTERS, "Module", "Contract"];
const CONTEXTS: readonly NodeType[] = ["Context", "Assumption", "Justification", "Module"];
const ALLOWED: Record<(typeof RELATIONS)[number], Partial<Record<NodeType, readonly NodeType[]>>> = {
  supportedBy: { Goal: SUPPORTS, Strategy: SUPPORTS, CounterGoal: COUNTERS },
  inContextOf: { Goal: CONTEXTS, Strategy: CONTEXTS },
};

/** V01, and V08 if `extended`. */
export function* checkType(element: GsnElement, extended: boolean): Generator<GsnFinding> {
  const { id, type } = element;
  if (type === undefined && !element.written["nodeType"]) {
    const nextStep = suggest(id, ["module"])
      ? "did you mean module?"
      : "start the id with G, S, Sn, C, A, J, CG or CSn, or set nodeType";
    yield checkFinding("V01", about(element), `${id} is of no known type.`, nextStep);
  }
  const implied = typeByPrefix(id);
  if (extended && type && implied && type !== implied && type !== "Module" && type !== "Contract") {
    const message = `${id} is ${typeName(type)}, but its id suggests ${typeName(implied)}.`;
    yield checkFinding("V08", about(element, "nodeType"), message, "rename it, or change nodeType");
  }
}

/** V02 and V03, on the element as written. */
export function* checkDevelopment(element: GsnElement): Generator<GsnFinding> {
  const { id, type, undeveloped } = element;
  const supported = element.supportedBy.length > 0;
  if ((type === "Goal" || type === "Strategy") && !supported && !undeveloped && !element.toBeSupportedByContract) {
    const message = `${id} is undeveloped, but not marked so.`;
    yield checkFinding("V02", about(element), message, "add supportedBy, or undeveloped: true");
  }
  if (supported && undeveloped) {
    const message = `${id} is marked undeveloped, but has support.`;
    yield checkFinding("V03", about(element, "undeveloped"), message, "remove undeveloped or supportedBy");
  }
}

/** V04, V06 and V12, on the element as written. */
export function* checkRelations(element: GsnElement, { elements }: GsnCase): Generator<GsnFinding> {
  const { id, type } = element;
  for (const key of RELATIONS) {
    const allowed = type && ALLOWED[key][type];
    for (const other of element[key]) {
      const target = elements.get(other);
      if (other === id) {
        const message = `${id} lists itself in ${key}.`;
        yield checkFinding("V06", about(element, key, other), message, "remove it from the list");
      }
      if (!type) continue;
      if (!allowed) {
        const message = `${id} lists ${other} in ${key}, which ${typeName(type)} cannot have.`;
        yield checkFinding("V04", about(element, key, other), message, `remove ${key}, or change the type of ${id}`);
      } else if (target?.type && other !== id && !allowed.includes(target.type)) {
        // The standard lets an away goal stand in for a justification.
        if (key === "inContextOf" && target.type === "Goal" && target.public && target.module !== element.module)
          continue;
        const otherKey = key === "supportedBy" ? "inContextOf" : "supportedBy";
        const nextStep = ALLOWED[otherKey][type]?.includes(target.type)
          ? `move it to ${otherKey}`
          : `list only ${allowed.map(typeName).join(" or ")}`;
        const message = `${id} is ${typeName(type)} and cannot have ${other}, ${typeName(target.type)}, in ${key}.`;
        yield checkFinding("V04", about(element, key, other), message, nextStep);
      }
    }
  }
  if (element.challenges && type && !isCounter(element.type)) {
    const message = `${id} is ${typeName(type)} and cannot challenge anything.`;
    yield checkFinding("V12", about(element, "challenges"), message, "make it a counter goal or counter solution");
  }
}

/** V09 and V13. */
export function* checkMarks(element: GsnElement, exists: (id: string) => boolean): Generator<GsnFinding> {
  if (element.acp.size === 0 && element.defeatedRelation.length === 0) return;
  const { id } = element;
  const linked = new Set(linkedIds(element));
  const advise = (other: string, otherwise: string): string =>
    linked.size > 100 || linked.has(other) ? otherwise : didYouMean(other, linked, otherwise);
  for (const [name, targets] of element.acp) {
    for (const other of targets.filter((target) => target !== id && !(linked.has(target) && exists(target)))) {
      const message = `Claim point ${name} of ${id} marks ${other}, which is neither ${id} nor an existing support or context of it.`;
      yield checkFinding("V09", about(element, "acp", other), message, advise(other, "name one of those"));
    }
  }
  for (const other of element.defeatedRelation) {
    if (linked.has(other) || element.challenges?.includes(other)) continue;
    const message = `${id} has no relation to ${other} that could be defeated.`;
    const nextStep = advise(other, "name its support, its context or what it challenges");
    yield checkFinding("V13", about(element, "defeatedRelation", other), message, nextStep);
  }
}

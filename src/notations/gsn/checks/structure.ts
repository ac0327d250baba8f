import { dependencyOrder, formatPath } from "../../../core/model/order.ts";
import { checkFinding, type GsnFinding, type Subject } from "../findings.ts";
import { linkedIds, type GsnCase, type GsnElement } from "../model.ts";
import { typeName } from "./context.ts";

/** C01, C02, C04 and C08. Each visits an element once. The `stranded` have a parent in all but a reported fault. */
export function* checkStructure({ elements }: GsnCase, stranded: ReadonlySet<string>): Generator<GsnFinding> {
  const all = [...elements.values()];
  const linked = new Set(all.flatMap(linkedIds));
  const roots = all.filter(({ id, challenges }) => !linked.has(id) && !challenges && !stranded.has(id));
  const [root, second] = roots;
  if (second) {
    const message = `There is more than one unreferenced element: ${idsOf(roots)}.`;
    yield {
      ...checkFinding("C01", at(second), message, "link all but the top goal into the argument"),
      severity: "warning",
    };
  } else if (root?.type && root.type !== "Goal") {
    yield checkFinding(
      "C02",
      at(root),
      `The top element ${root.id} is ${typeName(root.type)}, not a goal.`,
      "put a goal above it",
    );
  } else if (!root && all[0] && stranded.size === 0) {
    yield checkFinding(
      "C01",
      at(all[0]),
      "There is no unreferenced element, so the argument has no top.",
      "add a top goal, or remove the link to it",
    );
  }

  for (const cycle of dependencyOrder(elements.keys(), (id) => elements.get(id)?.supportedBy ?? []).cycles) {
    const last = elements.get(cycle.at(-2) ?? "");
    if (!last) continue;
    yield checkFinding(
      "C04",
      at(last, "supportedBy", cycle[0]),
      `The support runs in a circle: ${formatPath(cycle)}.`,
      "remove one of these links",
    );
  }

  const reached = reachable(elements, [...roots.map(({ id }) => id), ...stranded]);
  const lost = all.filter(({ id }) => !reached.has(id));
  if (root && lost[0]) {
    yield checkFinding(
      "C08",
      at(lost[0]),
      `No top element leads to ${idsOf(lost)}.`,
      "link them into the argument, or remove them",
    );
  }
}

function reachable(elements: GsnCase["elements"], starts: readonly string[]): Set<string> {
  const reached = new Set(starts);
  const challengers = new Map<string, string[]>();
  for (const { id, challenges = [] } of elements.values()) {
    for (const target of challenges) {
      // A challenge that has no proper target is reported by its own check.
      if (!elements.has(target) || (target === id && challenges.length === 1)) reached.add(id);
      const others = challengers.get(target) ?? [];
      others.push(id);
      challengers.set(target, others);
    }
  }
  // A set's loop also visits what is added on the way.
  for (const id of reached) {
    const element = elements.get(id);
    if (element) for (const next of [...linkedIds(element), ...(challengers.get(id) ?? [])]) reached.add(next);
  }
  return reached;
}

/** These findings are about the whole case, so they name no module. */
function at(element: GsnElement, key?: string, entry?: string): Subject {
  return { item: element.id, at: element.place(key, entry) };
}

function idsOf(elements: readonly GsnElement[]): string {
  return elements
    .map(({ id }) => id)
    .sort()
    .join(", ");
}

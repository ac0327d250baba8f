import { dependencyOrder, formatPath, reachable } from "../../../core/model/order.ts";
import { checkFinding, typeName, type GsnFinding, type Subject } from "../findings.ts";
import { linkedIds, type GsnCase, type GsnElement } from "../model.ts";

/** C01, C02, C04 and C08, each in linear time. `orphans` lack a parent only because of an error already reported. */
export function* checkStructure({ elements }: GsnCase, orphans: ReadonlySet<string>): Generator<GsnFinding> {
  const all = [...elements.values()];
  const linked = new Set(all.flatMap(linkedIds));
  const roots = all.filter(({ id, challenges }) => !linked.has(id) && !challenges && !orphans.has(id));
  const [root, second] = roots;
  if (second) {
    const message = `There is more than one unreferenced element: ${idsOf(roots)}.`;
    yield {
      ...checkFinding("C01", at(second), message, "link all but the top goal into the argument"),
      severity: "warning",
    };
  } else if (root?.type && root.type !== "Goal") {
    const message = `The top element ${root.id} is ${typeName(root.type)}, not a goal.`;
    yield checkFinding("C02", at(root), message, "put a goal above it");
  } else if (!root && all[0] && orphans.size === 0) {
    const message = "There is no unreferenced element, so the argument has no top.";
    yield checkFinding("C01", at(all[0]), message, "add a top goal, or remove the link to it");
  }

  for (const cycle of dependencyOrder(elements.keys(), (id) => elements.get(id)?.supportedBy ?? []).cycles) {
    const last = elements.get(cycle.at(-2) ?? "");
    if (!last) continue;
    const message = `The support runs in a circle: ${formatPath(cycle)}.`;
    yield checkFinding("C04", at(last, "supportedBy", cycle[0]), message, "remove one of these links");
  }

  const reached = reachedFrom(elements, [...roots.map(({ id }) => id), ...orphans]);
  const lost = all.filter(({ id }) => !reached.has(id));
  if (root && lost[0]) {
    const message = `No top element leads to ${idsOf(lost)}.`;
    yield checkFinding("C08", at(lost[0]), message, "link them into the argument, or remove them");
  }
}

function reachedFrom(elements: GsnCase["elements"], starts: readonly string[]): Set<string> {
  const roots = new Set(starts);
  const below = new Map(Array.from(elements, ([id, element]) => [id, linkedIds(element)]));
  for (const { id, challenges = [] } of elements.values()) {
    for (const target of challenges) {
      // A challenge that has no proper target is reported by its own check.
      if (!elements.has(target) || (target === id && challenges.length === 1)) roots.add(id);
      below.get(target)?.push(id);
    }
  }
  return reachable(roots, (id) => below.get(id) ?? []);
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

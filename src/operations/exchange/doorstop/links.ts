import { warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { dependencyOrder, formatPath } from "../../../core/model/order.ts";
import type { DoorstopItem, Stamp } from "./items.ts";
import { uidKey } from "./uid.ts";

export interface DoorstopLink {
  readonly parent: DoorstopItem;
  readonly child: DoorstopItem;
  readonly stamp: Stamp;
}

export interface CarriedLinks {
  readonly links: DoorstopLink[];
  /** Claims that lost a child to break a cycle. Left reviewed, they could score more than they earn. */
  readonly cut: ReadonlySet<string>;
}

/** The links that a graph can hold: those between active, normative items that close no cycle. */
export function carryLinks(items: readonly DoorstopItem[], notes: Diagnostic[]): CarriedLinks {
  const byKey = new Map(items.map((item) => [uidKey(item.uid), item]));
  const byUid = new Map(items.map((item) => [item.uid, item]));
  const below = new Map<string, Map<string, DoorstopLink>>();
  const drop = (parent: string, child: DoorstopItem, cause: string, nextStep: string): void => {
    const message = `the link ${parent} -> ${child.name} is left out: ${cause}`;
    notes.push(warning("dropped-link", message, nextStep, { file: child.yaml.file }));
  };
  for (const child of items.filter(({ active }) => active)) {
    for (const { uid, stamp } of child.links) {
      const parent = byUid.get(uid) ?? byKey.get(uidKey(uid));
      const prose = [parent, child].find((end) => end?.normative === false);
      if (!parent?.active) {
        drop(parent?.name ?? uid, child, `${uid} is ${parent ? "inactive" : "unknown"}`, "link it to another parent");
      } else if (prose) {
        drop(parent.name, child, `${prose.name} is not normative`, `make ${prose.name} normative if it is a claim`);
      } else {
        const children = below.get(parent.name) ?? new Map<string, DoorstopLink>();
        below.set(parent.name, children.set(child.name, { parent, child, stamp }));
      }
    }
  }
  const cut = new Set<string>();
  const findCycles = (): string[][] =>
    dependencyOrder(below.keys(), (name) => [...(below.get(name)?.keys() ?? [])]).cycles;
  for (let cycles = findCycles(); cycles.length > 0; cycles = findCycles()) {
    for (const cycle of cycles) {
      const [parent = "", child = ""] = cycle.slice(-2);
      const link = below.get(parent)?.get(child);
      if (!link) continue;
      below.get(parent)?.delete(child);
      cut.add(parent);
      drop(parent, link.child, `it closes the cycle ${formatPath(cycle)}`, "decide which of them supports which");
    }
  }
  return { links: [...below.values()].flatMap((children) => [...children.values()]), cut };
}

import type { GsnCase } from "../model.ts";
import type { Arrow, Diagram, Head, ViewOptions } from "./diagram.ts";
import { moduleFigure, UNKNOWN } from "./figures.ts";

export function architectureDiagram(gsn: GsnCase, options: ViewOptions): Diagram {
  const heads = relations(gsn);
  const elements = [...gsn.elements.values()];
  const contracts = new Set(elements.filter(({ type }) => type === "Contract").map(({ refersTo }) => refersTo));
  const names = [...new Set([...gsn.modules.keys(), ...[...heads.values()].flatMap((to) => [...to.keys()])])];
  const order = new Map(names.map((name, index) => [name, index]));
  const arrows = [...heads].flatMap(([from, targets]) =>
    [...targets].flatMap(([to, head]): Arrow[] => {
      const tail = heads.get(to)?.get(from);
      // Of two modules that cite each other, the supported one goes on top, or else the one loaded first.
      const lead =
        Number(head !== "context") - Number(tail !== "context") || (order.get(to) ?? 0) - (order.get(from) ?? 0);
      return tail === undefined || lead > 0 ? [{ from, to, kind: "support", head, tail }] : [];
    }),
  );
  const figures = names.map((name) => {
    const module = gsn.modules.get(name);
    const type = contracts.has(name) ? "Contract" : "Module";
    return moduleFigure(module ?? { name }, type, module ? options : { mask: [name] });
  });
  return { title: "Architecture view", figures, arrows };
}

/** From each module to each other one that it cites. */
function relations(gsn: GsnCase): Map<string, Map<string, Head>> {
  const heads = new Map<string, Map<string, Head>>();
  const relate = (from: string, id: string, head: Head): void => {
    const target = gsn.elements.get(id);
    const to = target?.refersTo ?? target?.module ?? UNKNOWN;
    if (to === from) return;
    const targets = heads.get(from) ?? new Map<string, Head>();
    heads.set(from, targets.set(to, (targets.get(to) ?? head) === head ? head : "composite"));
  };
  for (const { module, supportedBy, inContextOf } of gsn.elements.values()) {
    for (const id of supportedBy) relate(module, id, "support");
    for (const id of inContextOf) relate(module, id, "context");
  }
  return heads;
}

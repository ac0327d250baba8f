import type { GsnCase, GsnElement } from "../model.ts";
import { typeByPrefix } from "../read/keys.ts";
import type { Arrow, Diagram, Figure, Relation, ViewOptions } from "./diagram.ts";
import { claimPointsOn, elementFigure, isMasked, legendLines, placeholderFigure, UNKNOWN } from "./figures.ts";
import { plainLines } from "./markup.ts";

/** One module with its away elements or, with no module, the whole case. */
export function argumentDiagram(gsn: GsnCase, module: string | undefined, options: ViewOptions): Diagram {
  const isLocal = (id: string): boolean => module === undefined || (gsn.elements.get(id)?.module ?? UNKNOWN) === module;
  const shown = arrowsAround(arrowsOf(gsn), isLocal);
  const ends = new Map(shown.flatMap(({ from, to, kind }) => [from, to].map((id) => [id, kind] as const)));
  const elements = [...gsn.elements.values()].filter(({ id }) => isLocal(id) || ends.has(id));
  const suspect = new Map(elements.map((element) => [element.id, options.decorate?.(element)?.suspect]));
  const figures = [
    ...elements.map((element) => elementFigure(gsn, element, !isLocal(element.id), options)),
    ...[...ends]
      .filter(([id]) => !gsn.elements.has(id))
      .map(([id, kind]) => placeholderFigure(id, typeByPrefix(id) ?? (kind === "context" ? "Context" : "Goal"))),
  ];
  const masked = new Set(elements.filter((element) => isMasked(element, options)).map(({ id }) => id));
  const arrows = shown.map((arrow) => ({
    ...arrow,
    suspect: suspect.get(arrow.from)?.includes(arrow.to),
    multiplicity: masked.has(arrow.from) ? arrow.multiplicity && {} : arrow.multiplicity,
  }));
  const home = module === undefined ? undefined : gsn.modules.get(module);
  return {
    title: module ?? "Complete view",
    legend: home && legendLines(home, options),
    ...withChoices(gsn, figures, arrows, masked),
  };
}

function key(from: string, to: string): string {
  return `${from}\0${to}`;
}

const known = new WeakMap<GsnCase, readonly Arrow[]>();

/** Every relation in the case. Each module's view asks for them. */
function arrowsOf(gsn: GsnCase): readonly Arrow[] {
  const cached = known.get(gsn);
  if (cached) return cached;
  const elements = [...gsn.elements.values()];
  const direct = elements.flatMap((element) => [
    ...[...new Set(element.supportedBy)].map((to) => arrowFrom(element, to, "support")),
    ...[...new Set(element.inContextOf)].map((to) => arrowFrom(element, to, "context")),
    ...(element.challenges?.length === 1 ? [arrowFrom(element, element.challenges[0], "challenge")] : []),
  ]);
  const pairs = new Set(direct.map(({ from, to }) => key(from, to)));
  const toRelations = elements.flatMap((element): Arrow[] => {
    if (element.challenges?.length !== 2) return [];
    const [one, other] = element.challenges;
    const toEdge = pairs.has(key(other, one)) ? ([other, one] as const) : ([one, other] as const);
    const defeated = element.defeatedRelation.some((id) => toEdge.includes(id));
    const arrow = { from: element.id, to: toEdge[1], kind: "challenge", head: "challenge", defeated } as const;
    return [pairs.has(key(...toEdge)) ? { ...arrow, toEdge } : arrow];
  });
  const arrows = [...direct, ...toRelations].filter(({ from, to }) => from !== to);
  known.set(gsn, arrows);
  return arrows;
}

function arrowFrom(element: GsnElement, to: string, kind: Relation): Arrow {
  return {
    from: element.id,
    to,
    kind,
    head: kind,
    claimPoints: claimPointsOn(element, to),
    defeated: element.defeatedRelation.includes(to),
    optional: element.optional?.includes(to),
    multiplicity: element.multiplicity?.get(to),
  };
}

/** Those that touch a local element, and those that one of them challenges. */
function arrowsAround(arrows: readonly Arrow[], isLocal: (id: string) => boolean): Arrow[] {
  const touching = new Set(
    arrows.filter(({ from, to, toEdge }) => isLocal(from) || isLocal(to) || toEdge?.some(isLocal)),
  );
  const challenged = new Set([...touching].flatMap(({ toEdge }) => (toEdge ? [key(...toEdge)] : [])));
  return arrows.filter((arrow) => touching.has(arrow) || challenged.has(key(arrow.from, arrow.to)));
}

/** Leads the edges to alternatives through a diamond. */
function withChoices(
  gsn: GsnCase,
  figures: Figure[],
  arrows: Arrow[],
  masked: ReadonlySet<string>,
): Pick<Diagram, "figures" | "arrows"> {
  const forks = new Map<string, Figure>();
  const sourceOf = (from: string, to: string): string => {
    const element = gsn.elements.get(from);
    if (!element?.choice?.among.includes(to) || !element.supportedBy.includes(to)) return from;
    let id = `${from} choice`;
    while (gsn.elements.has(id)) id += "'";
    const label = masked.has(from) ? "" : (element.choice.label ?? "");
    forks.set(from, { id, type: "Choice", classes: [], lines: plainLines(label, { width: Infinity }) });
    return id;
  };
  const forked = arrows.map((arrow): Arrow => {
    const { from, to, toEdge } = arrow;
    return { ...arrow, from: sourceOf(from, to), toEdge: toEdge && [sourceOf(...toEdge), toEdge[1]] };
  });
  const stems = [...forks].map(([from, { id }]): Arrow => ({ from, to: id, kind: "support" }));
  return { figures: [...figures, ...forks.values()], arrows: [...stems, ...forked] };
}

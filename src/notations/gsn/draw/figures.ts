import type { GsnCase, GsnElement, GsnModule, NodeType } from "../model.ts";
import type { Figure, ViewOptions } from "./diagram.ts";
import { markedLines, parseSpans, plainLines, sourceLines, textOf, type Line, type Wrap } from "./markup.ts";
import { slug, svgIdsOf } from "./names.ts";

/** The module of the elements that an excluded module refers to, and that no file defines. */
export const UNKNOWN = "Unknown";

const CLASSES: Readonly<Record<NodeType, readonly [home: string, away?: string]>> = {
  Goal: ["gsngoal", "gsnawaygoal"],
  Strategy: ["gsnstgy"],
  Solution: ["gsnsltn", "gsnawaysltn"],
  Context: ["gsnctxt", "gsnawayctxt"],
  Assumption: ["gsnasmp", "gsnawayasmp"],
  Justification: ["gsnjust", "gsnawayjust"],
  CounterGoal: ["gsncountergoal"],
  CounterSolution: ["gsncountersltn"],
  Module: ["gsnmodule"],
  Contract: ["gsncontract"],
};

const BLANK: Line = { spans: [] };

/** `foreign` says that the view is another module's. */
export function elementFigure(gsn: GsnCase, element: GsnElement, foreign: boolean, options: ViewOptions): Figure {
  const { id, module, type = "Goal" } = element;
  const masked = isMasked(element, options);
  const decoration = masked ? undefined : options.decorate?.(element);
  const svgId = svgIdsOf(gsn).get(id);
  const claimPoints = claimPointsOn(element, id);
  const [home, away = home] = CLASSES[type];
  const width = element.charWrap ?? gsn.modules.get(module)?.charWrap ?? options.wrap;
  const view = foreign ? options.linkTo?.(module) : undefined;
  const referred = element.refersTo === undefined ? undefined : options.linkTo?.(element.refersTo);
  const fragment = `${options.idPrefix ?? ""}${svgId ?? ""}`.replace(/[%#<>`]/g, encodeURIComponent);
  return {
    id,
    type,
    svgId,
    masked,
    claimPoints,
    lines: masked ? heading(id) : elementLines(element, width, options.layers ?? [], decoration?.lines ?? []),
    classes: [
      foreign ? away : home,
      `gsn_module_${slug(module)}`,
      ...[...element.layers.keys()].flatMap((layer) => [`gsn_${slug(layer)}`, `gsnlay_${slug(layer)}`]),
      ...claimPoints.map((name) => `acp_${slug(name)}`),
      ...element.classes,
      ...(decoration?.classes ?? []),
    ],
    away: foreign && !["Strategy", "Module", "Contract"].includes(type) ? module : undefined,
    href: view === undefined ? (masked ? undefined : (element.url ?? referred)) : `${view}#${fragment}`,
    fill: decoration?.fill,
    // These are marked undeveloped only to satisfy gsn2x.
    undeveloped: element.undeveloped && element.refersTo === undefined && !element.toBeSupportedByContract,
    defeated: element.defeated,
    public: element.public && !foreign,
    uninstantiated: element.uninstantiated,
    toBeSupportedByContract: element.toBeSupportedByContract,
    // Placement hints apply only in the element's own module.
    ...(!foreign && {
      rankIncrement: element.rankIncrement,
      horizontalIndex: element.horizontalIndex,
      level: element.level === undefined ? undefined : `${module}\n${element.level}`,
    }),
  };
}

export function isMasked({ id, module }: GsnElement, { mask = [] }: ViewOptions): boolean {
  return mask.includes(id) || mask.includes(module);
}

export function claimPointsOn({ acp }: GsnElement, id: string): string[] {
  return [...acp].filter(([, ids]) => ids.includes(id)).map(([name]) => name);
}

export function placeholderFigure(id: string, type: NodeType): Figure {
  const [home, away = home] = CLASSES[type];
  const classes = [away, `gsn_module_${slug(UNKNOWN)}`];
  return { id, type, lines: heading(id), classes, masked: true, away: type === "Strategy" ? undefined : UNKNOWN };
}

export function moduleFigure(
  module: Pick<GsnModule, "name" | "brief" | "charWrap" | "rankIncrement" | "horizontalIndex">,
  type: "Module" | "Contract",
  options: ViewOptions,
): Figure {
  const { name, brief = "", rankIncrement, horizontalIndex } = module;
  const masked = options.mask?.includes(name);
  const wrap = wrapFor(brief, type, module.charWrap ?? options.wrap);
  return {
    id: name,
    type,
    lines: [...heading(name), ...(masked ? [] : markedLines(brief, wrap))],
    classes: ["gsnmodule", CLASSES[type][0], `gsn_module_${slug(name)}`],
    href: masked ? undefined : options.linkTo?.(name),
    masked,
    rankIncrement,
    horizontalIndex,
  };
}

export function legendLines({ name, brief = "", information }: GsnModule, options: ViewOptions): Line[] | undefined {
  if (options.legend === "none") return undefined;
  const wrap = { width: 48, splitWords: true };
  const free = options.legend === "full" ? [...information].map(([key, text]) => `${key}: ${text}`) : [];
  return [
    ...heading(name),
    ...(options.mask?.includes(name) ? [] : [brief, ...free]).flatMap((text) => markedLines(text, wrap)),
    ...plainLines(options.commit === undefined ? "" : `Commit: ${options.commit}`, { width: Infinity }),
  ];
}

function heading(id: string): Line[] {
  return plainLines(id, { width: Infinity }, "bold");
}

function elementLines(
  element: GsnElement,
  width: number | undefined,
  layers: readonly string[],
  extra: readonly string[],
): Line[] {
  const { id, title, text, type = "Goal", refersTo } = element;
  const shown = [...new Set(layers)].flatMap((layer) => {
    const value = element.layers.get(layer);
    return value === undefined ? [] : [{ layer, value }];
  });
  const wrap = wrapFor([text, ...shown.map(({ value }) => value)].join("\n"), type, width, title);
  const wide = { ...wrap, width: Math.max(wrap.width, id.length) };
  return [
    ...(title ? plainLines(`${id}: ${title}`, wide, "bold") : heading(id)),
    ...(refersTo === undefined || refersTo === id ? [] : plainLines(refersTo, wide, "italic")),
    ...markedLines(text, wide),
    ...shown.flatMap(({ layer, value }) => [
      BLANK,
      ...plainLines(`${layer.toUpperCase()}:`, { width: Infinity }),
      ...markedLines(value, wrap),
    ]),
    ...extra.flatMap((line) => plainLines(line, { ...wide, width: Math.max(wide.width, 24) })),
  ];
}

/** With no width set, a circle's text comes out about square, and any other about three times as wide as high. */
function wrapFor(text: string, type: NodeType, width: number | undefined, title = ""): Wrap {
  if (width !== undefined) return { width };
  const round = type === "Solution" || type === "CounterSolution";
  const lengths = sourceLines(text).map((line) => textOf(parseSpans(line)).length);
  const total = lengths.reduce((sum, length) => sum + length, title.length);
  const longest = lengths.reduce((most, length) => Math.max(most, length), 0);
  const fitting = Math.round(round ? Math.max(12, Math.sqrt(total * 3)) : Math.max(22, Math.sqrt(total * 6.5)));
  // Lines that the author broke by hand are kept, where they are of a usual length.
  const byHand = lengths.length > 1 && longest <= (round ? 32 : 50);
  return { width: byHand ? Math.max(fitting, longest) : Math.min(fitting, 60), splitWords: true };
}

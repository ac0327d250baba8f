import { digraph, dotLabel, dotUrl } from "../../draw/dot.ts";
import { isSafeLink } from "../../draw/svg.ts";
import type { Arrow, Diagram, Figure, Head } from "./diagram.ts";
import { SUSPECT_COLOUR } from "./draw-arrow.ts";
import { textOf, type Line } from "./markup.ts";
import { GREY } from "./sheet.ts";

const SHAPES: Readonly<Record<Figure["type"], string>> = {
  Goal: "box",
  Strategy: "parallelogram",
  Solution: "circle",
  Context: "box",
  Assumption: "ellipse",
  Justification: "ellipse",
  CounterGoal: "box",
  CounterSolution: "circle",
  Module: "tab",
  Contract: "component",
  Choice: "diamond",
};

const HEADS: Readonly<Record<Head, string>> = {
  support: "normal",
  context: "empty",
  challenge: "vee",
  composite: "veevee",
};

/** Marks that Graphviz cannot draw are given in words. */
export function diagramDot({ title, figures, arrows, legend }: Diagram): string {
  const caption = legend ? `, labelloc=b, labeljust=r, label=${dotLabel(plain(legend))}` : "";
  return digraph("gsn", [
    `graph [fontname="DejaVu Sans", fontsize=12, tooltip=${quoted(title)}${caption}]`,
    'node [fontname="DejaVu Sans", fontsize=12]',
    'edge [fontname="DejaVu Sans", fontsize=10]',
    ...figures.map(nodeStatement),
    ...arrows.map(edgeStatement),
  ]);
}

function quoted(text: string): string {
  return `"${text.replace(/[\\"]/g, "\\$&").replace(/\p{Cc}/gu, " ")}"`;
}

function plain(lines: readonly Line[]): string[] {
  return lines.map(({ spans, listed, bullet = " " }) => (listed ? `${bullet} ` : "") + textOf(spans));
}

function present(...texts: (string | false | undefined)[]): string[] {
  return texts.filter((text): text is string => Boolean(text));
}

function nodeStatement(figure: Figure): string {
  const { id, type, href, fill } = figure;
  if (type === "Choice")
    return `${quoted(id)} [shape=diamond, style=filled, fillcolor=black, width=0.25, height=0.25, label="", xlabel=${dotLabel(plain(figure.lines))}]`;
  const notes = present(
    figure.away !== undefined && `away: ${figure.away}`,
    figure.undeveloped && "undeveloped",
    figure.uninstantiated && "uninstantiated",
    figure.toBeSupportedByContract && "to be supported by contract",
    figure.public && "public",
    figure.defeated && "defeated",
    ...(figure.claimPoints ?? []).map((name) => `■ ${name}`),
  );
  const style = present(type === "Context" && "rounded", fill && "filled").join(",");
  const attributes = present(
    `shape=${SHAPES[type]}`,
    `label=${dotLabel([...plain(figure.lines), ...notes.map((note) => `[${note}]`)])}`,
    `class=${quoted(["gsnelem", ...figure.classes].join(" "))}`,
    (type === "Assumption" || type === "Justification") && `xlabel=${type.charAt(0)}`,
    style && `style="${style}"`,
    fill && `fillcolor=${quoted(fill)}`,
    figure.masked && `color="${GREY.line}", fontcolor="${GREY.text}"`,
    href !== undefined && isSafeLink(href) && dotUrl(href),
  );
  return `${quoted(id)} [${attributes.join(", ")}]`;
}

function edgeStatement(arrow: Arrow): string {
  const { from, to, head, tail, toEdge, multiplicity } = arrow;
  const notes = present(
    toEdge && `challenges ${toEdge.join(" → ")}`,
    arrow.optional && "○",
    multiplicity && `● ${multiplicity.label ?? ""}`,
    arrow.defeated && "defeated",
    ...(arrow.claimPoints ?? []).map((name) => `■ ${name}`),
  );
  const attributes = present(
    `arrowhead=${head ? HEADS[head] : "none"}`,
    tail && `dir=both, arrowtail=${HEADS[tail]}`,
    arrow.suspect ? `style=dotted, color="${SUSPECT_COLOUR}"` : arrow.kind === "challenge" && "style=dashed",
    notes.length > 0 && `label=${dotLabel(notes)}`,
  );
  return `${quoted(from)} -> ${quoted(to)} [${attributes.join(", ")}]`;
}

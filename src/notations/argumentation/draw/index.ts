import { coordinate, element, svgDocument, type Markup } from "../../draw/svg.ts";
import { edgesOf, type Argument, type Framework, type Label, type Labelling, type TypedEdge } from "../framework.ts";
import { cardOf, drawCard, type Card, type Detail } from "./card.ts";
import type { Box, Route } from "./geometry.ts";
import { layOutFramework } from "./layout.ts";
import { fillRanks } from "./rows.ts";

export type { Detail } from "./card.ts";

const THEMES = {
  green: { fill: "#e3f2e1", stroke: "#2e6b34", highlight: "#ffe680" },
  blue: { fill: "#ffffff", stroke: "#1f5fa8", highlight: "#b5d8ff" },
} as const;
export type Theme = keyof typeof THEMES;

const LABELS: Readonly<Record<Label, { fill: string; stroke: string; text: string; dashes?: string }>> = {
  in: { fill: "#bfe8c0", stroke: "#1d6b27", text: "✓ in" },
  ou: { fill: "#f9cfcb", stroke: "#a8231b", text: "✗ out", dashes: "7 3" },
  un: { fill: "#ffe7a8", stroke: "#805c00", text: "? undecided", dashes: "2 3" },
};
const EDGE_COLOURS = { attack: "#b3261e", support: "#1f5fa8" } as const;

export interface FrameworkPicture {
  /** One for each argument. Those that are missing or negative are placed near their neighbours. */
  readonly ranks?: ArrayLike<number | undefined> | undefined;
  /** The edge at which rank 0 lies. */
  readonly direction?: "top" | "bottom" | undefined;
  readonly detail?: Detail | undefined;
  readonly theme?: Theme | undefined;
  /** The ids that are new in this step. They and their edges are bold. */
  readonly fresh?: Iterable<string> | undefined;
  /** Ids. */
  readonly highlighted?: Iterable<string> | undefined;
  readonly labelling?: Labelling | undefined;
  /** One for each argument, from 0 to 1. */
  readonly strengths?: ArrayLike<number> | undefined;
}

/** Each argument is a `g[data-argument]`, and each edge a `g[data-edge]` with `data-from` and `data-to`. */
export function frameworkSvg(framework: Framework, picture: FrameworkPicture = {}): string {
  const { ranks = [], direction = "top", detail = "summary", theme = "green", labelling, strengths } = picture;
  const [fresh, highlighted] = [new Set(picture.fresh), new Set(picture.highlighted)];
  const edges = edgesOf(framework);
  const filled = fillRanks(framework.arguments.length, edges, ranks);
  const last = filled.reduce((most, rank) => Math.max(most, rank), 0);
  const cards = framework.arguments.map((argument, index) => {
    const [label, strength] = [labelling?.[index], strengths?.[index]];
    const results = [label ? LABELS[label].text : "", strength === undefined ? "" : `strength ${strength.toFixed(3)}`];
    return cardOf(argument, detail, results);
  });
  const rows = direction === "top" ? filled : filled.map((rank) => last - rank);
  const { width, height, boxes, routes } = layOutFramework(cards, rows, edges);
  const idOf = (index: number): string => framework.arguments[index]?.id ?? "";
  const lines = edges.map((edge, index) => {
    const route = routes[index];
    const ends = [idOf(edge.from), idOf(edge.to)] as const;
    const isFresh = ends.some((id) => fresh.has(id));
    return route && drawEdge(edge, route, ends, isFresh);
  });
  const shapes = framework.arguments.map((argument, index) => {
    const [card, box] = [cards[index], boxes[index]];
    const look = {
      theme,
      isFresh: fresh.has(argument.id),
      isHighlighted: highlighted.has(argument.id),
      label: labelling?.[index],
      strength: strengths?.[index],
    };
    return card && box && drawArgument(argument, card, box, look);
  });
  return svgDocument({ width, height, title: framework.name ?? "Argumentation framework" }, [...lines, ...shapes]);
}

interface Look {
  readonly theme: Theme;
  readonly isFresh: boolean;
  readonly isHighlighted: boolean;
  readonly label: Label | undefined;
  readonly strength: number | undefined;
}

function drawArgument({ id, note }: Argument, card: Card, box: Box, look: Look): Markup {
  const { isFresh, isHighlighted, label, strength } = look;
  const theme = THEMES[look.theme];
  const labelled = label && LABELS[label];
  const plain = isHighlighted ? theme.highlight : theme.fill;
  const outline = (grow: number): Record<string, number> => ({
    x: box.x - box.width / 2 - grow,
    y: box.y - box.height / 2 - grow,
    width: box.width + 2 * grow,
    height: box.height + 2 * grow,
    rx: 7 + grow,
  });
  return element(
    "g",
    {
      "data-argument": id,
      "data-label": label,
      "data-fresh": isFresh ? "true" : undefined,
      "data-highlighted": isHighlighted ? "true" : undefined,
      fill: "#1b1b1b",
    },
    note ? element("title", {}, note) : undefined,
    element("rect", {
      ...outline(0),
      fill: labelled?.fill ?? (strength === undefined ? plain : `hsl(${Math.round(strength * 120)}, 75%, 82%)`),
      stroke: labelled?.stroke ?? theme.stroke,
      "stroke-width": isFresh ? 3.5 : 1.3,
      "stroke-dasharray": labelled?.dashes,
    }),
    // A second outline, for those who cannot tell the fills apart.
    isHighlighted && element("rect", { ...outline(-4), fill: "none", stroke: "#1b1b1b", "stroke-width": 1.5 }),
    drawCard(card, box),
  );
}

function drawEdge(
  { weight, type: kind }: TypedEdge,
  { path, tip, heading, middle }: Route,
  [from, to]: readonly [string, string],
  isFresh: boolean,
): Markup {
  const colour = EDGE_COLOURS[kind];
  const [dx, dy] = heading;
  const point = (back: number, aside: number): string =>
    `${coordinate(tip[0] - dx * back - dy * aside)} ${coordinate(tip[1] - dy * back + dx * aside)}`;
  const wing = isFresh ? 6 : 4.5;
  const text = { x: middle[0], y: middle[1] + 3.5, "font-size": 10, "text-anchor": "middle" };
  return element(
    "g",
    { "data-edge": kind, "data-from": from, "data-to": to, "data-fresh": isFresh ? "true" : undefined },
    element("title", {}, `${from} ${kind}s ${to}`),
    element("path", {
      d: path,
      fill: "none",
      stroke: colour,
      "stroke-width": isFresh ? 3 : 1.4,
      "stroke-dasharray": kind === "support" ? "2 3" : undefined,
    }),
    kind === "attack"
      ? element("path", { d: `M ${point(0, 0)} L ${point(11, wing)} L ${point(11, -wing)} Z`, fill: colour })
      : element("path", { d: `M ${point(4, wing + 2)} L ${point(4, -wing - 2)}`, stroke: colour, "stroke-width": 3 }),
    weight !== undefined && [
      element("text", { ...text, stroke: "#ffffff", "stroke-width": 5, "aria-hidden": "true" }, String(weight)),
      element("text", { ...text, fill: colour }, String(weight)),
    ],
  );
}

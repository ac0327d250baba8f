import { element, linked, pointList, type Content, type Markup, type Point } from "../../draw/svg.ts";
import type { Figure } from "./diagram.ts";
import { textOf } from "./markup.ts";
import { slug } from "./names.ts";
import { MODULE_ICON, STRIP, type Shape } from "./shapes.ts";
import { GREY, INK, type Sheet } from "./sheet.ts";
import { drawBlock } from "./text-block.ts";

export interface Placed {
  readonly figure: Figure;
  readonly shape: Shape;
  readonly centre: Point;
}

const MARK = 14;

export function drawFigure(placed: Placed, sheet: Sheet): Markup {
  const { figure, shape, centre } = placed;
  sheet.occupy(centre, shape.width, shape.height);
  if (figure.type === "Choice") {
    const label = figure.lines.map(({ spans }) => textOf(spans)).join(" ");
    const outline = element("path", { d: shape.path(centre), fill: INK, stroke: INK });
    return element("g", { class: "gsnchoice" }, outline, sheet.label(label, { x: centre.x + 14, y: centre.y - 2 }));
  }
  const [stroke, ink] = figure.masked ? [GREY.line, GREY.text] : [INK, undefined];
  const outline = {
    class: "border",
    d: shape.path(centre),
    fill: figure.fill ?? "none",
    stroke,
    "pointer-events": "all",
  };
  const id = sheet.prefix + (figure.svgId ?? sheet.ids.unique(`node_${slug(figure.id)}`));
  const group = element(
    "g",
    // Otherwise a CSS rule for `a` would colour all the text of a linked shape.
    { id, class: classesOf(figure), fill: INK },
    element("title", {}, figure.id),
    element("path", outline),
    figure.defeated && cross(placed),
    drawBlock(shape.block, { x: centre.x, y: centre.y + shape.textY }, ink),
    strip(placed, sheet, stroke, ink),
    letter(placed, sheet, ink),
    figure.public && publicMark(placed, sheet, stroke),
    marksBelow(placed, sheet, stroke),
  );
  // Older stylesheets select by the plain id.
  const plain = sheet.ids.exact(figure.id);
  const whole = linked(figure.href, group);
  return plain === undefined ? whole : element("g", { id: sheet.prefix + plain }, whole);
}

function classesOf(figure: Figure): string {
  const states = {
    gsn_masked: figure.masked,
    gsn_undeveloped: figure.undeveloped,
    gsndefeated: figure.defeated,
    gsn_uninstantiated: figure.uninstantiated,
    gsn_public: figure.public,
    gsn_by_contract: figure.toBeSupportedByContract,
  };
  const held = Object.entries(states).flatMap(([name, holds]) => (holds ? [name] : []));
  return [...new Set(["gsnelem", ...figure.classes, ...held])].join(" ");
}

function cross({ shape, centre }: Placed): Markup {
  const reach = shape.ellipse ? Math.SQRT1_2 / 2 : 0.5;
  const { slant = 0 } = shape;
  const corner = (x: number, y: number): string =>
    pointList([
      { x: centre.x + x * reach * (shape.width - slant) - (y * slant) / 2, y: centre.y + y * reach * shape.height },
    ]);
  const d = `M${corner(-1, -1)} L${corner(1, 1)} M${corner(1, -1)} L${corner(-1, 1)}`;
  return element("path", {
    class: "gsncross",
    d,
    fill: "none",
    stroke: INK,
    "stroke-width": 1.5,
    "stroke-opacity": 0.4,
  });
}

function strip({ figure, shape, centre }: Placed, sheet: Sheet, stroke: string, ink: string | undefined): Content {
  if (figure.away === undefined) return undefined;
  const [left, top] = [centre.x - shape.width / 2, centre.y + shape.height / 2 - STRIP];
  const y = top + STRIP / 2;
  return [
    element("path", {
      d: `M${pointList([left, left + shape.width].map((x) => ({ x, y: top })))}`,
      fill: "none",
      stroke,
    }),
    sheet.symbol("module_icon", { x: left + 9 + MODULE_ICON.width / 2, y }, stroke),
    sheet.label(figure.away, { x: left + 14 + MODULE_ICON.width, y }, ink),
  ];
}

function letter({ figure, shape, centre }: Placed, sheet: Sheet, fill: string | undefined): Content {
  if (figure.type !== "Assumption" && figure.type !== "Justification") return undefined;
  const x = centre.x + shape.width / 2 - 4;
  const y = centre.y + (shape.height / 2 - 3) * (figure.away === undefined ? 1 : -1);
  sheet.occupy({ x, y }, 10, 12);
  return element("text", { x, y: y + 4, "text-anchor": "middle", "font-weight": "bold", fill }, figure.type.charAt(0));
}

function publicMark({ figure, shape, centre }: Placed, sheet: Sheet, stroke: string): Markup {
  const inset = figure.type === "Context" || figure.type === "Strategy" ? 24 : 11;
  const place = shape.ellipse
    ? { x: centre.x + 5, y: centre.y - shape.block.height / 2 - 6 }
    : { x: centre.x + shape.width / 2 - inset, y: centre.y - shape.height / 2 + 9 };
  return element("g", { class: "gsnpublic" }, sheet.symbol("module_icon", place, stroke));
}

function marksBelow({ figure, shape, centre }: Placed, sheet: Sheet, stroke: string): Content {
  const { undeveloped, uninstantiated, toBeSupportedByContract, claimPoints = [] } = figure;
  const bottom = centre.y + shape.height / 2;
  const mark = (name: string, ...steps: number[]): Markup => {
    sheet.occupy({ x: centre.x, y: bottom + MARK / 2 }, 20, MARK);
    const corners = steps.flatMap((x, index) =>
      index % 2 ? [] : [{ x: centre.x + x, y: bottom + (steps[index + 1] ?? 0) }],
    );
    return element("path", { class: name, d: `M${pointList(corners)} Z`, fill: "#ffffff", stroke });
  };
  const claim = { x: centre.x, y: bottom + 5 + (undeveloped || uninstantiated || toBeSupportedByContract ? MARK : 0) };
  // With both marks, the triangle is the diamond's upper half.
  return [
    undeveloped && mark("gsnundeveloped", 0, 0, 10, MARK / 2, 0, MARK, -10, MARK / 2),
    toBeSupportedByContract && mark("gsnbycontract", -10, 0, -2, 0, -2, 3, 10, 3, 10, 14, 2, 14, 2, 11, -10, 11),
    uninstantiated && mark("gsnuninstantiated", 0, 0, 10, MARK / 2, -10, MARK / 2),
    claimPoints.length > 0 && [
      sheet.symbol("acp", claim),
      sheet.label(claimPoints.join(", "), { x: claim.x + 9, y: claim.y + 3 }),
    ],
  ];
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are its top left corner. */
export interface Box extends Point, Size {}

/** SVG that is already escaped. A plain string is always text. */
export interface Markup {
  readonly svg: string;
}

export type Content = Markup | string | false | undefined | readonly Content[];
export type SvgAttributes = Readonly<Record<string, string | number | undefined>>;

export const FONT_FAMILY = "'DejaVu Sans', Verdana, sans-serif";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

function escapeXml(text: string): string {
  return text.replace(NOT_XML, "\uFFFD").replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}

/** Two decimals at most. */
export function coordinate(value: number): string {
  return String(Math.round(value * 100) / 100);
}

/** Values and text are escaped. The names of the element and its attributes are not, and must be trusted. */
export function element(name: string, attributes: SvgAttributes = {}, ...content: Content[]): Markup {
  let open = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) open += ` ${key}="${typeof value === "number" ? coordinate(value) : escapeXml(value)}"`;
  }
  const inner = serialize(content);
  return { svg: inner === "" ? `<${open}/>` : `<${open}>${inner}</${name}>` };
}

function serialize(content: Content): string {
  if (!content) return "";
  if (typeof content === "string") return escapeXml(content);
  return "svg" in content ? content.svg : content.map(serialize).join("");
}

export interface Canvas {
  readonly width: number;
  readonly height: number;
  /** What a screen reader says. */
  readonly title: string;
  /** Default white. */
  readonly background?: string;
}

/** A whole file, which can also stand inline in HTML. */
export function svgDocument(canvas: Canvas, content: readonly Content[]): string {
  const width = Math.ceil(canvas.width);
  const height = Math.ceil(canvas.height);
  const pieces = [
    element("title", {}, canvas.title),
    element("rect", { width, height, fill: canvas.background ?? "#ffffff" }),
    ...content,
  ];
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": FONT_FAMILY,
  };
  return `${element("svg", attributes, onLines(pieces)).svg}\n`;
}

/** False for an address that a browser would run, such as `javascript:`. */
export function isSafeLink(url: string): boolean {
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(url.replace(/[^!-\uFFFF]/g, ""))?.[1];
  return scheme === undefined || /^(?:https?|file|mailto)$/i.test(scheme);
}

/** The content alone, if there is no safe address. */
export function linked(url: string | undefined, content: Markup): Markup {
  return url !== undefined && isSafeLink(url) ? element("a", { href: url }, content) : content;
}

export function pointList(points: readonly Point[]): string {
  return points.map(({ x, y }) => `${coordinate(x)},${coordinate(y)}`).join(" ");
}

/** Each piece on a line of its own. */
export function onLines(pieces: readonly Content[]): Content {
  return ["\n", pieces.map((piece) => piece && [piece, "\n"])];
}

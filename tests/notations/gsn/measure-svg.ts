import { SaxesParser } from "saxes";

type Point = readonly [x: number, y: number];

const PIECES = 64;
const ARITY: Record<string, number> = { M: 2, L: 2, H: 1, V: 1, C: 6, Q: 4, A: 7, Z: 0 };
const steps = (count: number) => Array.from({ length: count }, (_, index) => (index + 1) / count);
const mix = (a: Point, b: Point, t: number): Point => [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];
const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const sides = (line: Point[]) => line.slice(1).map((end, index) => [line[index]!, end] as const);
const pairs = <T>(list: T[]) => list.flatMap((a, index) => list.slice(index + 1).map((b) => [a, b] as const));

function bezier(points: Point[], t: number): Point {
  if (points.length === 1) return points[0]!;
  const inner = sides(points).map(([a, b]) => mix(a, b, t));
  return bezier(inner, t);
}

/** An arc of an ellipse that is not rotated. */
function arc(from: Point, to: Point, [radiusX = 0, radiusY = 0, , large, sweep]: number[]) {
  const [u, v] = [(from[0] - to[0]) / 2 / radiusX, (from[1] - to[1]) / 2 / radiusY];
  const scale = Math.max(1, Math.hypot(u, v));
  const [p, q] = [u / scale, v / scale];
  const k = (large === sweep ? -1 : 1) * Math.sqrt(Math.max(0, 1 / (p * p + q * q) - 1));
  const start = Math.atan2(q + k * p, p - k * q);
  let turn = Math.atan2(-q + k * p, -p - k * q) - start;
  if (turn > 0 !== (sweep === 1)) turn += (sweep ? 2 : -2) * Math.PI;
  return steps(PIECES).map((t): Point => [
    from[0] + radiusX * scale * (Math.cos(start + turn * t) - Math.cos(start)),
    from[1] + radiusY * scale * (Math.sin(start + turn * t) - Math.sin(start)),
  ]);
}

function flatten(d: string) {
  const line: Point[] = [];
  for (const [, letter = "", rest = ""] of d.matchAll(/([a-z])([^a-z]*)/gi)) {
    const command = letter.toUpperCase();
    const numbers = (rest.match(/-?[\d.]+/g) ?? []).map(Number);
    if (!(command in ARITY)) throw new Error(`cannot measure ${d}`);
    if (command === "Z") line.push(line[0]!);
    while (numbers.length > 0) {
      const args = numbers.splice(0, ARITY[command]);
      const at = line.at(-1) ?? [0, 0];
      const [x, y] = letter === command ? [0, 0] : at;
      const point = (index: number): Point => [x + args[index]!, y + args[index + 1]!];
      if (command === "H") line.push([x + args[0]!, at[1]]);
      else if (command === "V") line.push([at[0], y + args[0]!]);
      else if (command === "A") line.push(...arc(at, point(5), args));
      else if (args.length === 2) line.push(point(0));
      else {
        const controls = [at, ...[0, 2, 4].slice(0, args.length / 2).map(point)];
        line.push(...steps(PIECES).map((t) => bezier(controls, t)));
      }
    }
  }
  return line;
}

function figure(line: Point[]) {
  const [xs, ys] = [line.map(([x]) => x), line.map(([, y]) => y)];
  const box = { left: Math.min(...xs), right: Math.max(...xs), top: Math.min(...ys), bottom: Math.max(...ys) };
  return { line, sides: sides(line), ...box };
}
type Figure = ReturnType<typeof figure>;

const overlap = (a: Figure, b: Figure) =>
  Math.min(
    Math.min(a.right, b.right) - Math.max(a.left, b.left),
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top),
  );
const isNear = ([x, y]: Point, box: Figure, by: number) =>
  x >= box.left - by && x <= box.right + by && y >= box.top - by && y <= box.bottom + by;

function distanceTo(p: Point, outline: Figure) {
  const toSide = ([a, b]: readonly [Point, Point]) => {
    const t = ((p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1])) / (distance(a, b) ** 2 || 1);
    return distance(p, mix(a, b, Math.max(0, Math.min(1, t))));
  };
  return Math.min(...outline.sides.map(toSide));
}

function isDeepInside(p: Point, node: Figure) {
  if (!isNear(p, node, 0)) return false;
  const passed = node.sides.filter(
    ([a, b]) => a[1] > p[1] !== b[1] > p[1] && p[0] < mix(a, b, (p[1] - a[1]) / (b[1] - a[1]))[0],
  );
  return passed.length % 2 === 1 && distanceTo(p, node) > 1;
}

function cross(one: Figure, other: Figure) {
  const ends = [one, other].flatMap(({ line }) => [line[0]!, line.at(-1)!]);
  return one.sides.some(([a, b]) =>
    other.sides.some(([c, d]) => {
      const area = (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]);
      const t = ((c[0] - a[0]) * (d[1] - c[1]) - (c[1] - a[1]) * (d[0] - c[0])) / area;
      const u = ((c[0] - a[0]) * (b[1] - a[1]) - (c[1] - a[1]) * (b[0] - a[0])) / area;
      const meet = t > -1e-9 && t < 1 + 1e-9 && u > -1e-9 && u < 1 + 1e-9;
      return meet && ends.every((end) => distance(end, mix(a, b, t)) > 12);
    }),
  );
}

function readSvg(svg: string) {
  const nodes: Figure[] = [];
  const edges: Figure[] = [];
  const open = [{ x: 0, y: 0, borders: undefined as Point[] | undefined, isNode: false }];
  let [width, height] = [0, 0];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const { class: names = "", d = "", transform = "", viewBox = "" } = attributes as Record<string, string>;
    const classes = names.split(" ");
    const parent = open.at(-1)!;
    const [dx = 0, dy = 0] = /translate\((.*?)\)/.exec(transform)?.[1]?.split(/[ ,]+/).map(Number) ?? [];
    const isNode = name === "g" && classes.includes("gsnelem");
    const here = { x: parent.x + dx, y: parent.y + dy, borders: isNode ? [] : parent.borders, isNode };
    open.push(here);
    const line = () => flatten(d).map(([x, y]): Point => [x + here.x, y + here.y]);
    if (name === "svg") [, , width = 0, height = 0] = viewBox.split(" ").map(Number);
    if (name === "path" && classes.includes("gsnedge")) edges.push(figure(line()));
    if (name === "path" && classes.includes("border") && here.borders?.length === 0) here.borders.push(...line());
  });
  parser.on("closetag", () => {
    const { isNode, borders = [] } = open.pop()!;
    if (isNode) nodes.push(figure(borders));
  });
  parser.write(svg).close();
  return { nodes, edges, width, height };
}

/** Judges a picture by its geometry alone. */
export function measureSvg(svg: string) {
  const { nodes, edges, width, height } = readSvg(svg);
  const nodeAt = (p: Point) =>
    nodes
      .filter((node) => isNear(p, node, 16) && distanceTo(p, node) <= 16)
      .sort((a, b) => distanceTo(p, a) - distanceTo(p, b))
      .slice(0, 1);
  const joined = edges.map((edge) => ({ ...edge, ends: [...nodeAt(edge.line[0]!), ...nodeAt(edge.line.at(-1)!)] }));
  const runsThrough = (edge: Figure, node: Figure) =>
    overlap(edge, node) >= 0 &&
    edge.sides.some(([a, b]) => steps(Math.ceil(distance(a, b))).some((t) => isDeepInside(mix(a, b, t), node)));
  return {
    nodes: nodes.length,
    edges: edges.length,
    area: width * height,
    nodeArea: nodes.reduce((total, { left, right, top, bottom }) => total + (right - left) * (bottom - top), 0),
    looseEnds: joined.reduce((total, { ends }) => total + 2 - ends.length, 0),
    offCanvas: [...nodes, ...edges].filter(
      (f) => !(f.left > -1 && f.top > -1 && f.right < width + 1 && f.bottom < height + 1),
    ).length,
    nodeOverlaps: pairs(nodes).filter(([a, b]) => overlap(a, b) > 1).length,
    edgesThroughNodes: joined.flatMap((edge) =>
      nodes.filter((node) => !edge.ends.includes(node) && runsThrough(edge, node)),
    ).length,
    get crossings() {
      return pairs(joined).filter(
        ([a, b]) => overlap(a, b) >= 0 && !a.ends.some((end) => b.ends.includes(end)) && cross(a, b),
      ).length;
    },
  };
}

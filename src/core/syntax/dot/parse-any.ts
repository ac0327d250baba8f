import { parse, type ASTNode, type DotASTNode, type EdgeTargetASTNode } from "@ts-graphviz/ast";
import { fail, messageOf } from "../../model/diagnostic.ts";
import { DEFAULT_LIMITS, refuseOverLimit, type Limits } from "../../model/limits.ts";
import { SPLIT_NUMBER } from "../../model/wording.ts";
import { lineAt } from "../text.ts";
import { masked } from "./mask.ts";
import { unquote, type LinkStatement, type NodeStatement, type Statements } from "./syntax.ts";

const SEMICOLON = /(?:\s*;)?/y;
const NEXT_STEP = 'correct it, or restore the file from Git; a line looks like "A-1" -> "A-2" [sha="..."];';

/** Reads a graph file that someone has edited by hand, in any layout that DOT allows. */
export function parseAnyDot(text: string, file: string, limits: Limits = DEFAULT_LIMITS): Statements {
  const refuse = (what: string, node?: ASTNode): never =>
    fail("graph-syntax", what, NEXT_STEP, { file, line: lineAt(text, node?.location?.start.offset ?? 0) });
  const written = ({ location }: ASTNode): string =>
    unquote(text.slice(location?.start.offset, location?.end.offset).trim());
  const namesIn = (target: EdgeTargetASTNode): string[] =>
    (target.type === "NodeRef" ? [target] : target.children).map((node) => written(node.id));

  const mask = masked(text);
  const outline = simplified(mask);
  const graph = parseTree(outline, text, file).children.find((child) => child.type === "Graph");
  if (!graph?.directed) return refuse("the file does not hold a digraph", graph);

  const nodes: NodeStatement[] = [];
  const links: LinkStatement[] = [];
  let [line, counted] = [1, 0];
  for (const statement of graph.children) {
    if (statement.type === "Subgraph") refuse("a graph file cannot hold a subgraph", statement);
    if ((statement.type !== "Node" && statement.type !== "Edge") || !statement.location) continue;
    const { start, end } = statement.location;
    line += lineAt(text.slice(counted, start.offset), Infinity) - 1;
    counted = start.offset;
    SEMICOLON.lastIndex = start.offset + outline.slice(start.offset, end.offset).replace(/;\s*$/, "").trimEnd().length;
    SEMICOLON.test(mask);
    const pairs = statement.children.flatMap((child) => (child.type === "Attribute" ? [child] : []));
    const shared = {
      attributes: Object.fromEntries(pairs.map(({ key, value }) => [written(key), written(value)])),
      line,
      start: start.offset,
      end: SEMICOLON.lastIndex,
    };
    if (statement.type === "Node") {
      nodes.push({ name: written(statement.id), ...shared });
      continue;
    }
    const steps = statement.targets.map(namesIn);
    // An edge between two lists, `{a b} -> {c d}`, can stand for very many links.
    const count = steps.reduce((sum, { length }, step) => sum + length * (steps[step + 1]?.length ?? 0), links.length);
    if (count > limits.links) refuseOverLimit(limits, "links", `a graph of ${count} links`, { file, line });
    steps.forEach((parents, step) => {
      for (const parent of parents) for (const child of steps[step + 1] ?? []) links.push({ parent, child, ...shared });
    });
  }
  return { nodes, links, body: { start: outline.indexOf("{") + 1, end: outline.lastIndexOf("}") } };
}

/**
 * What the parser is given, with every offset kept. It refuses much that real files hold: a bare hash that starts with a
 * digit, most places for a comment, a second list of attributes, a comma or semicolon in some places.
 */
function simplified(mask: string): string {
  return mask
    .replaceAll("<", "?") // One that is never closed is the fault, not the end of the file.
    .replace(/\r(?!\n)/g, "\n")
    .replace(/^([ \t]*);/gm, "$1 ")
    .replace(/\](\s*)\[/g, " $1 ")
    .replace(/\[[^[\]]*\]/g, (list) => list.replace(/[,;]/g, " "));
}

function parseTree(outline: string, text: string, file: string): DotASTNode {
  if (outline.trim() === "") {
    fail("graph-syntax", "the file is empty", "restore it from Git, or delete it and run: surety init", { file });
  }
  try {
    // It takes a line break for the end of a statement, which in DOT it is not.
    return parse(outline.replace(/[\r\n]/g, " "), { maxInputSize: 0, maxASTNodes: 0 });
  } catch (error) {
    const offset = (error as { cause?: { location?: { start: { offset: number } } } }).cause?.location?.start.offset;
    if (offset === undefined) fail("graph-syntax", `this is not valid DOT: ${messageOf(error)}`, NEXT_STEP, { file });
    const start = { line: lineAt(text, offset), column: offset - outline.slice(0, offset).lastIndexOf("\n") };
    // A missing quote swaps what is inside and outside quotes, so the parser's error would point far past it.
    const line = outline.split("\n", start.line).findIndex((content) => content.split('"').length % 2 === 0) + 1;
    if (line > 0) fail("graph-syntax", "this is not valid DOT: a quote is left open", NEXT_STEP, { file, line });
    const found = /\S{1,20}/.exec(text.slice(offset))?.[0];
    const message = `this is not valid DOT: unexpected ${found ? JSON.stringify(found) : "end of the file"}`;
    const nextStep = /= *\d+,\d+ *[\],;]/.test(text.split(/\r\n?|\n/)[start.line - 1] ?? "") ? SPLIT_NUMBER : NEXT_STEP;
    fail("graph-syntax", message, nextStep, { file, line: start.line, column: start.column });
  }
}

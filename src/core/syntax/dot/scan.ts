import type { Attributes } from "../../model/graph.ts";
import { QUOTED, unquote, VALUE, type LinkStatement, type NodeStatement, type Statements } from "./syntax.ts";

const END = String.raw`[ \t]*(?:\r\n|\r|\n|$)`;
const NAME = String.raw`"([^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*)"`;
const PAIR = String.raw`(\w+)[ \t]*=[ \t]*(${VALUE})[ \t]*(?:[,;][ \t]*|(?=\]))`;

const PLAIN = /"([^"\\\r\n]*)"(?: -> "([^"\\\r\n]*)")? \[sha="([0-9a-f]*)"\];\n/y;
const ENDS = new RegExp(String.raw`([ \t]*)${NAME}(?:[ \t]*->[ \t]*${NAME})?(?:[ \t]*(\[)[ \t]*)?`, "y");
const ATTRIBUTE = new RegExp(PAIR, "y");
const STATEMENT_END = new RegExp(String.raw`(\]?(?:[ \t]*;)?)${END}`, "y");
const SKIPPED = new RegExp(String.raw`[ \t]*(?:(?:#|//)[^\r\n]*(?:\r\n|\r|\n|$)|(?:\r\n|\r|\n|$))`, "y");
const OPEN = new RegExp(String.raw`([ \t]*(?:strict )?digraph(?: (?:\w+|${QUOTED}))? ?\{)${END}`, "y");
const CLOSE = new RegExp(String.raw`([ \t]*)\}${END}`, "y");

/**
 * Reads a graph file as the tools write it, one statement a line, many times faster than a full parser.
 * Returns `undefined` on meeting anything else.
 */
export function scanStatements(text: string): Statements | undefined {
  const nodes: NodeStatement[] = [];
  const links: LinkStatement[] = [];
  let bodyStart: number | undefined;
  let bodyEnd: number | undefined;
  let at = 0;
  let line = 1;

  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  // Names are interned, so that later lookups compare pointers and not text.
  const names = new Map<string, string>();
  const shared = (name: string): string => names.get(name) ?? (names.set(name, name), name);
  const add = (name: string, child: string | undefined, attributes: Attributes, start: number, end: number): true => {
    if (child === undefined) nodes.push({ name: shared(name), attributes, line, start, end });
    else links.push({ parent: shared(name), child: shared(child), attributes, line, start, end });
    return true;
  };
  const takeStatement = (): boolean => {
    const start = at;
    const plain = take(PLAIN);
    if (plain) return add(plain[1] ?? "", plain[2], { sha: plain[3] ?? "" }, start, at - 1);
    const [, indent, name = "", child, bracket] = take(ENDS) ?? [];
    if (indent === undefined) return false;
    const pairs: [string, string][] = [];
    for (let pair = bracket && take(ATTRIBUTE); pair; pair = take(ATTRIBUTE)) {
      pairs.push([pair[1] ?? "", unquote(pair[2] ?? "")]);
    }
    const tailStart = at;
    const tail = take(STATEMENT_END)?.[1];
    const isOneLine = !/[\r\n]/.test(text.slice(start, tailStart));
    if (tail === undefined || tail.startsWith("]") !== Boolean(bracket) || !isOneLine) {
      at = start;
      return false;
    }
    const [from, to] = [unquote(`"${name}"`), child && unquote(`"${child}"`)];
    return add(from, to, Object.fromEntries(pairs), start + indent.length, tailStart + tail.length);
  };

  for (; at < text.length; line++) {
    const inBody = bodyStart !== undefined && bodyEnd === undefined;
    if ((inBody && takeStatement()) || take(SKIPPED)) continue;
    const start = at;
    const brace = bodyEnd === undefined ? take(inBody ? CLOSE : OPEN)?.[1] : undefined;
    if (brace === undefined) return undefined;
    if (inBody) bodyEnd = start + brace.length;
    else bodyStart = start + brace.length;
  }
  if (bodyStart === undefined || bodyEnd === undefined) return undefined;
  return { nodes, links, body: { start: bodyStart, end: bodyEnd } };
}

import { QUOTED } from "./syntax.ts";

const TOKEN = new RegExp(
  String.raw`(/\*[^]*?\*/|(?://|#)[^\r\n]*)|${QUOTED}|["<]|/\*|(?:[\w.+\u0080-\uffff]+|-(?![->]))+`,
  "g",
);

const filled = (text: string, filler: string): string => text.replace(/[^\r\n]/g, filler);

/**
 * The text with every offset and line kept, but nothing left that could be taken for syntax: comments are blank, and
 * each name or value but a plain word is a run of underscores, in quotes if it had quotes or angle brackets.
 */
export function masked(text: string): string {
  const parts: string[] = [];
  let at = 0;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const token = match[0] === "<" ? htmlAt(text, match.index) : match[0];
    // An unclosed quote or comment takes the rest of the text. Retrying at each later opening would be quadratic.
    if (token === undefined || token === '"' || token === "/*") break;
    parts.push(text.slice(at, match.index));
    if (match[1]) parts.push(filled(token, " "));
    else if (/^["<]/.test(token)) parts.push(`"${filled(token.slice(1, -1), "_")}"`);
    else parts.push(/^[A-Za-z_]\w*$/.test(token) ? token : filled(token, "_"));
    TOKEN.lastIndex = at = match.index + token.length;
  }
  return parts.join("") + text.slice(at);
}

function htmlAt(text: string, start: number): string | undefined {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text[at] === "<") depth++;
    else if (text[at] === ">" && --depth === 0) return text.slice(start, at + 1);
  }
  return undefined;
}

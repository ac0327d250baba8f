import type { Node } from "web-tree-sitter";
import { isComment } from "./definition.ts";

export interface Token {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** For a brace or parenthesis, the position of its partner among the tokens. */
  partner?: number;
}

const LITERAL = /^(string|string_literal|raw_string_literal|char_literal|template_string|regex|jsx_text|preproc_arg)$/;

/** The tokens that are really in the text: no comments, and none that the parser made up to recover. */
export function tokensOf(root: Node, text: string): Token[] {
  const tokens: Token[] = [];
  const cursor = root.walk();
  for (let more = true; more;) {
    const type = cursor.nodeType;
    if (!isComment({ type })) {
      if (!LITERAL.test(type) && cursor.gotoFirstChild()) continue;
      const { startIndex: start, endIndex: end } = cursor;
      const word = text.slice(start, end);
      if (word.trim() !== "" && type !== "preproc_arg" && type !== "jsx_text") tokens.push({ text: word, start, end });
    }
    while (more && !cursor.gotoNextSibling()) more = cursor.gotoParent();
  }
  cursor.delete();
  return tokens;
}

/** Gives each brace and parenthesis its partner. */
export function paired(tokens: Token[]): Token[] {
  pair(tokens, "{", "}");
  pair(tokens, "(", ")");
  return tokens;
}

function pair(tokens: Token[], open: string, close: string): void {
  const opened: [Token, number][] = [];
  tokens.forEach((token, index) => {
    if (token.text === open) opened.push([token, index]);
    const partner = token.text === close ? opened.pop() : undefined;
    if (partner === undefined) return;
    token.partner = partner[1];
    partner[0].partner = index;
  });
}

/** The position of the first token that starts at or after `offset`. */
export function tokenAt(tokens: readonly Token[], offset: number): number {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((tokens[middle]?.start ?? offset) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

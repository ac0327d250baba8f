import { homedir } from "node:os";

export interface SplitLine {
  /** Without their quotes. */
  readonly words: string[];
  /** The last word as typed, or "" if the line ends between words. */
  readonly tail: string;
  /** The quote that the line leaves open, if any. */
  readonly quote: "'" | '"' | undefined;
  /** The line ends in a backslash that has nothing to escape. */
  readonly escaping: boolean;
}

/** Splits as a POSIX shell does, with quotes, backslashes, comments and `~/`. Nothing else is expanded. */
export function splitLine(line: string): SplitLine {
  const words: string[] = [];
  let word: string | undefined;
  let quote: SplitLine["quote"];
  let escaping = false;
  let start = 0;
  for (let index = 0; index < line.length; index++) {
    const character = line.charAt(index);
    if (!quote && !escaping && /[ \t\r\n]/.test(character)) {
      if (word !== undefined) words.push(word);
      word = undefined;
      continue;
    }
    if (word === undefined) {
      if (character === "#") break;
      [word, start] = ["", index];
    }
    if (escaping) {
      word += quote && !'"\\$`'.includes(character) ? `\\${character}` : character;
      escaping = false;
    } else if (character === "\\" && quote !== "'") escaping = true;
    else if (character === quote) quote = undefined;
    else if (!quote && (character === "'" || character === '"')) quote = character;
    else word += index === start && line.startsWith("~/", index) ? homedir() : character;
  }
  if (word === undefined) return { words, tail: "", quote, escaping };
  return { words: [...words, word], tail: line.slice(start), quote, escaping };
}

/** What to type after the line so that its last word reads `candidate`, which starts with that word. */
export function restOf(candidate: string, { words, tail, quote, escaping }: SplitLine): string {
  const rest = candidate.slice(tail === "" ? 0 : words.at(-1)?.length);
  if (quote === "'") return rest.replaceAll("'", "'\\''");
  const escaped = quote
    ? rest.replace(/["\\$`]/g, "\\$&").replaceAll("!", '"\\!"')
    : rest.replace(/[^\w./,+\u0080-\uffff-]/g, "\\$&");
  return escaping ? escaped.replace(/^\\/, "") : escaped;
}

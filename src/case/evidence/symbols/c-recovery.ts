// Unknown macros and #if branches mislead the parser on sound code. The tokens still show where things begin and end.
import type { Definition } from "./definition.ts";
import { tokenAt, type Token } from "./tokens.ts";

/** Leaves out the lines of preprocessor directives, whose braces belong to no definition. */
export function outsideDirectives(tokens: readonly Token[], text: string): Token[] {
  const directive = /(?:.*\\\n)*.*/y;
  let end = 0;
  return tokens.filter(({ text: word, start }) => {
    if (start >= end && word.trimStart().startsWith("#")) {
      directive.lastIndex = start;
      end = start + (directive.exec(text)?.[0].length ?? 0);
    }
    return start >= end;
  });
}

/** What the parser found in a file with errors, completed from the tokens. */
export function recovered(found: Definition[], tokens: readonly Token[], text: string): Definition[] {
  const ends = new Set(found.map(({ end }) => end));
  const typeEnds = new Set(found.filter(({ kind }) => kind === "type").map(({ end }) => end));
  const isTypedef = (end: number): boolean =>
    typeEnds.has(tokens.slice(tokenAt(tokens, end)).find((token) => token.text === ";")?.end ?? -1);
  const missed = blocks(tokens).filter(({ end }) => !typeEnds.has(end) && !isTypedef(end));
  const blockEnds = new Set(missed.map(({ end }) => end));
  return [...missed, ...found.filter(({ end }) => !blockEnds.has(end)).map((one) => withTail(one, tokens, ends))].map(
    (one) => ({ ...one, start: headStart(one.start, tokens, text) }),
  );
}

const HEAD =
  /^(?:namespace (\w+(?: :: \w+)*)(?: [A-Z_]+(?: \( \w+ \))?)?|(?:class|struct) (?:[A-Z_][A-Z\d_]+ )*?(\w+)(?: final)?(?: : [^()=]+)?)$/;

/** Classes and namespaces. */
function blocks(tokens: readonly Token[]): Definition[] {
  return tokens.flatMap(({ text, start }, index): Definition[] => {
    if (!/^(class|struct|namespace)$/.test(text)) return [];
    let open = index;
    while (open < tokens.length && !/^[;{}]$/.test(tokens[open]?.text ?? "")) open++;
    const { text: brace, partner } = tokens[open] ?? {};
    const close = tokens[partner ?? -1];
    if (brace !== "{" || !close) return [];
    const words = tokens.slice(index, open).map((token) => token.text);
    const [, namespace, type] = HEAD.exec(words.join(" ")) ?? [];
    const name = (namespace ?? type)?.split(" :: ");
    return name ? [{ kind: namespace ? "namespace" : "type", name, start, end: close.end }] : [];
  });
}

/** A macro after the parameters makes the parser stop there, before the `;` or the body. */
function withTail(found: Definition, tokens: readonly Token[], ends: ReadonlySet<number>): Definition {
  const after = tokenAt(tokens, found.end);
  if (found.kind !== "prototype" || tokens[after - 1]?.text === ";") return found;
  for (let index = after; index < tokens.length; index++) {
    const { text = "", end = 0, partner } = tokens[index] ?? {};
    const close = tokens[partner ?? -1];
    if (text === ";") return { ...found, end };
    if (text === "{" && close && !ends.has(close.end)) return { ...found, kind: "function", end: close.end };
    if (text === "(" && partner !== undefined) index = partner;
    else if (!/^([A-Z_]\w*|const|noexcept|override|final)$/.test(text)) break;
  }
  return found;
}

/** A macro can also split a head in two, so go back to the end of what came before. */
function headStart(start: number, tokens: readonly Token[], text: string): number {
  for (let index = tokenAt(tokens, start) - 1; index >= 0; index--) {
    const token = tokens[index];
    if (!token || /^[;{}:]$/.test(token.text) || /\n\s*\n/.test(text.slice(token.end, start))) break;
    start = token.start;
  }
  return start;
}

import type { CodeSymbol, Outline } from "./outline.ts";
import { lineStart, tokenAt, type Token } from "./tokens.ts";

/** The offset of a syntax error that may have cut the symbol short, if there is one. */
export function doubtAbout(symbol: CodeSymbol, outline: Outline): number | undefined {
  const { tokens, errors, grammar, text } = outline;
  const [first, after] = [tokenAt(tokens, symbol.start), tokenAt(tokens, symbol.end)];
  const next = tokens[after];
  const goesOn =
    next && lineStart(text, next.start) >= symbol.end && indent(text, next.start) > indent(text, symbol.start);
  const isC = grammar === "c" || grammar === "cpp";
  // Python's grammar accepts a line that is indented too little.
  if (goesOn && grammar === "python") return next.start;
  if (errors.length === 0) return undefined;

  // Macros cause errors in sound C, so there the braces decide.
  const inside = isC ? undefined : errors.find((at) => at >= symbol.start && at <= (next?.start ?? text.length));
  if (inside !== undefined) return inside;
  if (symbol.kind === "prototype" && isC) {
    const missed = missedDefinition(symbol, outline);
    if (missed) return missed.start;
  }
  if (grammar === "python") return undefined;
  const own = tokens.slice(first, after);
  const unpaired = own.find(({ text, partner = -1 }) => /^[{}]$/.test(text) && (partner < first || partner >= after));
  if (unpaired) return unpaired.start;
  if (isC && !/^[;}]$/.test(own.at(-1)?.text ?? "")) return symbol.end;
  if (symbol.kind === "prototype") return next?.text === "{" ? next.start : undefined;
  // A brace too many may be the one that really ends the symbol.
  const stray = tokens.slice(after).find(({ text, partner }) => text === "}" && partner === undefined);
  if (stray) return stray.start;
  // The parser may have taken the braces of an initialiser for the body.
  return next && /^([{,]|catch|else)$/.test(next.text) && isC && symbol.kind !== "type" ? next.start : undefined;
}

function indent(text: string, offset: number): number {
  return text.slice(lineStart(text, offset), offset + 1).search(/\S/);
}

/** The prototype's name followed by parameters and a body, where the parser saw no definition. */
function missedDefinition({ name }: CodeSymbol, { tokens, symbols }: Outline): Token | undefined {
  const word = /\w+/.exec(name.at(-1) ?? "")?.[0];
  const known = symbols.filter(
    (other) => other.kind !== "prototype" && other.name.at(-1) === name.at(-1) && other.signature,
  );
  return tokens.find((token, index) => {
    const open = tokens[index + 1];
    if (token.text !== word || open?.text !== "(" || open.partner === undefined) return false;
    if (known.some(({ start, end }) => start <= token.start && token.start < end)) return false;
    for (let at = open.partner + 1; at < tokens.length; at++) {
      const { text = "", partner } = tokens[at] ?? {};
      if (text === "(") at = partner ?? at;
      else if (/^[;{})]$/.test(text)) return text === "{";
    }
    return false;
  });
}

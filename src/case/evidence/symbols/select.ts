import { fail } from "../../../core/model/diagnostic.ts";
import { lookupBy } from "../../../core/model/lookup.ts";
import { nearMatches } from "../../../core/model/wording.ts";
import { lineAt } from "../../../core/syntax/text.ts";
import { listOf } from "../references/cited-part.ts";
import { doubtAbout } from "./doubt.ts";
import type { CodeSymbol, Outline } from "./outline.ts";

const symbolsEndingIn = lookupBy<CodeSymbol>(({ names }) => names.flatMap((parts) => parts.slice(-1)));

/** The one symbol that `name` means. `overload` counts from 1 among those that it could mean. */
export function selectSymbol(outline: Outline, name: string, overload?: number): CodeSymbol {
  const { path, text } = outline;
  const matches = candidates(outline, name);
  if (matches.length === 0) failMissing(outline, name);
  const symbol = overload === undefined && matches.length > 1 ? undefined : matches[(overload ?? 1) - 1];
  if (!symbol) {
    const choices = list(matches.map((match, index) => `${index + 1}. ${label(match, outline)}`));
    if (overload !== undefined)
      fail("missing-target", `${path} has no overload ${overload} of ${name}`, `choose from: ${choices}`);
    const nextStep = `write more of the name, add the parameters, or set overload to a number: ${choices}`;
    fail("ambiguous-target", `${name} matches ${matches.length} symbols in ${path}`, nextStep);
  }
  const doubt = doubtAbout(symbol, outline);
  if (doubt !== undefined) {
    const message = `cannot tell where ${name} ends: the parser does not understand ${path}:${lineAt(text, doubt)}`;
    fail("doubtful-symbol", message, "correct the syntax there, or use a lines reference if the code is sound");
  }
  return symbol;
}

function candidates(outline: Outline, name: string): CodeSymbol[] {
  const fits = symbolsEndingIn(outline.symbols, lastPartsOf(name)).flatMap((symbol) => {
    const bare = withoutSignature(name, symbol.signature);
    const depths = symbol.names.map((parts) => tailLength(bare, parts) || tailLength(name, parts));
    const isWhole = symbol.names.some((parts, index) => parts.length === depths[index]);
    // `Pump` alone is the class, not its constructor.
    const isClassName = bare === name && depths[0] === 1 && symbol.signature && symbol.name.at(-2) === name;
    return depths.some(Boolean) && !(isClassName && outline.grammar === "cpp") ? [{ symbol, isWhole }] : [];
  });
  const distinct = fits.filter(
    ({ symbol }, index) =>
      symbol.kind !== "prototype" ||
      !fits.some(
        ({ symbol: other }, at) =>
          (other.kind !== "prototype" || (at < index && isRepeat(symbol, other, outline))) &&
          declares(symbol, other, outline),
      ),
  );
  // Otherwise a function could not be named at all once a method shared its name.
  const whole = distinct.filter(({ isWhole }) => isWhole);
  return (whole.length > 0 ? whole : distinct).map(({ symbol }) => symbol);
}

/** All that the last part could be: what follows the start or a separator, with or without a signature. */
function lastPartsOf(name: string): string[] {
  const bare = Array.from(name.matchAll(/\(/g), ({ index }) => name.slice(0, index).trimEnd());
  return [name, ...bare].flatMap((text) =>
    Array.from(text.matchAll(/(?<=^|::|\.)/g), ({ index }) => text.slice(index)),
  );
}

function isRepeat(a: CodeSymbol, b: CodeSymbol, { text }: Outline): boolean {
  return text.slice(a.start, a.end) === text.slice(b.start, b.end);
}

function declares(prototype: CodeSymbol, definition: CodeSymbol, { grammar }: Outline): boolean {
  if (!definition.signature) return false;
  if (grammar !== "cpp") return prototype.name.join("::") === definition.name.join("::");
  // After `using namespace`, a method's definition leaves out the start of its name.
  const depth = definition.name.length > 1 ? definition.name.length : Infinity;
  const plain = ({ signature = "" }: CodeSymbol): string =>
    compact(signature.replace(/\w*::/g, "").replace(/(?<=[(,] ?)const (?=[\w ]+[,)])/g, ""));
  return (
    prototype.name.slice(-depth).join("::") === definition.name.join("::") && plain(prototype) === plain(definition)
  );
}

function compact(text: string): string {
  return text.replace(/\s+/g, "");
}

function withoutSignature(name: string, signature: string | undefined): string {
  if (signature === undefined) return name;
  for (const { index } of name.matchAll(/\(/g)) {
    if (compact(name.slice(index)).replace("(void)", "()") === compact(signature))
      return name.slice(0, index).trimEnd();
  }
  return name;
}

/** How many parts `name` spells from the end, or 0. It is not split, since a test's title may hold dots. */
function tailLength(name: string, parts: readonly string[]): number {
  const last = parts.at(-1);
  if (!last || !name.endsWith(last)) return 0;
  if (name === last) return 1;
  const before = /^(.+)(?:::|\.)$/s.exec(name.slice(0, -last.length))?.[1];
  const length = before === undefined ? 0 : tailLength(before, parts.slice(0, -1));
  return length && length + 1;
}

function failMissing(outline: Outline, name: string): never {
  const { path, text, symbols, errors } = outline;
  const bare = name.replace(/(?<=.)\(.*/s, "");
  const lastParts = new Set(symbols.map((symbol) => symbol.name.at(-1) ?? ""));
  const near = new Set([name, bare.split(/::|\./).at(-1) ?? bare].flatMap((wanted) => nearMatches(wanted, lastParts)));
  const close = symbols.filter((symbol) => near.has(symbol.name.at(-1) ?? ""));
  const labels = (close.length > 0 ? close : symbols).map((symbol) => label(symbol, outline));
  const otherwise = labels.length > 0 ? `it has ${list(labels)}` : "check the path";
  const offer = close.length > 0 ? `did you mean ${list(labels)}?` : otherwise;
  const hidden =
    errors[0] === undefined
      ? ""
      : ` (the parser does not understand line ${lineAt(text, errors[0])}, which may hide it)`;
  fail("missing-target", `${path} has no symbol ${name}${hidden}`, offer);
}

function label({ name, signature = "", start }: CodeSymbol, { grammar, text }: Outline): string {
  const separator = ["c", "cpp", "rust"].includes(grammar) ? "::" : ".";
  return `${name.join(separator)}${signature} at line ${lineAt(text, start)}`;
}

const list = (entries: string[]): string => listOf(entries, 10, "; ");

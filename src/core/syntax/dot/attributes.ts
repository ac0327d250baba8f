import { masked } from "./mask.ts";
import { quote, renderAttribute, unquote, VALUE } from "./syntax.ts";

// Values without a key are matched too, so that a search never starts at a closing quote.
const PAIR = new RegExp(String.raw`(${VALUE})\s*=\s*(${VALUE})|${VALUE}`, "g");

/** A statement with one attribute set or, for `undefined`, removed. All else in it stays as written. */
export function withAttribute(statement: string, key: string, value: string | undefined): string {
  const mask = masked(statement);
  const pair = [...mask.matchAll(PAIR)].findLast(
    ({ 1: name, index }) => name !== undefined && unquote(statement.slice(index, index + name.length)) === key,
  );
  if (!pair) return value === undefined ? statement : withPair(statement, mask, renderAttribute(key, value));
  const end = pair.index + pair[0].length;
  if (value !== undefined)
    return statement.slice(0, end - (pair[2] ?? "").length) + quote(value) + statement.slice(end);
  const separator = /^\s*[,;][ \t]*/.exec(mask.slice(end))?.[0] ?? "";
  const before = statement.slice(0, pair.index);
  // Keep a separator, or the next pair would run into the previous value.
  const gap = /[^\s\]]/.test(mask.charAt(end)) ? " " : "";
  const kept = separator ? before : before.replace(/[,;]?(?<![ \t])[ \t]*$/, "") + gap;
  const rest = kept + statement.slice(end + separator.length);
  return withAttribute(rest, key, undefined);
}

function withPair(statement: string, mask: string, pair: string): string {
  const hasList = mask.includes("]");
  const head = (hasList ? mask.slice(0, mask.lastIndexOf("]")) : mask.replace(/;$/, "")).trimEnd();
  const added = hasList ? (/[[,;]$/.test(head) ? "" : ", ") + pair : ` [${pair}]`;
  return statement.slice(0, head.length) + added + statement.slice(head.length);
}

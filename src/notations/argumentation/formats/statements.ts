import type { Argument, Edge, Framework } from "../framework.ts";
import { Names } from "./names.ts";
import { Problems, quote, withoutRepeats } from "./reading.ts";

/** The usual statement, in one step. Anything else is taken apart slowly, to say where it is wrong. */
const PLAIN = /(?:arg\(\w+|att\(\w+,\w+)\)\.\n?/y;
const STATEMENT = /(arg|att|support)\s*\(([^()\n]*)\)([ \t]*\.)?/y;
const DECIMAL = /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const SHAPES = "write arg(x). att(x,y). or support(x,y). with an optional weight as the last operand";

interface Operand {
  readonly text: string;
  readonly offset: number;
}

/** Reads apx and the Designer's text, which adds supports and weights to it. */
export function readStatements(source: string, file: string): Framework {
  const text = source.includes("%") ? source.replace(/%[^\n]*/g, (comment) => " ".repeat(comment.length)) : source;
  const problems = new Problems(text, file);
  const declared: Argument[] = [];
  const positions = new Names(text);
  const attacks: Edge[] = [];
  const supports: Edge[] = [];
  // An edge may come before its ends are declared.
  const waiting: { edge: { from: number; to: number }; end: "from" | "to"; name: Operand }[] = [];

  function readPlain(offset: number): boolean {
    const start = offset + "arg(".length;
    const end = text.indexOf(")", start);
    if (text[offset + 1] === "r") {
      declared[positions.add(start, end)] = { id: text.slice(start, end) };
      return true;
    }
    const comma = text.indexOf(",", start);
    const from = positions.find(start, comma);
    const to = positions.find(comma + 1, end);
    if (from < 0 || to < 0) return false;
    attacks.push({ from, to });
    return true;
  }

  function readStatement(start: number): number {
    STATEMENT.lastIndex = start;
    const match = STATEMENT.exec(text);
    if (!match) {
      const wrong = matchAt(/[^\n]*?(?:\)\s*\.|(?=\n|$))/y, text, start);
      problems.add(start, `${quote(wrong.trim())} is not a statement`, SHAPES);
      return start + wrong.length;
    }
    const [whole, keyword, inside = "", stop] = match;
    if (stop === undefined) problems.add(start + whole.length, "the statement has no full stop", 'end it with "."');
    const names = operandsOf(inside, start + whole.indexOf("(") + 1);
    const arity = keyword === "arg" ? 1 : 2;
    const [weight, surplus] = names.splice(arity);
    const [first, second] = names;
    if (weight && surplus && /^[01],\d+$/.test(`${weight.text},${surplus.text}`)) {
      problems.add(weight.offset, `${quote(whole)} has a decimal comma`, `write ${weight.text}.${surplus.text}`);
    } else if (!first || names.length < arity || surplus) {
      problems.add(surplus?.offset ?? start, `${quote(whole)} has too ${surplus ? "many" : "few"} operands`, SHAPES);
    } else if (names.filter((name) => !checkName(name, problems)).length === 0) {
      const weighted = weight && { weight: weightOf(weight, problems) };
      if (second) {
        const edge = { from: 0, to: 0, ...weighted };
        (keyword === "att" ? attacks : supports).push(edge);
        waiting.push({ edge, end: "from", name: first }, { edge, end: "to", name: second });
      } else declared[positions.add(first.offset, first.offset + first.text.length)] = { id: first.text, ...weighted };
    }
    return start + whole.length;
  }

  for (let offset = 0; offset < text.length;) {
    PLAIN.lastIndex = offset;
    if (PLAIN.test(text) && readPlain(offset)) offset = PLAIN.lastIndex;
    else offset = text.charAt(offset).trim() === "" ? offset + 1 : readStatement(offset);
  }
  for (const { edge, end, name } of waiting) {
    const position = positions.find(name.offset, name.offset + name.text.length);
    if (position < 0) problems.undeclared(name.offset, name.text);
    else edge[end] = position;
  }
  problems.check();
  return {
    arguments: declared,
    attacks: withoutRepeats(attacks, declared.length),
    supports: withoutRepeats(supports, declared.length),
  };
}

function matchAt(sticky: RegExp, text: string, offset: number): string {
  sticky.lastIndex = offset;
  return sticky.exec(text)?.[0] ?? "";
}

function operandsOf(inside: string, start: number): Operand[] {
  let next = start;
  return inside.split(",").map((part) => {
    const offset = next + part.length - part.trimStart().length;
    next += part.length + 1;
    return { text: part.trim(), offset };
  });
}

function checkName({ text, offset }: Operand, problems: Problems): boolean {
  if (/^\w+$/.test(text)) return true;
  problems.add(offset, `${quote(text)} is not a name`, "use ASCII letters, digits and _");
  return false;
}

function weightOf({ text, offset }: Operand, problems: Problems): number {
  if (!DECIMAL.test(text) || Number(text) > 1) {
    problems.add(offset, `${quote(text)} is not a weight`, "write a decimal from 0 to 1");
  }
  return Number(text);
}

/** The names must be ones that the format can hold. */
export function writeStatements({ arguments: declared, attacks, supports }: Framework): string {
  const close = (weight?: number): string => (weight === undefined ? ").\n" : `,${decimal(weight)}).\n`);
  const edges = (keyword: string, list: readonly Edge[]): string =>
    list.map((e) => `${keyword}(${declared[e.from]?.id ?? ""},${declared[e.to]?.id ?? ""}${close(e.weight)}`).join("");
  const head = declared.map(({ id, weight }) => `arg(${id}${close(weight)}`).join("");
  return head + edges("att", attacks) + edges("support", supports);
}

/** Other readers take no exponent. */
function decimal(weight: number): string {
  const [digits = "", exponent] = String(weight).split("e-");
  return exponent === undefined ? digits : `0.${"0".repeat(Number(exponent) - 1)}${digits.replace(".", "")}`;
}

import { fail } from "../../core/model/diagnostic.ts";
import type { Label } from "./framework.ts";

export interface Atom {
  readonly label: Label;
  readonly id: string;
  readonly column: number;
}

const PRECEDENCE = { "(": 0, ">": 1, ";": 2, ",": 3, "!": 4 } as const;
type Operator = keyof typeof PRECEDENCE;

/** In postfix order: neither reading nor evaluating it recurses, so any depth of nesting is safe. */
export type Formula = readonly (Atom | Operator)[];

/** Reads one line. Only a preference may have the form `F > G`. */
export function parseFormula(text: string, place: { file: string; line: number }, preference: boolean): Formula {
  const output: (Atom | Operator)[] = [];
  const pending: Operator[] = [];
  const opened: number[] = [];
  let mayCompare = preference;
  let at = 0;

  const take = (pattern: RegExp): string | undefined => {
    while (/\s/.test(text.charAt(at))) at++;
    pattern.lastIndex = at;
    const token = pattern.exec(text)?.[0];
    at += token?.length ?? 0;
    return token;
  };
  const refuse = (message: string): never =>
    fail("bad-formula", message, 'Write it like in(a), !(ou(b); un(c)): "," is and, ";" is or, "!" is not.', {
      ...place,
      column: at + 1,
    });
  const expected = (what: string): never => {
    const found = /^(?:\w+|.)/su.exec(text.slice(at))?.[0];
    return refuse(`Expected ${what}, but found ${found === undefined ? "the end of the line" : `"${found}"`}.`);
  };
  const flush = (precedence: number): void => {
    for (let top = pending.at(-1); top && PRECEDENCE[top] >= precedence; top = pending.at(-1)) {
      output.push(top);
      pending.pop();
    }
  };
  const atom = (): Atom => {
    const label =
      (["in", "ou", "un"] as const).find((name) => take(LABELS[name])) ??
      expected('in(NAME), ou(NAME), un(NAME), "!" or "("');
    const column = at - label.length + 1;
    if (!take(/\(/y)) expected('"("');
    const id =
      take(/"[^"]*(?:""[^"]*)*"/y)
        ?.slice(1, -1)
        .replaceAll('""', '"') ??
      take(/[^(),;]+/y)?.trim() ??
      expected("an argument's name");
    if (!take(/\)/y)) expected('")"');
    return { label, id, column };
  };

  for (;;) {
    for (let prefix = take(/[!(]/y); prefix; prefix = take(/[!(]/y)) {
      pending.push(prefix === "!" ? "!" : "(");
      if (prefix === "(") opened.push(at - 1);
    }
    output.push(atom());
    while (opened.length > 0 && take(/\)/y)) {
      flush(1);
      pending.pop();
      opened.pop();
    }
    let operator: Operator;
    if (take(/,/y)) operator = ",";
    else if (take(/;/y)) operator = ";";
    else if (mayCompare && opened.length === 0 && take(/>/y)) operator = ">";
    else break;
    if (operator === ">") mayCompare = false;
    flush(PRECEDENCE[operator]);
    pending.push(operator);
  }
  if (at < text.length) expected(`",", ";" or ${opened.length > 0 ? '")"' : "the end of the line"}`);
  const unclosed = opened.pop();
  if (unclosed !== undefined) {
    at = unclosed;
    refuse('This "(" is never closed.');
  }
  flush(1);
  return output;
}

const LABELS = { in: /in\b/y, ou: /ou\b/y, un: /un\b/y };

export function holds(formula: Formula, labelOf: (id: string) => Label | undefined): boolean {
  return evaluate(formula, ({ id, label }) => labelOf(id) === label);
}

export function evaluate(formula: Formula, isTrue: (atom: Atom) => boolean): boolean {
  const values: boolean[] = [];
  const pop = (): boolean => values.pop() === true;
  for (const token of formula) {
    if (typeof token !== "string") values.push(isTrue(token));
    else if (token === "!") values.push(!pop());
    else {
      const right = pop();
      const left = pop();
      values.push(token === "," ? left && right : left || (token === ";" ? right : !right));
    }
  }
  return pop();
}

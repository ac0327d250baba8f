import type { Argument, Edge, Framework } from "../framework.ts";
import { Names } from "./names.ts";
import { Problems, quote, withoutRepeats } from "./reading.ts";

const MOST_ARGUMENTS = 10_000_000;

/** Steps through the words of a text line by line, without splitting it. */
class Words {
  /** Where the last word starts. */
  start = 0;
  /** Where it ends. */
  offset = 0;
  private end = -1;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  nextLine(): boolean {
    this.offset = this.end + 1;
    const end = this.text.indexOf("\n", this.offset);
    this.end = end < 0 ? this.text.length : end;
    return this.offset < this.text.length;
  }

  get word(): string {
    return this.text.slice(this.start, this.offset);
  }

  /** Empty at the end of the line. */
  next(): string {
    this.step();
    return this.word;
  }

  /** False at the end of the line. */
  step(): boolean {
    const { text, end } = this;
    let at = this.offset;
    while (at < end && text.charCodeAt(at) <= 32) at++;
    this.start = at;
    while (at < end && text.charCodeAt(at) > 32) at++;
    this.offset = at;
    return at > this.start;
  }
}

/** The rest of the text, one attack a line. */
function readAttacks(words: Words, problems: Problems, find: (start: number, end: number) => number): Edge[] {
  const attacks: Edge[] = [];
  const nextStep = "write one attacker and one target on each line";
  while (words.nextLine()) {
    if (!words.step()) continue;
    const from = find(words.start, words.offset);
    if (from < 0 && words.word.startsWith("#")) continue;
    if (from < 0) problems.undeclared(words.start, words.word);
    const hasTarget = words.step();
    const to = find(words.start, words.offset);
    if (!hasTarget) problems.add(words.start, "the attack has no target", nextStep);
    else if (to < 0) problems.undeclared(words.start, words.word);
    if (words.step()) problems.add(words.start, "there is more after the attack", nextStep);
    attacks.push({ from, to });
  }
  problems.check();
  return attacks;
}

export function readTgf(text: string, file: string): Framework {
  const problems = new Problems(text, file);
  if (!/^[ \t]*#[ \t]*$/m.test(text)) {
    problems.stop(text.trimEnd().length, 'the file has no line "#"', "put one between the arguments and the attacks");
  }
  const words = new Words(text);
  const declared: Argument[] = [];
  const positions = new Names(text);
  while (words.nextLine()) {
    const id = words.next();
    const { start, offset } = words;
    if (words.next() !== "") problems.add(words.start, "there is more after the name", "write one name on each line");
    else if (id === "#") break;
    if (id !== "") declared[positions.add(start, offset)] = { id };
  }
  const attacks = readAttacks(words, problems, (start, end) => positions.find(start, end));
  return { arguments: declared, attacks: withoutRepeats(attacks, declared.length), supports: [] };
}

export function readI23(text: string, file: string): Framework {
  const problems = new Problems(text, file);
  const words = new Words(text);
  let first = "";
  while ((first === "" || first.startsWith("#")) && words.nextLine()) first = words.next();
  const header = 'start the file with "p af N", where N is the number of arguments';
  if (first !== "p" || words.next() !== "af") problems.stop(words.start, "the header is missing or wrong", header);
  const size = words.next();
  const count = Number(size);
  if (!/^\d+$/.test(size) || count > MOST_ARGUMENTS) {
    problems.stop(words.start, `${quote(size)} is not a number from 0 to ${MOST_ARGUMENTS}`, header);
  }
  if (words.next() !== "") problems.add(words.start, "there is more after the header", header);
  const attacks = readAttacks(words, problems, (start, end) => {
    let number = 0;
    for (let at = start; at < end; at++) {
      const digit = text.charCodeAt(at) - 48;
      if (digit < 0 || digit > 9) return -1;
      number = number * 10 + digit;
    }
    return number <= count ? number - 1 : -1;
  });
  const declared: Argument[] = [];
  for (let number = 1; number <= count; number++) declared.push({ id: String(number) });
  return { arguments: declared, attacks: withoutRepeats(attacks, count), supports: [] };
}

function attackLines({ arguments: declared, attacks }: Framework): string {
  return attacks.map(({ from, to }) => `${declared[from]?.id ?? ""} ${declared[to]?.id ?? ""}\n`).join("");
}

export function writeTgf(framework: Framework): string {
  return `${framework.arguments.map(({ id }) => `${id}\n`).join("")}#\n${attackLines(framework)}`;
}

/** The names must be 1 to N. */
export function writeI23(framework: Framework): string {
  return `p af ${framework.arguments.length}\n${attackLines(framework)}`;
}

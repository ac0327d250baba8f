import { DEFAULT_LIMITS } from "../../model/limits.ts";
import { kindOf, scalarValue, type ScalarReader } from "./scalar.ts";

const LONGEST_TEXT = 100_000;
const DEEPEST = 20;
/** Tabs, carriage returns, control characters and Unicode's own line ends. */
const UNUSUAL = /[^\n -~\u00a1-\u2027\u202a-\ufefe\uff00-\ufffd]/;
/** No key starts with a digit, since objects put such keys first. */
const KEY =
  /(?:[A-Za-z_\u00c0-\u1fff][\w./@\u00c0-\u1fff-]*(?: [\w./@\u00c0-\u1fff-]+)*|"(?!\d)[^"\\\n]*"|'(?!\d)[^'\n]*'):(?![^ \n])/y;
const PLAIN = /(?:[^-\n ?:,[\]{}#&*!|>'"%@`]|-(?=[\w.]|-\w))(?:[^\n :]+|:(?=[^\n ])| +(?=[^\n #:]))*/y;
const FLOW_PLAIN = /(?:[\w./~+]|-(?=[\w.]))(?:[^\n :,?[\]{}]+|:(?=[\w/])| +(?=[^\n #:,?[\]{}]))*/y;
const DOUBLE_QUOTED = /"(?:[^"\\\n]|\\["\\/nt])*"/y;
const SINGLE_QUOTED = /'(?:[^'\n]|'')*'/y;

const [NEWLINE, SPACE, HASH, DASH] = [0x0a, 0x20, 0x23, 0x2d];
const DECLINED = new Error("left to the full reader");

/**
 * Reads a map of everyday YAML many times faster than the full reader, to the same value. It declines, with
 * `undefined`, all that it is unsure of: mistakes, repeated keys, anchors, tags, and any scalar or flow collection
 * of several lines.
 */
export function quickYaml(
  text: string,
  maxDepth: number = DEFAULT_LIMITS.yaml_depth,
  readScalar: ScalarReader = scalarValue,
): Record<string, unknown> | undefined {
  if (text.length > LONGEST_TEXT || UNUSUAL.test(text)) return undefined;
  try {
    return new QuickReader(text, readScalar).document(Math.min(maxDepth, DEEPEST));
  } catch (error) {
    if (error === DECLINED) return undefined;
    throw error;
  }
}

/** Throughout, `room` is how many more collections may be opened. */
class QuickReader {
  private readonly text: string;
  private readonly readScalar: ScalarReader;
  private at = 0;
  /** The column at which the next entry starts; -1 at the end of the text. */
  private indent = 0;

  constructor(text: string, readScalar: ScalarReader) {
    this.text = text;
    this.readScalar = readScalar;
  }

  document(room: number): Record<string, unknown> {
    this.findContent();
    if (this.indent < 0) throw DECLINED;
    const map = this.map(room);
    if (this.indent >= 0) throw DECLINED;
    return map;
  }

  private block(room: number): unknown {
    if (this.atDash()) return this.list(room);
    KEY.lastIndex = this.at;
    return KEY.test(this.text) ? this.map(room) : this.restOfLine(room);
  }

  private map(room: number): Record<string, unknown> {
    if (room < 1) throw DECLINED;
    const { indent } = this;
    const map: Record<string, unknown> = {};
    while (this.indent === indent) {
      const key = this.key();
      if (Object.hasOwn(map, key)) throw DECLINED;
      if (!this.endsLine()) map[key] = this.restOfLine(room - 1);
      else map[key] = this.indent > indent || (this.indent === indent && this.atDash()) ? this.block(room - 1) : null;
    }
    if (this.indent > indent) throw DECLINED;
    return map;
  }

  private list(room: number): unknown[] {
    if (room < 1) throw DECLINED;
    const { indent } = this;
    const list: unknown[] = [];
    while (this.indent === indent && this.atDash()) {
      const dash = this.at++;
      if (!this.endsLine()) this.indent += this.at - dash;
      list.push(this.indent > indent ? this.block(room - 1) : null);
    }
    if (this.indent > indent) throw DECLINED;
    return list;
  }

  private key(): string {
    const start = this.at;
    this.pass(KEY);
    const quoted = this.text[start] === '"' || this.text[start] === "'";
    const key = quoted ? this.text.slice(start + 1, this.at - 2) : this.text.slice(start, this.at - 1);
    if (key === "__proto__" || key.length > 200 || (!quoted && kindOf(key) !== "str")) throw DECLINED;
    return key;
  }

  private restOfLine(room: number): unknown {
    const value = this.inline(PLAIN, room);
    if (!this.endsLine()) throw DECLINED;
    return value;
  }

  private inline(plain: RegExp, room: number): unknown {
    switch (this.text[this.at]) {
      case '"':
        return JSON.parse(this.take(DOUBLE_QUOTED));
      case "'":
        return this.take(SINGLE_QUOTED).slice(1, -1).replaceAll("''", "'");
      case "[":
        return this.flow("]", room, () => this.inline(FLOW_PLAIN, room - 1));
      case "{": {
        const pairs = this.flow("}", room, () => this.flowPair(room - 1));
        const map = Object.fromEntries(pairs);
        if (pairs.length > 1 && Object.keys(map).length < pairs.length) throw DECLINED;
        return map;
      }
      default: {
        const source = this.take(plain);
        return this.readScalar(kindOf(source), source);
      }
    }
  }

  private flow<T>(close: string, room: number, entry: () => T): T[] {
    if (room < 1) throw DECLINED;
    const entries: T[] = [];
    do {
      this.at++;
      this.skipSpaces();
      if (this.text[this.at] === close) break;
      entries.push(entry());
      this.skipSpaces();
    } while (this.text[this.at] === ",");
    if (this.text[this.at++] !== close) throw DECLINED;
    return entries;
  }

  private flowPair(room: number): [string, unknown] {
    const key = this.key();
    this.skipSpaces();
    return [key, this.inline(FLOW_PLAIN, room)];
  }

  private atDash(): boolean {
    return this.text.charCodeAt(this.at) === DASH && !(this.text.charCodeAt(this.at + 1) > SPACE);
  }

  /** Skips blanks. If that leaves no more than a comment on the line, moves on to the next content. */
  private endsLine(): boolean {
    const start = this.at;
    this.skipSpaces();
    const next = this.text.charCodeAt(this.at);
    if (next === HASH ? this.at === start : next > NEWLINE) return false;
    this.findContent();
    return true;
  }

  private findContent(): void {
    const { text } = this;
    let lineStart = this.at;
    while (this.at < text.length) {
      const next = text.charCodeAt(this.at);
      if (next === SPACE) this.at++;
      else if (next === NEWLINE) lineStart = ++this.at;
      else if (next === HASH) lineStart = this.at = text.indexOf("\n", this.at) + 1 || text.length;
      else break;
    }
    this.indent = this.at < text.length ? this.at - lineStart : -1;
  }

  private skipSpaces(): void {
    while (this.text.charCodeAt(this.at) === SPACE) this.at++;
  }

  private take(pattern: RegExp): string {
    const start = this.at;
    this.pass(pattern);
    return this.text.slice(start, this.at);
  }

  private pass(pattern: RegExp): void {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) throw DECLINED;
    this.at = pattern.lastIndex;
  }
}

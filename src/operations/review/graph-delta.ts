/** The hashes that a node or a link holds. */
export interface Hashes {
  readonly sha?: string | undefined;
  readonly terms?: string | undefined;
}

/** The nodes and links that two versions of a graph file do not write alike: by name, or by `linkKey`. */
export interface GraphDelta {
  readonly before: ReadonlyMap<string, Hashes>;
  readonly after: ReadonlyMap<string, Hashes>;
}

const ID = String.raw`"(?:[^"\\]|\\[^])*"|(?:[\w.\u0080-\uffff]|-(?!>))+`;
const STATEMENT = new RegExp(
  String.raw`//.*|^#.*|/\*[^]*?\*/|(${ID})(?:\s*->\s*(${ID}))?\s*(?:\[((?:"(?:[^"\\]|\\[^])*"|[^\]"])*)\])?`,
  "gm",
);
/** Parts shorter than this are parsed without looking for what they share. */
const SHORT = 1024;

export function linkKey(parent: string, child: string): string {
  return `${parent}\0${child}`;
}

/**
 * Only what differs is parsed, so a small edit of a large file is cheap. This is no full parse: what is found through
 * it is checked against its hash.
 */
export function graphDelta(before: Buffer, after: Buffer): GraphDelta {
  const delta = { before: new Map<string, Hashes>(), after: new Map<string, Hashes>() };
  const parts: [Buffer, Buffer][] = [[before, after]];
  for (let part = parts.pop(); part; part = parts.pop()) {
    const [old, text] = withoutSharedEnds(...part);
    const start = statementEnd(old, old.length >> 1);
    const middle = old.subarray(start, statementEnd(old, start));
    const at = old.length > SHORT && middle.length > 0 ? text.indexOf(middle) : -1;
    if (at > 0 && isStatementEnd(text, at)) {
      parts.push([old.subarray(start), text.subarray(at)], [old.subarray(0, start), text.subarray(0, at)]);
    } else {
      readStatements(old, delta.before);
      readStatements(text, delta.after);
    }
  }
  for (const [key, { sha, terms }] of delta.before) {
    const now = delta.after.get(key);
    if (!now || now.sha !== sha || now.terms !== terms) continue;
    delta.before.delete(key);
    delta.after.delete(key);
  }
  return delta;
}

function readStatements(bytes: Buffer, into: Map<string, Hashes>): void {
  const plain = (id: string): string => (id.startsWith('"') ? id.slice(1, -1).replaceAll('\\"', '"') : id);
  for (const [, first, second, attributes = ""] of bytes.toString().matchAll(STATEMENT)) {
    if (first === undefined) continue;
    const key = second === undefined ? plain(first) : linkKey(plain(first), plain(second));
    const earlier = into.get(key);
    into.set(key, {
      sha: /\bsha"?\s*=\s*"?([0-9a-f]{64})/.exec(attributes)?.[1] ?? earlier?.sha,
      terms: /\bterms"?\s*=\s*"?([0-9a-f]{64})/.exec(attributes)?.[1] ?? earlier?.terms,
    });
  }
}

/** Cuts off the whole statements with which both begin, and both end. */
function withoutSharedEnds(one: Buffer, other: Buffer): [Buffer, Buffer] {
  const most = Math.min(one.length, other.length);
  let start = longest(most, (from, to) => one.compare(other, from, to, from, to) === 0);
  while (start > 0 && !isStatementEnd(one, start)) start--;
  const [a, b] = [one.length, other.length];
  const shared = longest(most - start, (from, to) => one.compare(other, b - to, b - from, a - to, a - from) === 0);
  const cut = a - statementEnd(one, a - shared);
  return [one.subarray(start, a - cut), other.subarray(start, b - cut)];
}

function longest(most: number, agree: (from: number, to: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (agree(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Whether a line that ends in a semicolon ends just before `at`. */
function isStatementEnd(bytes: Buffer, at: number): boolean {
  return bytes[at - 1] === 0x0a && bytes[bytes[at - 2] === 0x0d ? at - 3 : at - 2] === 0x3b;
}

/** The first end of a statement whose semicolon lies at `from` or later. */
function statementEnd(bytes: Buffer, from: number): number {
  for (let at = bytes.indexOf(0x0a, from + 2); at >= 0; at = bytes.indexOf(0x0a, at + 1))
    if (isStatementEnd(bytes, at + 1)) return at + 1;
  return bytes.length;
}

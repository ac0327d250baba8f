import fc from "fast-check";
import { repeated, type Input, type Target } from "./target.ts";

const AWKWARD = [
  ..." \t\n\r\0\v\\\"'\x7f\x85\u00a0\u2028\ufeff\u0301é日😀",
  ...["\r\n", "__proto__", "constructor", "$&", "-1", "1e999"],
];

const place = fc.noBias(fc.nat(1_000_000));
const piecesOf = (text: string) => text.match(/\w+|\s+|[^]/gu) ?? [];
const tokenOf = ({ tokens }: Target) =>
  fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...tokens) }, fc.constantFrom(...AWKWARD));

const damage = (target: Target) =>
  fc.record({
    kind: fc.constantFrom("insert", "replace", "delete", "copy", "move line", "copy line", "byte", "bit", "cut"),
    at: place,
    from: place,
    token: tokenOf(target),
  });
type Damage = ReturnType<typeof damage> extends fc.Arbitrary<infer T> ? T : never;

function damaged(text: string, { kind, at, from, token }: Damage): string {
  if (text === "") return token;
  if (kind === "byte" || kind === "bit" || kind === "cut") {
    const bytes = Buffer.from(text);
    if (kind === "cut") return bytes.subarray(0, at % bytes.length).toString();
    bytes[at % bytes.length] = kind === "byte" ? from : bytes.readUInt8(at % bytes.length) ^ (1 << (from % 8));
    return bytes.toString();
  }
  const pieces = kind.endsWith("line") ? text.split(/(?<=\n)/) : piecesOf(text);
  const [to, source] = [at % pieces.length, from % pieces.length];
  if (kind === "delete") pieces.splice(to, 1 + (from % 3));
  else if (kind === "insert" || kind === "replace") pieces.splice(to, kind === "insert" ? 0 : 1, token);
  else if (kind === "move line") pieces.splice(to, 0, ...pieces.splice(source, 1));
  else pieces.splice(to, 0, ...pieces.slice(source, source + (kind === "copy" ? 3 : 1)));
  return pieces.join("");
}

const generated = ({ grammar }: Target) => grammar.map((made) => (typeof made === "string" ? { text: made } : made));
const startingText = (target: Target) =>
  fc.oneof(
    generated(target).map(({ text }) => text),
    fc.constantFrom(...target.seeds),
  );

/** A third from the grammar as they are; the rest from the grammar or a seed file, and then damaged. */
export function ordinaryInputs(target: Target): fc.Arbitrary<Input> {
  const mutated = fc
    .tuple(startingText(target), fc.array(damage(target), { minLength: 1, maxLength: 3 }))
    .map(([text, damages]) => ({ text: damages.reduce(damaged, text) }));
  return fc.oneof(generated(target), { weight: 2, arbitrary: mutated });
}

/** One or two tokens, repeated at length somewhere in an ordinary text. */
export function stretchedInputs(target: Target): fc.Arbitrary<Input> {
  const unit = fc.array(tokenOf(target), { minLength: 1, maxLength: 2 });
  return fc.tuple(startingText(target), place, unit).map(([text, at, tokens]) => {
    const pieces = piecesOf(text);
    return { text: pieces.toSpliced(at % (pieces.length + 1), 0, repeated(tokens.join(""))).join("") };
  });
}

import { fail } from "../model/diagnostic.ts";

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

const utf8 = new TextDecoder("utf-8", { fatal: true });

/** UTF-8, or UTF-16 with a byte-order mark. The mark is dropped; line ends are kept. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const encoding = encodingOf(bytes);
  if (encoding === "utf-8" ? bytes[0] === 0 || bytes[1] === 0 : bytes[2] === 0 && bytes[3] === 0) refuse(bytes, file);
  try {
    const text = (encoding === "utf-8" ? utf8 : new TextDecoder(encoding, { fatal: true })).decode(bytes);
    // Some tools treat the byte-order mark as text, and add a second one on saving.
    return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  } catch {
    refuse(bytes, file);
  }
}

/** The text in the encoding of `original`, with a byte-order mark if that has one. */
export function encodeLike(original: Uint8Array, text: string): Uint8Array {
  const encoding = encodingOf(original);
  const marked = `\ufeff${text}`;
  if (encoding === "utf-8") {
    const hasMark = original[0] === 0xef && original[1] === 0xbb && original[2] === 0xbf;
    return new TextEncoder().encode(hasMark ? marked : text);
  }
  const units = new DataView(new ArrayBuffer(marked.length * 2));
  for (let i = 0; i < marked.length; i++) units.setUint16(i * 2, marked.charCodeAt(i), encoding === "utf-16le");
  return new Uint8Array(units.buffer);
}

export function toLf(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** The first line's end; LF if there is none. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** The line, from 1, that holds this offset. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

export function encodingOf(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-8";
}

function refuse(bytes: Uint8Array, file: string): never {
  const { cause, line } = findFault(bytes);
  fail("encoding", `the file is not UTF-8 text: ${cause}`, "save it as UTF-8", { file, line });
}

function findFault(bytes: Uint8Array): { cause: string; line: number } {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  if (encoding !== "utf-8") {
    if (text[1] === "\0") return { cause: "it looks like UTF-32", line: 1 };
    return { cause: "it is damaged UTF-16", line: lineAt(text, text.indexOf("\ufffd")) };
  }
  if (bytes.includes(0)) return { cause: "it looks like UTF-16 without a byte-order mark, or is binary", line: 1 };
  // Decoding replaces what is invalid, so the first difference marks the place.
  const mended = new TextEncoder().encode(text);
  const differs = bytes.findIndex((byte, index) => byte !== mended[index]);
  const before = new TextDecoder().decode(differs < 0 ? bytes : bytes.subarray(0, differs));
  return { cause: "it holds a byte of another encoding, such as Windows-1252", line: lineAt(before, before.length) };
}

/** The column, from 0, of this offset. */
export function columnOf(text: string, offset: number): number {
  const before = text.slice(0, offset);
  return offset - 1 - Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r"));
}

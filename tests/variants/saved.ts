import { expect } from "@jest/globals";
import { diagnosticsOf, formatPlace, type Diagnostic } from "../../src/core/model/diagnostic.ts";

export type Content = string | Buffer;

export const utf16 = (text: string, mark = "\ufeff") => Buffer.from(mark + text, "utf16le");
export const crlf = (text: string) => text.replaceAll("\n", "\r\n");
export const nfd = (text: string) => text.normalize("NFD");

/** Ways to save a text that must not change what it means. */
export const SAVED: [string, (text: string) => Content][] = [
  ["CRLF", crlf],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["UTF-8 with a mark", (text) => `\ufeff${text}`],
  ["UTF-16LE and CRLF, as PowerShell redirects", (text) => utf16(crlf(text))],
  ["UTF-16BE", (text) => utf16(text).swap16()],
];

/** Encodings that are refused, with the words that name each. */
export const UNREADABLE: [string, (text: string) => Content, RegExp][] = [
  ["Windows-1252", (text) => Buffer.from(`${text}é\n`, "latin1"), /Windows-1252/],
  ["UTF-16 with no mark", (text) => utf16(text, ""), /UTF-16 without a byte-order mark/],
  ["UTF-32", (text) => Buffer.from(Uint32Array.from(`\ufeff${text}`, (c) => c.codePointAt(0)!).buffer), /UTF-32/],
];

export function said(diagnostics: readonly Diagnostic[]) {
  return diagnostics
    .map(({ at, message, nextStep }) => `${at ? formatPlace(at) : ""} ${message}; ${nextStep}`)
    .join("\n");
}

/** The result, or what the user is told in its place. */
export function orMessage<T>(result: Promise<T>) {
  return result.catch((error: unknown) => said(diagnosticsOf(error)));
}

/** A row expects a result, or a message that matches. */
export function expectOutcome(found: unknown, wanted: unknown) {
  expect(found).toEqual(wanted instanceof RegExp ? expect.stringMatching(wanted) : wanted);
}

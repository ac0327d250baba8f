import { stripVTControlCharacters } from "node:util";
import { tryJson } from "../../../core/syntax/json.ts";
import { toLf } from "../../../core/syntax/text.ts";
import { isRecord } from "../../../core/syntax/yaml/values.ts";

/** A score as programs print it when they miss JSON: by a shell's quoting, Node's console, or PowerShell's lists. */
const ATTEMPTS = [
  /["'“”‘’]score\\?["'“”‘’]\s*(?::|=>)/i,
  /(?:^|[{,;])[ \t]*score[ \t]*[:=][ \t]*["']?[.,]?\d/im,
  /^[ \t]*score\b.*\n[ \t]*-----/im,
  // A share after any label that ends in the word: "Final score: 0.3", "soak_score=0", "the score is 0.3".
  /score(?:[ \t]*[:=][ \t]*|[ \t]+(?:(?:is|was|of)[ \t]+)?)(?:0?[.,]\d|0(?!\w)|\d(?:\.\d+)?e-\d)/i,
];
/** A last line that is only a fraction below 1, or a percentage below 100. */
const BARE_SHARE = /^(?:0|0?[.,]\d+|\d(?:\.\d+)?e-\d+|\d\d?(?:[.,]\d+)?\s?%)$/i;

const lastLine = (output: string): string => output.slice(output.lastIndexOf("\n") + 1).trim();

/** What a program printed, without its colours. Windows programs may print UTF-16, with or without a mark. */
export function outputText(bytes: Buffer): string {
  const [first, second] = bytes;
  const isWide = bytes.length % 2 === 0 && first !== second;
  const little = isWide && ((first === 0xff && second === 0xfe) || (second === 0 && bytes.at(-1) === 0));
  const big = isWide && ((first === 0xfe && second === 0xff) || (first === 0 && bytes.at(-2) === 0));
  const text = new TextDecoder(little ? "utf-16le" : big ? "utf-16be" : "utf-8").decode(bytes);
  // Where one script mixes encodings, this leaves the ASCII of each readable.
  return toLf(stripVTControlCharacters(text.replaceAll("\0", ""))).trim();
}

/** The whole output, or else its last line, if that is a JSON object with a score. */
export function printedResult(output: string): object | undefined {
  return [output, lastLine(output)]
    .map(tryJson)
    .filter(isRecord)
    .find((value) => "score" in value);
}

/** Why output that seems to give a score is no result. It quotes nothing, since output may hold secrets. */
export function unreadScore(output: string, errorOutput: string): string | undefined {
  const isAttempt = (text: string): boolean => ATTEMPTS.some((attempt) => attempt.test(text));
  if (!isAttempt(output) && !BARE_SHARE.test(lastLine(output)))
    return isAttempt(errorOutput) ? "it shows a score on stderr, and a result belongs on stdout" : undefined;
  if (/(?:^|score["']?\s*[:=]\s*)\d,\d/im.test(output)) return "its score has a decimal comma";
  if (/"(?!score)[Ss][Cc][Oo][Rr][Ee]"/.test(output)) return 'the key must be "score", in lower case';
  return "it shows a score, but neither the whole output nor its last line is a JSON object";
}

// What a form proposes, so that a statement is all that has to be typed.
import { foldName } from "../../../../core/model/name.ts";

const FILLERS = new Set("A AN THE IS ARE BE OF TO IN ON AND OR THAT IT ITS FOR WITH BY AT AS".split(" "));

/** The statement's first telling words, made free among `taken`. */
export function proposeId(text: string, prefix: string, taken: Iterable<string>): string {
  const words = text.toUpperCase().match(/[\p{L}\p{N}]{1,16}/gu) ?? [];
  const telling = words.filter((word) => !FILLERS.has(word));
  const stem = telling.slice(0, 3).join("_") || "1";
  const names = new Set([...taken].map(foldName));
  for (let count = 1; ; count++) {
    const id = count === 1 ? stem : stem === "1" ? String(count) : `${stem}_${count}`;
    if (!names.has(foldName(`${prefix}-${id}`))) return id;
  }
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/"))) || ".";
}

import { counted } from "../../../core/model/wording.ts";
import type { Format } from "./detect.ts";

const HASH = /(?:^|[ \t])#.*/gm;
const COMMENTS: Partial<Record<Format, RegExp>> = {
  designer: /%.*/g,
  apx: /%.*/g,
  yaml: HASH,
  tgf: HASH,
  i23: HASH,
};

/**
 * A phrase for each thing in `source` that no framework holds, and that writing it again therefore drops.
 * `rewritten` is the same framework as Surety writes it: what only looks like a comment or a key is in both.
 */
export function unreadParts(source: string, rewritten: string, format: Format): string[] {
  const comment = COMMENTS[format];
  const count = (text: string): number => (comment && text.match(comment)?.length) ?? 0;
  const comments = count(source) - count(rewritten);
  const parts = comments > 0 ? [counted(comments, "comment")] : [];
  if (format !== "yaml" && format !== "json") return parts;
  const keysOf = (text: string): Set<string> => {
    const bare = comment ? text.replace(comment, "") : text;
    return new Set([...bare.matchAll(/(?:^|[{,])[ \t]*["']?(\w[\w -]*)["']?:/gm)].map(([, key = ""]) => key));
  };
  const kept = keysOf(rewritten);
  // In YAML the text of a summary or an exhibit may look like a key, and is written in another way.
  const texts = format === "yaml" ? rewritten : "";
  const keys = [...keysOf(source)].filter((key) => !kept.has(key) && !texts.includes(`${key}:`));
  return [...parts, ...keys.map((key) => `the key "${key}"`)];
}

import { encodeLike } from "../../core/syntax/text.ts";
import { textOf } from "./changes.ts";
import { isCosmetic } from "./is-cosmetic.ts";
import type { Cited, Content, ItemVersion } from "./types.ts";

const FRONTMATTER = /^---[ \t]*\r?\n[^]*?\n---[ \t]*(?=\r?\n|$)/;

/** Whether all that an item's hash covers is the same but for cosmetic changes. In doubt, it is not. */
export async function differsOnlyCosmetically(before: ItemVersion, after: ItemVersion): Promise<boolean> {
  if (before.hash === after.hash) return true;
  const [old, item] = [before.item, after.item];
  if (old.name !== item.name || old.normative !== item.normative) return false;
  if (before.references.length !== after.references.length) return false;
  if (!isCosmetic(old.text, item.text, "markdown")) return false;
  for (const [index, cited] of after.references.entries()) {
    const was = before.references[index];
    if (!was || (was.sha !== cited.sha && !(await citesTheSame(was, cited)))) return false;
  }
  return true;
}

/** A run of lines may start inside a code block, so it is not markdown wherever it comes from. */
export function isMarkdown({ type, origin }: Cited): boolean {
  return type === "section" || (!["lines", "glob"].includes(type) && /\.(md|markdown)$/i.test(origin));
}

async function citesTheSame(before: Cited, after: Cited): Promise<boolean> {
  // Space in a value is data.
  if (before.type !== after.type || before.origin !== after.origin || after.type === "value") return false;
  const [old, text] = [
    exactText(await before.content(), await after.content()),
    exactText(await after.content(), await before.content()),
  ];
  // With equal texts, the hash covers something that is not shown.
  if (old === undefined || text === undefined || old === text) return false;
  if (!isMarkdown(after)) return isCosmetic(old, text, "code");
  const [oldHead = "", head = ""] = [old, text].map((whole) => FRONTMATTER.exec(whole)?.[0]);
  return (
    isCosmetic(oldHead, head, "code") && isCosmetic(old.slice(oldHead.length), text.slice(head.length), "markdown")
  );
}

/** The text, if it is in the encoding of `other`. */
function exactText(content: Content, other: Content): string | undefined {
  const text = textOf(content);
  if (text === undefined || !(content instanceof Uint8Array) || !(other instanceof Uint8Array)) return undefined;
  return Buffer.compare(encodeLike(other, text), content) === 0 ? text : undefined;
}

import { grammarOf, parseOutline } from "../symbols/outline.ts";
import { selectSymbol } from "../symbols/select.ts";
import { lineStart } from "../symbols/tokens.ts";
import type { Citation, EvidenceContext, ResolvedReference } from "../types.ts";
import { citedPart, citedText, refuseKey } from "./cited-part.ts";
import { citedPath } from "./file.ts";

/** A function, method, class or test. */
export async function symbolReference({ reference }: Citation, context: EvidenceContext): Promise<ResolvedReference> {
  const path = citedPath(reference, context.source);
  const { name, overload, language } = reference;
  if (typeof name !== "string" || name === "") {
    refuseKey(reference, "name", "a function, class or test, in quotes if it holds a colon and a space");
  }
  if (overload !== undefined && !(typeof overload === "number" && Number.isInteger(overload) && overload >= 1)) {
    refuseKey(reference, "overload", "a whole number from 1");
  }
  const text = citedText(path, context);
  const grammar = grammarOf(path, language);
  const outline = await context.once(`outline ${grammar} ${path}`, () => parseOutline(path, text, grammar));
  const { start, end } = selectSymbol(outline, name, overload);
  const before = text.slice(lineStart(text, start), start);
  const cited = `${before.trim() === "" ? before : ""}${text.slice(start, end)}`;
  return citedPart("symbol", `${path}#${name}`, `${cited}\n`, outline.grammar);
}

import { isDeepStrictEqual } from "node:util";
import { safeParse } from "valibot";
import { isMap, isScalar } from "yaml";
import { editFrontmatter, newItemFile } from "../../../case/project/item-edit.ts";
import { ignoreFault, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { frontmatterSchema } from "../../../core/model/frontmatter.ts";
import type { Limits } from "../../../core/model/limits.ts";
import { readYaml } from "../../../core/syntax/yaml/read.ts";
import { parseTree } from "../../../core/syntax/yaml/tree.ts";
import { isRecord, type YamlText } from "../../../core/syntax/yaml/values.ts";
import { stringifyYaml } from "../../../core/syntax/yaml/write.ts";
import type { DoorstopItem } from "./items.ts";
import { strip } from "./python-text.ts";

const STANDARD_KEYS = new Set("active derived header level links normative ref references reviewed text".split(" "));

/** The markdown file that stands for a Doorstop item. Its links and stamps go to the graph instead. */
export async function convertItem(item: DoorstopItem, limits: Limits, notes: Diagnostic[]): Promise<Uint8Array> {
  const data = await readYaml(item.yaml, limits);
  const keys = isRecord(data) ? data : {};
  const { normative, level, header, derived, ref } = item;
  const references = Array.isArray(keys.references) ? keys.references.filter(isRecord).map(convertReference) : [];
  const standard = {
    normative,
    level,
    ...(header !== "" && { header }),
    ...(derived && { derived }),
    ...(ref !== "" && { ref }),
    ...(references.length > 0 && { references }),
  };
  let extended = "";
  let written: ReadonlyMap<string, string> | undefined;
  for (const [key, value] of Object.entries(keys)) {
    if (STANDARD_KEYS.has(key)) continue;
    if (safeParse(frontmatterSchema, { [key]: value }).success) {
      const text = (written ??= writtenEntries(item.yaml, limits)).get(key) ?? "";
      // Some lines cannot stand alone, as with an alias.
      const alone = await readYaml({ ...item.yaml, text }, limits).catch(ignoreFault);
      extended += isDeepStrictEqual(alone, { [key]: value }) ? text : stringifyYaml({ [key]: value });
      continue;
    }
    extended += stringifyYaml({ [`doorstop_${key}`]: value });
    const message = `${item.name}: ${key} means something else to Surety, so it is kept as doorstop_${key}`;
    notes.push(warning("renamed-attribute", message, `write a valid ${key} if you want one`, { file: item.yaml.file }));
  }
  return editFrontmatter(Buffer.from(newItemFile(standard, item.text)), item.yaml.file, (yaml) => yaml + extended);
}

/** A file's `sha` is dropped: from now on the item's own hash covers the file. */
function convertReference(reference: Record<string, unknown>): Record<string, unknown> {
  if (reference.type !== "file") return reference;
  const others = Object.entries(reference).filter(([key]) => !["type", "path", "sha"].includes(key));
  return { type: "file", path: strip(String(reference.path)), ...Object.fromEntries(others) };
}

/** Each entry's own lines, by key. They keep `1.0` a float and a date a date. */
function writtenEntries(yaml: YamlText, limits: Limits): Map<string, string> {
  const map = parseTree(yaml, limits);
  const entries = new Map<string, string>();
  for (const { key, value } of isMap(map) ? map.items : []) {
    if (isScalar(key) && value)
      entries.set(key.source, yaml.text.slice(key.range[0], value.range[1]).replace(/\n?$/, "\n"));
  }
  return entries;
}

import { lineEndsBefore, type Item, type ItemKeys } from "../../core/model/item.ts";
import { NO_OTHER_KEYS, otherKeysOf, quickKeys } from "../../core/model/keys.ts";
import { refuseOverLimit, type Limits } from "../../core/model/limits.ts";
import { decodeText, lineAt, toLf } from "../../core/syntax/text.ts";
import { quickYaml } from "../../core/syntax/yaml/quick.ts";
import { readYaml } from "../../core/syntax/yaml/read.ts";
import { isRecord, type YamlText } from "../../core/syntax/yaml/values.ts";
import { layoutOf, trimNewlines, type ItemLayout } from "./item-layout.ts";

type ItemFile = Omit<Item, keyof ItemKeys> & { otherKeys: Item["otherKeys"] };

// Kept, since even a repeated import costs more than reading an item.
let splitter: Promise<typeof import("./item-split.ts")> | undefined;
let fullCheck: Promise<typeof import("../../core/model/frontmatter.ts")> | undefined;

const readInFull = new WeakSet<ItemFile>();

/** Such an item has no repeated key, since the quick reader declines those. */
export function wasReadQuickly(item: Item): boolean {
  return !readInFull.has(item);
}

/** A plain item is read at once; a promise comes back only for the rest. Either may fail with a `SuretyError`. */
export function parseItem(name: string, path: string, bytes: Uint8Array, limits: Limits): Item | Promise<Item> {
  if (bytes.length > limits.item_bytes) refuseOverLimit(limits, "item_bytes", "the item's file", { file: path });
  const content = toLf(decodeText(bytes, path));
  if (content.startsWith("---\n")) return readParts(name, path, content, layoutOf(content, path), limits);
  return (splitter ??= import("./item-split.ts")).then(({ splitItem }) =>
    readParts(name, path, content, splitItem(content, path), limits),
  );
}

function readParts(
  name: string,
  path: string,
  content: string,
  layout: ItemLayout,
  limits: Limits,
): Item | Promise<Item> {
  const { yamlStart, yamlEnd, textStart } = layout;
  let firstOfText = textStart;
  while (content[firstOfText] === "\n") firstOfText++;
  const file: ItemFile = {
    name,
    path,
    text: trimNewlines(content, firstOfText),
    frontmatter: content.slice(yamlStart, yamlEnd),
    frontmatterLine: yamlStart === 4 ? 2 : lineAt(content, yamlStart),
    textLine: 1 + lineEndsBefore(content, firstOfText),
    otherKeys: NO_OTHER_KEYS,
  };
  const data = quickYaml(file.frontmatter, limits.yaml_depth);
  if (!data) return parseInFull(file, limits);
  if (hasWholeLevel(data) && quickYaml(file.frontmatter, limits.yaml_depth, (kind) => kind)?.level === "float") {
    data.level = `${data.level}.0`;
  }
  const keys = quickKeys(data);
  if (!keys) return withCheckedKeys(file, data);
  file.otherKeys = otherKeysOf(data);
  return Object.assign(file, keys);
}

async function parseInFull(file: ItemFile, limits: Limits): Promise<Item> {
  readInFull.add(file);
  const yaml = frontmatterOf(file);
  const data = (await readYaml(yaml, limits)) ?? {};
  if (hasWholeLevel(data)) {
    const { exactJson } = await import("../../core/syntax/yaml/exact.ts");
    const level = await exactJson(yaml, ["level"], limits);
    if (isRecord(level) && "float" in level) data.level = `${data.level}.0`;
  }
  return withCheckedKeys(file, data);
}

async function withCheckedKeys(file: ItemFile, data: unknown): Promise<Item> {
  const { checkFrontmatter } = await (fullCheck ??= import("../../core/model/frontmatter.ts"));
  const keys = await checkFrontmatter(data, frontmatterOf(file));
  return Object.assign(file, keys, { otherKeys: otherKeysOf(data as Record<string, unknown>) });
}

/** `1.0` makes a heading and `1` does not, yet as numbers they are one. */
function hasWholeLevel(data: unknown): data is { level: number | string } {
  return isRecord(data) && Number.isInteger(data.level);
}

export function frontmatterOf(item: Pick<Item, "path" | "frontmatter" | "frontmatterLine">): YamlText {
  return { text: item.frontmatter, file: item.path, firstLine: item.frontmatterLine };
}

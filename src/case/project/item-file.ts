import { lineEndsBefore, type Item, type ItemKeys } from "../../core/model/item.ts";
import { refuseOverLimit, type Limits } from "../../core/model/limits.ts";
import { quickKeys } from "../../core/model/quick-keys.ts";
import { decodeText, lineAt, toLf } from "../../core/syntax/text.ts";
import { quickYaml } from "../../core/syntax/yaml/quick.ts";
import { readYaml } from "../../core/syntax/yaml/read.ts";
import { isRecord, type YamlText } from "../../core/syntax/yaml/values.ts";
import { layoutOf, trimNewlines } from "./item-layout.ts";

type ItemFile = Omit<Item, keyof ItemKeys>;

const readInFull = new WeakSet<ItemFile>();

/** Such an item has no repeated key, since the quick reader declines those. */
export function isEveryday(item: Item): boolean {
  return !readInFull.has(item);
}

/** An everyday item is read at once; a promise comes back only for the rest. Either may fail with a `SuretyError`. */
export function parseItem(name: string, path: string, bytes: Uint8Array, limits: Limits): Item | Promise<Item> {
  if (bytes.length > limits.item_bytes) refuseOverLimit(limits, "item_bytes", "the item's file", { file: path });
  const content = toLf(decodeText(bytes, path));
  const { yamlStart, yamlEnd, textStart } = layoutOf(content, path);
  let firstOfText = textStart;
  while (content[firstOfText] === "\n") firstOfText++;
  const file: ItemFile = {
    name,
    path,
    text: trimNewlines(content, firstOfText),
    frontmatter: content.slice(yamlStart, yamlEnd),
    frontmatterLine: yamlStart === 4 ? 2 : lineAt(content, yamlStart),
    textLine: 1 + lineEndsBefore(content, firstOfText),
  };
  const data = quickYaml(file.frontmatter, limits.yaml_depth);
  if (!data) return parseInFull(file, limits);
  if (hasWholeLevel(data) && quickYaml(file.frontmatter, limits.yaml_depth, (kind) => kind)?.level === "float") {
    data.level = `${data.level}.0`;
  }
  const keys = quickKeys(data);
  return keys ? Object.assign(file, keys) : withCheckedKeys(file, data);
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

/** Kept, since even a repeated import costs more than checking an item. */
let fullCheck: Promise<typeof import("../../core/model/frontmatter.ts")> | undefined;

async function withCheckedKeys(file: ItemFile, data: unknown): Promise<Item> {
  const { checkFrontmatter } = await (fullCheck ??= import("../../core/model/frontmatter.ts"));
  return Object.assign(file, await checkFrontmatter(data, frontmatterOf(file)));
}

/** `1.0` makes a heading and `1` does not, yet as numbers they are one. */
function hasWholeLevel(data: unknown): data is { level: number | string } {
  return isRecord(data) && Number.isInteger(data.level);
}

export function frontmatterOf(item: Pick<Item, "path" | "frontmatter" | "frontmatterLine">): YamlText {
  return { text: item.frontmatter, file: item.path, firstLine: item.frontmatterLine };
}

import { formatPlace, type Diagnostic } from "../../core/model/diagnostic.ts";
import type { Item } from "../../core/model/item.ts";
import { placeIn } from "../../core/syntax/yaml/read.ts";
import type { YamlPath } from "../../core/syntax/yaml/values.ts";
import { frontmatterOf } from "../project/item-file.ts";

/** A fault of a reference or validator, placed at the key that names it. A place of its own moves into the message. */
export async function itemProblem(item: Item, key: YamlPath, subject: string, fault: Diagnostic): Promise<Diagnostic> {
  const { file, line } = await placeIn(frontmatterOf(item), key);
  const elsewhere = fault.at && fault.at.file !== item.path ? ` (${formatPlace(fault.at)})` : "";
  return { ...fault, message: `${subject}: ${fault.message}${elsewhere}`, at: { file, line }, item: item.name };
}

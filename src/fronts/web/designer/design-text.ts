// Converts between a framework on the canvas and the text of its file.
import { diagnosticsOf, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { toLf } from "../../../core/syntax/text.ts";
import { EMPTY_FRAMEWORK } from "../../../notations/argumentation/edit.ts";
import {
  detectFormat,
  formatOfFile,
  readFramework,
  writeFramework,
  type Format,
} from "../../../notations/argumentation/formats/index.ts";
import { unreadParts } from "../../../notations/argumentation/formats/unread.ts";
import type { Framework } from "../../../notations/argumentation/framework.ts";
import type { Design } from "./history.ts";
import { placed } from "./layouts.ts";

export interface Opened {
  readonly framework: Framework;
  /** The file's own text, if the text pane can show it. */
  readonly text: string | undefined;
  readonly warnings: readonly Diagnostic[];
}

/** An argument without a position stays where it was `before`. Throws as `readFramework` does. */
export async function open(source: string, path = "", before = EMPTY_FRAMEWORK): Promise<Opened> {
  if (source.trim() === "") return { framework: EMPTY_FRAMEWORK, text: undefined, warnings: [] };
  const { framework, format, warnings } = await readFramework(source, path);
  const text = format === "apx" || format === "designer" ? toLf(source) : undefined;
  const positions = new Map(before.arguments.map(({ id, position }) => [id, position]));
  const declared = framework.arguments.map((argument) => ({ position: positions.get(argument.id), ...argument }));
  return { framework: placed({ ...framework, arguments: declared }), text, warnings };
}

/** A file keeps the format that it has, but plain apx may gain supports and weights. A draft is JSON. */
export function formatFor(path: string | undefined, onDisk: string): Format {
  if (path === undefined) return "json";
  try {
    const format = detectFormat(onDisk, path);
    return format === "apx" ? "designer" : format;
  } catch {
    return formatOfFile(path) ?? "json";
  }
}

/** What `format` cannot hold of the design, apart from its arrangement. */
export async function lostIn(format: Format, { framework, text, drawn }: Design): Promise<string[]> {
  const declared = framework.arguments.map((argument) => ({ ...argument, position: undefined }));
  const { lost } = await writeFramework({ ...framework, arguments: declared, layout: undefined }, format);
  return [...lost, ...(text === drawn ? [] : ["the text that is not yet redrawn"])];
}

/** What is in the file's current text but not in the design, such as comments. */
export async function lostFrom(onDisk: string, path: string): Promise<string[]> {
  if (onDisk.trim() === "") return [];
  try {
    const { framework, format } = await readFramework(onDisk, path);
    return unreadParts(onDisk, (await writeFramework(framework, format)).text, format);
  } catch (error) {
    const [first] = diagnosticsOf(error);
    return [
      `all that ${path} holds now, which could not be read (line ${first?.at?.line ?? 1}: ${first?.message ?? ""})`,
    ];
  }
}

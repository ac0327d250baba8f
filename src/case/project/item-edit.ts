import matter from "gray-matter";
import { diagnosticsOf, fail, SuretyError, type Diagnostic } from "../../core/model/diagnostic.ts";
import { decodeText, encodeLike, lineAt, lineEndOf, toLf } from "../../core/syntax/text.ts";
import { UNNAMED_YAML } from "../../core/syntax/yaml/edit.ts";
import { stringifyYaml } from "../../core/syntax/yaml/write.ts";
import { trimNewlines } from "./item-layout.ts";
import { splitItem } from "./item-split.ts";

const yaml = {
  stringify: (data: object): string => stringifyYaml(data),
  parse(): never {
    throw new Error("an item's text must not be parsed as frontmatter");
  },
};

export function newItemFile(frontmatter: Record<string, unknown>, text: string): string {
  // gray-matter writes no fences round an empty map, and reads a bare string as a file with its own frontmatter.
  const keys = Object.values(frontmatter).some((value) => value !== undefined) ? frontmatter : { normative: true };
  return matter.stringify({ content: bodyOf(text) }, keys, { engines: { yaml } });
}

/**
 * `edit` gets the YAML with the file's own line ends. Everything around it is kept, which gray-matter's `stringify`
 * would not do: it drops a comment above the dashes, writes LF, and may add a line end to the text.
 */
export function editFrontmatter(bytes: Uint8Array, path: string, edit: (yaml: string) => string): Uint8Array {
  const content = decodeText(bytes, path);
  const { yamlStart, yamlEnd } = splitItem(content, path);
  const before = content.slice(yamlStart, yamlEnd);
  let after: string;
  try {
    after = edit(before);
  } catch (error) {
    throw new SuretyError(diagnosticsOf(error).map((fault) => inFile(fault, path, lineAt(content, yamlStart))));
  }
  if (/[^\r\n]$/.test(after)) after += lineEndOf(content);
  if (before === "") after = toLf(after).replaceAll("\n", lineEndOf(content));
  const edited = content.slice(0, yamlStart) + after + content.slice(yamlEnd);
  return encodeLike(bytes, withFencesKept(edited, yamlStart, path));
}

export function replaceText(bytes: Uint8Array, path: string, text: string): Uint8Array {
  const content = decodeText(bytes, path);
  const { yamlStart, textStart } = splitItem(content, path);
  const old = content.slice(textStart);
  if (trimNewlines(toLf(old)) === trimNewlines(toLf(text))) return bytes;
  const body = `\n${bodyOf(text)}`.replaceAll("\n", lineEndOf(content));
  return encodeLike(bytes, withFencesKept(content.slice(0, textStart) + body, yamlStart, path));
}

/** Below a comment that was left open, a new `-->` would make other lines the frontmatter. */
function withFencesKept(edited: string, yamlStart: number, file: string): string {
  if (splitItem(edited, file).yamlStart === yamlStart) return edited;
  const message = "after this edit, other lines would be read as the frontmatter";
  fail("frontmatter", message, "close the comment above the frontmatter with -->", { file, line: 1 });
}

function bodyOf(text: string): string {
  const trimmed = trimNewlines(toLf(text));
  return trimmed === "" ? "\n" : `\n${trimmed}\n`;
}

function inFile(fault: Diagnostic, file: string, firstLine: number): Diagnostic {
  if (fault.at && fault.at.file !== UNNAMED_YAML) return fault;
  return { ...fault, at: { ...fault.at, file, line: firstLine + (fault.at?.line ?? 1) - 1 } };
}

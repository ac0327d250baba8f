import { sha256 } from "../../../core/model/hash.ts";
import type { OpenFile } from "../../../core/protocol/files.ts";
import { decodeText, encodeLike, lineEndOf, toLf } from "../../../core/syntax/text.ts";
import { contentAt } from "../../../system/files/destination.ts";
import { failOnFile } from "../../../system/files/file-errors.ts";
import type { EditableFile } from "./editable.ts";

/** Undefined if there is no such file. */
export function bytesOf({ path, real }: EditableFile): Buffer | undefined {
  try {
    return contentAt(real);
  } catch (error) {
    failOnFile("read", path, error);
  }
}

export function versionOf(bytes: Uint8Array | undefined): string | null {
  return bytes ? sha256(bytes) : null;
}

export function asOpenFile(path: string, bytes: Uint8Array | undefined): OpenFile {
  return { path, text: bytes ? toLf(decodeText(bytes, path)) : "", version: versionOf(bytes) };
}

/** The text in the encoding and line ends of what it replaces. */
export function storedLike(before: Uint8Array | undefined, path: string, text: string): Uint8Array {
  if (!before) return Buffer.from(toLf(text));
  const old = decodeText(before, path);
  // Mixed line ends are left alone if nothing changed.
  if (toLf(old) === toLf(text)) return before;
  return encodeLike(before, toLf(text).replaceAll("\n", lineEndOf(old)));
}

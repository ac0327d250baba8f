import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { decodeText } from "../../core/syntax/text.ts";
import { failOnFile } from "./file-errors.ts";

/** A file that the command line names, which unlike a `Source`'s may lie outside the project. */
export function readGivenText(root: string, path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(resolve(root, path));
  } catch (error) {
    failOnFile("read", path, error);
  }
  return decodeText(bytes, path);
}

/** A file that ships with Surety. The build puts these beside the code. */
export function readAsset(name: "DejaVuSans.ttf" | "DejaVuSans-Bold.ttf" | `${string}.wasm`): Buffer {
  return readFileSync(new URL(name, import.meta.url));
}

import { readFileSync } from "node:fs";
import { errorCode, fail, warning } from "../../core/model/diagnostic.ts";
import { didYouMean } from "../../core/model/suggest.ts";
import { decodeText } from "../../core/syntax/text.ts";
import { formatOfFile, FORMATS, readFramework, type Format } from "../../notations/argumentation/formats/index.ts";
import type { Framework } from "../../notations/argumentation/framework.ts";
import { failOnFile } from "../../system/files/file-errors.ts";

export function formatNamed(name: string): Format {
  const format = FORMATS.find((known) => known === name.toLowerCase()) ?? formatOfFile(`file.${name}`);
  return format ?? fail("unknown-format", `there is no format ${name}`, `choose one of ${FORMATS.join(", ")}`);
}

/** The path is relative to the working directory; `-` is the standard input. */
export async function loadFramework(file: string, format?: Format): ReturnType<typeof readFramework> {
  const text = decodeText(bytesOf(file), file);
  const read = await readFramework(text, file, format);
  if (text.trim() === "")
    read.warnings.push(warning("empty-framework", "the file is empty", "check that it was saved whole", { file }));
  return read;
}

function bytesOf(file: string): Uint8Array {
  try {
    return readFileSync(file === "-" ? 0 : file);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") failOnFile("read", file, error);
    fail("missing-file", `cannot read ${file}: it does not exist`, "check the path, from the working directory");
  }
}

export function positionOf(framework: Framework, id: string): number {
  const at = framework.arguments.findIndex((argument) => argument.id === id);
  if (at >= 0) return at;
  const ids = framework.arguments.map((argument) => argument.id);
  fail("unknown-argument", `there is no argument ${id}`, didYouMean(id, ids, "name one that the framework declares"));
}

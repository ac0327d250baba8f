import { warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { unicodeTwins } from "../../../core/model/name.ts";
import type { Framework } from "../framework.ts";
import { detectFormat, normalised, type Format } from "./detect.ts";
import { fitTo } from "./fit.ts";
import { readI23, readTgf, writeI23, writeTgf } from "./iccma.ts";
import { readProject, writeProject } from "./project.ts";
import { readStatements, writeStatements } from "./statements.ts";

export { detectFormat, formatOfFile, FORMATS, type Format } from "./detect.ts";

interface Codec {
  readonly read: (text: string, file: string, warnings: Diagnostic[]) => Framework | Promise<Framework>;
  readonly write: (framework: Framework) => string | Promise<string>;
}

const CODECS: Record<Format, Codec> = {
  // Loaded on demand, since it needs the yaml package.
  yaml: {
    read: async (...input) => (await import("./argblazer.ts")).readArgBlazer(...input),
    write: async (framework) => (await import("./argblazer.ts")).writeArgBlazer(framework),
  },
  json: { read: readProject, write: writeProject },
  designer: { read: readStatements, write: writeStatements },
  apx: { read: readStatements, write: writeStatements },
  tgf: { read: readTgf, write: writeTgf },
  i23: { read: readI23, write: writeI23 },
};

/** Throws a `SuretyError` that holds every error, each with its line and column. */
export async function readFramework(
  text: string,
  file: string,
  format?: Format,
): Promise<{ framework: Framework; format: Format; warnings: Diagnostic[] }> {
  const clean = normalised(text);
  const chosen = format ?? detectFormat(clean, file);
  const warnings: Diagnostic[] = [];
  const framework = await CODECS[chosen].read(clean, file, warnings);
  for (const { id } of unicodeTwins(framework.arguments, ({ id }) => id)) {
    const message = `two arguments are named ${id}, in different Unicode forms`;
    warnings.push(warning("twin-names", message, "keep one, or rename one", { file }));
  }
  return { framework, format: chosen, warnings };
}

/** `lost` has a phrase, such as "2 supports", for each thing that the format cannot hold. */
export async function writeFramework(framework: Framework, format: Format): Promise<{ text: string; lost: string[] }> {
  const { fitted, lost } = fitTo(framework, format);
  return { text: await CODECS[format].write(fitted), lost };
}

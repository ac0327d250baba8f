import { dirname, isAbsolute, relative, resolve } from "node:path";
import type { Diagnostic } from "../../core/model/diagnostic.ts";
import { decodeText, toLf } from "../../core/syntax/text.ts";
import { loadGsn } from "../../notations/gsn/load.ts";
import { readPatternData } from "../../notations/gsn/patterns/data.ts";
import { expandPattern } from "../../notations/gsn/patterns/expand.ts";
import { checkExpansion, expansionText, patternOf } from "../../notations/gsn/patterns/module-text.ts";
import type { ReadGsnFile } from "../../notations/gsn/read/files.ts";
import { readGsnFiles, readInput } from "./read.ts";

/** The text of the expanded module. It has been loaded again, and breaks no rule. */
export async function expandFiles(
  patternFile: string,
  dataFile: string,
  { folder = ".", output, limit }: { folder?: string; output?: string | undefined; limit?: number } = {},
): Promise<{ text: string; count: number; warnings: Diagnostic[] }> {
  const loaded = await readGsnFiles([patternFile], { folder });
  const pattern = patternOf(loaded, patternFile);
  const data = readPatternData(toLf(decodeText(readInput(dataFile, { folder }).bytes, dataFile)), dataFile);
  const expansion = expandPattern(loaded.gsn, pattern, data, limit);

  const target = output ?? "expansion.gsn.yaml";
  const home = dirname(resolve(folder, target));
  const rebase = (path: string): string =>
    isAbsolute(path)
      ? path
      : relative(home, resolve(folder, dirname(patternFile), path.replaceAll("\\", "/"))).replaceAll("\\", "/");
  const text = expansionText(expansion, rebase);

  const unwritten = { bytes: Buffer.from(text), identity: resolve(folder, target) };
  const read: ReadGsnFile = (path) =>
    resolve(folder, path) === unwritten.identity ? unwritten : readInput(path, { folder });
  const found = checkExpansion(await loadGsn([target], read), target, patternFile);
  return { text, count: expansion.elements.size, warnings: [...expansion.warnings, ...found] };
}

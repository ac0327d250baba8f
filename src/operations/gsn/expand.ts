import { dirname, isAbsolute, relative, resolve } from "node:path";
import { stringify } from "yaml";
import { fail, failOnAny, type Diagnostic } from "../../core/model/diagnostic.ts";
import { decodeText, toLf } from "../../core/syntax/text.ts";
import type { GsnFinding } from "../../notations/gsn/findings.ts";
import { loadGsn } from "../../notations/gsn/load.ts";
import { readPatternData } from "../../notations/gsn/patterns/data.ts";
import { expandPattern } from "../../notations/gsn/patterns/expand.ts";
import { idsOf } from "../../notations/gsn/patterns/keys.ts";
import { readGsnFiles, readInput } from "./read.ts";

export const EXPANSION_HEADER = "# Written by surety gsn-expand. Edit the pattern or its data, or remove this line.";

export interface ExpandOptions {
  readonly folder?: string;
  readonly output?: string | undefined;
  readonly limit?: number;
}

/** `surety gsn` only warns of these, but with one of them a pattern has no single meaning. */
const UNEXPANDABLE = new Set<unknown>(["P01", "P02", "P03"]);

/** The text of the expanded module. It has been loaded again, and breaks no rule. */
export async function expandFiles(
  patternFile: string,
  dataFile: string,
  { folder = ".", output, limit }: ExpandOptions = {},
): Promise<{ text: string; count: number; warnings: Diagnostic[] }> {
  const { gsn, findings } = await readGsnFiles([patternFile], { folder });
  const [module] = gsn.modules.values();
  const isFault = (found: GsnFinding): boolean =>
    found.severity === "error" || (UNEXPANDABLE.has(found.check) && found.module === module?.name);
  failOnAny(findings.filter(isFault).map((found) => ({ ...labelled(found), severity: "error" })));
  if (!module) fail("gsn-bad-pattern", `${patternFile} holds no pattern`, "name a GSN file");
  const data = readPatternData(toLf(decodeText(readInput(dataFile, { folder }).bytes, dataFile)), dataFile);
  const { module: block, elements, warnings } = expandPattern(gsn, module, data, limit);

  const target = output ?? "expansion.gsn.yaml";
  const home = dirname(resolve(folder, target));
  const moved = (path: string): string =>
    isAbsolute(path)
      ? path
      : relative(home, resolve(folder, dirname(patternFile), path.replaceAll("\\", "/"))).replaceAll("\\", "/");
  const head = block && { ...block, ...("uses" in block && { uses: idsOf(block.uses).map(moved) }) };
  const parts = [...(head ? [["module", head] as const] : []), ...elements].map((entry) =>
    stringify(new Map([entry]), { lineWidth: 0, aliasDuplicateObjects: false, compat: "yaml-1.1" }),
  );
  const text = [`${EXPANSION_HEADER}\n`, ...parts].join("\n");

  const expansion = { bytes: Buffer.from(text), identity: resolve(folder, target) };
  const read = (path: string): ReturnType<typeof readInput> =>
    resolve(folder, path) === expansion.identity ? expansion : readInput(path, { folder });
  const found = (await loadGsn([target], read)).findings.map((each) => {
    const { at, ...rest } = labelled(each);
    // The expansion is not written yet, so its lines would lead nowhere.
    return {
      ...rest,
      message: `in the expansion, ${rest.message}`,
      at: at?.file === target || !at ? { file: patternFile } : at,
    };
  });
  failOnAny(found.filter(({ severity }) => severity === "error"));
  return { text, count: elements.size, warnings: [...warnings, ...found] };
}

function labelled({ check, ...found }: GsnFinding): Diagnostic {
  return { ...found, message: check === undefined ? found.message : `(${check}) ${found.message}` };
}

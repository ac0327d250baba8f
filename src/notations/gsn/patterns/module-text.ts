import { stringify } from "yaml";
import { fail, failOnAny, type Diagnostic } from "../../../core/model/diagnostic.ts";
import type { GsnFinding } from "../findings.ts";
import type { LoadedGsn } from "../load.ts";
import { idsIn, type GsnModule } from "../model.ts";
import type { Expansion } from "./expand.ts";

export const EXPANSION_HEADER = "# Written by surety gsn-expand. Edit the pattern or its data, or remove this line.";

/** `surety gsn` only warns of these, but they make a pattern ambiguous. */
const UNEXPANDABLE = new Set<unknown>(["P01", "P02", "P03"]);

/** The first module loaded. Throws if it has a finding that prevents expansion. */
export function patternOf({ gsn, findings }: LoadedGsn, file: string): GsnModule {
  const [module] = gsn.modules.values();
  const isFault = (found: GsnFinding): boolean =>
    found.severity === "error" || (UNEXPANDABLE.has(found.check) && found.module === module?.name);
  failOnAny(findings.filter(isFault).map((found) => ({ ...labelled(found), severity: "error" })));
  return module ?? fail("gsn-bad-pattern", `${file} holds no pattern`, "name a GSN file");
}

/** `rebase` rewrites a path in the pattern's `uses` so that it works from the expansion's folder. */
export function expansionText({ module: block, elements }: Expansion, rebase: (path: string) => string): string {
  const head = block && { ...block, ...("uses" in block && { uses: idsIn(block.uses).map(rebase) }) };
  const parts = [...(head ? [["module", head] as const] : []), ...elements].map((entry) =>
    stringify(new Map([entry]), { lineWidth: 0, aliasDuplicateObjects: false, compat: "yaml-1.1" }),
  );
  return [`${EXPANSION_HEADER}\n`, ...parts].join("\n");
}

/** Throws the errors, and returns the warnings. `target` is not written yet, so its findings point at the pattern. */
export function checkExpansion({ findings }: LoadedGsn, target: string, patternFile: string): Diagnostic[] {
  const found = findings.map(labelled).map(({ at, ...rest }) => ({
    ...rest,
    message: `in the expansion, ${rest.message}`,
    at: at?.file === target || !at ? { file: patternFile } : at,
  }));
  failOnAny(found.filter(({ severity }) => severity === "error"));
  return found;
}

function labelled({ check, ...found }: GsnFinding): Diagnostic {
  return { ...found, message: check === undefined ? found.message : `(${check}) ${found.message}` };
}

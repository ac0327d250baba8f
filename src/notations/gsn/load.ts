import { FIXED_LIMITS, type Limits } from "../../core/model/limits.ts";
import { checkDialectic, checkEmptiness, checkLayers } from "./checks/contents.ts";
import { checkDevelopment, checkMarks, checkRelations, checkType } from "./checks/elements.ts";
import { applyExtends } from "./checks/extends.ts";
import { checkReferences } from "./checks/references.ts";
import { checkStructure } from "./checks/structure.ts";
import { adviser, type GsnFinding } from "./findings.ts";
import type { GsnCase } from "./model.ts";
import { checkPatterns } from "./patterns/checks.ts";
import { readFiles, type ReadGsnFile } from "./read/files.ts";

export interface LoadOptions {
  /** Modules whose references may lead to elements that are not loaded. */
  readonly exclude?: readonly string[];
  readonly extendedCheck?: boolean;
  readonly warnDialectic?: boolean;
  readonly layers?: readonly string[];
  readonly limits?: Limits;
}

export interface LoadedGsn {
  readonly gsn: GsnCase;
  readonly findings: GsnFinding[];
}

/** Reads the files and those they use, and runs every check. With an error among the findings the case may be partial. */
export function loadGsn(paths: readonly string[], read: ReadGsnFile, options: LoadOptions = {}): Promise<LoadedGsn> {
  const { layers = [], limits = FIXED_LIMITS, extendedCheck = false } = options;
  const { gsn: written, files, findings: ofReading, whole } = readFiles(paths, read, layers, limits);
  const excluded = new Set(options.exclude);
  const advise = adviser(written.elements);
  const { gsn, findings: ofExtends, orphans } = applyExtends(written, advise);

  function* check(): Generator<GsnFinding> {
    yield* ofReading;
    yield* checkEmptiness(files, whole);
    for (const file of files) {
      const exists = (id: string): boolean => !whole || excluded.has(file.module.name) || gsn.elements.has(id);
      for (const element of file.elements) {
        yield* checkType(element, extendedCheck);
        yield* checkDevelopment(element);
        yield* checkRelations(element, written);
        const developed = written.elements.get(element.id) === element ? gsn.elements.get(element.id) : undefined;
        yield* checkMarks(developed ?? element, exists);
      }
      if (options.warnDialectic) yield* checkDialectic(file);
    }
    // With a file unread, the checks across modules would blame the files that are fine.
    if (!whole) return;
    yield* ofExtends;
    yield* checkReferences(gsn, excluded, advise);
    yield* checkStructure(gsn, orphans);
    yield* checkPatterns(gsn);
    yield* checkLayers(gsn, layers);
  }

  return Promise.resolve({ gsn, findings: [...check()] });
}

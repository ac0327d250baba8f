import type { Source } from "../../../system/files/source.ts";

/** The project's JavaScript modules of that kind. More than one is a fault. */
export function javascriptFiles(source: Source, kind: string): string[] {
  return ["js", "mjs", "cjs"].map((end) => `.dotstop_extensions/${kind}.${end}`).filter((path) => source.exists(path));
}

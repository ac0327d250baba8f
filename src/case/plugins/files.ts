import type { Source } from "../../system/files/source.ts";

export const PLUGIN_FOLDER = ".dotstop_extensions";

/** Each kind has its own file in the plugins' folder. */
export type PluginKind = "references" | "validators" | "data_store";

export function pythonFile(kind: PluginKind): string {
  return `${PLUGIN_FOLDER}/${kind}.py`;
}

/** The project's JavaScript modules of that kind. More than one is a fault. */
export function javascriptFiles(source: Source, kind: PluginKind): string[] {
  return ["js", "mjs", "cjs"].map((end) => `${PLUGIN_FOLDER}/${kind}.${end}`).filter((path) => source.exists(path));
}

/** Whether a path from the root is Python or JavaScript in the plugins' folder. That includes helper modules. */
export function isPluginCode(path: string): boolean {
  return path.startsWith(`${PLUGIN_FOLDER}/`) && /\.(py|[cm]?js)$/.test(path);
}

import type { Runtime } from "../../case/project/workspace.ts";

/** For a `Runtime`. The exporter is loaded only if a project has a folder module. */
export const exportFolder: NonNullable<Runtime["exportFolder"]> = async (source, folder, runtime) =>
  (await import("./sources/folder.ts")).exportFolder(source, folder, runtime);

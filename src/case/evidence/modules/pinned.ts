import { posix } from "node:path";
import { fail } from "../../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { sha256 } from "../../../core/model/hash.ts";
import { didYouMean } from "../../../core/model/wording.ts";
import type { Source } from "../../../system/files/source.ts";
import { SETTINGS_FILE, type ModuleRequest, type Settings } from "../../project/settings.ts";
import type { Runtime } from "../../project/workspace.ts";
import { copyPath, LOCK_FILE, readLock, type ModulePin } from "../remote/lock.ts";
import type { EvidenceContext } from "../types.ts";

export type SourceKind = "git" | "http" | "folder" | "file";

export function sourceKind({ source: address }: Pick<ModuleRequest, "source">, source: Source): SourceKind {
  if (address.startsWith("git+")) return "git";
  if (/^https?:\/\//i.test(address)) return "http";
  return source.exists(posix.join(address, GRAPH_FILES.main)) ? "folder" : "file";
}

export function moduleRequest(namespace: string, settings: Settings): ModuleRequest {
  const modules = settings.modules ?? {};
  const request = Object.hasOwn(modules, namespace) ? modules[namespace] : undefined;
  if (request) return request;
  const nextStep = didYouMean(namespace, Object.keys(modules), "add it with: surety module add");
  fail("unknown-module", `there is no module ${namespace} in ${SETTINGS_FILE}`, nextStep);
}

/** As the lock had it when the run first asked. A folder module has none. */
export async function modulePin(namespace: string, context: EvidenceContext): Promise<ModulePin | undefined> {
  return (await context.once("lock", () => readLock(context.source))).modules.get(namespace);
}

/** The pinned artifact, checked against the lock; of a folder module, its export as it is now. It fetches nothing. */
export function moduleArtifactBytes(namespace: string, context: EvidenceContext): Promise<Uint8Array> {
  return withModuleBytes(namespace, context, (bytes) => bytes);
}

/** `use` runs straight after the reading, so that many modules need not be in memory at once. */
export async function withModuleBytes<T>(
  namespace: string,
  context: EvidenceContext,
  use: (bytes: Uint8Array) => T,
): Promise<T> {
  const { source, settings } = context;
  const request = moduleRequest(namespace, settings);
  if (sourceKind(request, source) === "folder") return use(await folderArtifactBytes(request.source, context));
  const update = `run: surety module update ${namespace}`;
  const pin = await modulePin(namespace, context);
  if (!pin) {
    const message = `the module ${namespace} is not in ${LOCK_FILE}, and ${request.source} is no folder with a graph`;
    fail("not-locked", message, update);
  }
  const path = copyPath(pin.sha);
  const bytes = source.exists(path) ? source.read(path, settings.limits.artifact_bytes) : undefined;
  if (bytes && sha256(bytes) === pin.sha) return use(bytes);
  const fault = bytes ? `does not match its hash in ${LOCK_FILE}` : "is missing";
  fail("bad-copy", `the artifact of ${namespace} ${fault}`, `restore it from Git, or ${update}`, { file: path });
}

export function folderArtifactBytes(folder: string, context: EvidenceContext): Promise<Uint8Array> {
  const { source, runtime } = context;
  const { exportFolder } = runtime;
  if (!exportFolder) fail("folder-module", `the folder ${folder} cannot be exported here`, "use the surety command");
  return context.once(`folder module ${folder}`, () => exportFolder(source, folder, moduleRuntime(context)));
}

/** For this case's folder modules, and theirs. They share their results for as long as the outermost case is open. */
export function moduleRuntime(context: EvidenceContext): Runtime {
  const { moduleResults = context.once("module results", () => new Map()) } = context.runtime;
  return { ...context.runtime, moduleResults };
}

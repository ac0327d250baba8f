import {
  copyPath,
  LOCK_FILE,
  readLock,
  renderLock,
  writeCopy,
  type ModulePin,
} from "../../case/evidence/remote/lock.ts";
import { readSettings, SETTINGS_FILE, type ModuleRequest } from "../../case/project/settings.ts";
import { readArtifact } from "../../core/artifact/read.ts";
import { removeYamlValue, setYamlValue } from "../../core/syntax/yaml/edit.ts";
import type { ChangeSet } from "../../system/files/change-set.ts";
import { editText } from "../edit/edit-case.ts";
import type { Release } from "./sources/release.ts";

/** Puts a release into the lock and the mirror, in place of the last. A folder is never pinned. */
export async function pinModule(
  changes: ChangeSet,
  namespace: string,
  { source }: ModuleRequest,
  { kind, bytes, version, tag, revision }: Release,
): Promise<void> {
  const pin = kind === "folder" ? undefined : { source, version, tag, revision, sha: writeCopy(changes, bytes) };
  const { limits } = await readSettings(changes.source);
  const needs = pin && (await readArtifact(bytes, source, limits, () => undefined)).needs?.graph.names();
  await setPin(changes, namespace, pin && { ...pin, ...(needs?.length && { needs }) });
}

/** With no pin, it drops the record. A copy that nothing in the lock names any more goes too: Git keeps it. */
export async function setPin(changes: ChangeSet, namespace: string, pin: ModulePin | undefined): Promise<void> {
  const lock = await readLock(changes.source);
  const modules = new Map(lock.modules);
  if (pin) modules.set(namespace, pin);
  else modules.delete(namespace);
  const text = renderLock({ ...lock, modules });
  if (text !== renderLock(lock)) changes.write(LOCK_FILE, text);

  const old = lock.modules.get(namespace)?.sha;
  const isInUse = [...modules.values(), ...lock.references.values()].some(
    (record) => record.sha === old || ("copy" in record && record.copy === old),
  );
  if (old !== undefined && !isInUse && changes.source.exists(copyPath(old))) changes.remove(copyPath(old));
}

/** With no request, it drops the entry. The rest of the settings file stays as it is. */
export function writeRequest(changes: ChangeSet, namespace: string, request: ModuleRequest | undefined): void {
  const path = ["modules", namespace];
  const given = Object.entries(request ?? {}).filter(([, value]) => value !== undefined);
  editText(changes, SETTINGS_FILE, (text) =>
    request ? setYamlValue(text, path, Object.fromEntries(given)) : removeYamlValue(text, path),
  );
}

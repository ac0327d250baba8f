import * as v from "valibot";
import { moduleArtifactBytes, modulePin, moduleRequest, sourceKind } from "../../case/evidence/modules/pinned.ts";
import {
  copyPath,
  LOCK_FILE,
  readLock,
  renderLock,
  writeCopy,
  type ModulePin,
} from "../../case/evidence/remote/lock.ts";
import type { Project } from "../../case/project/project.ts";
import { readSettings, SETTINGS_FILE, type ModuleRequest } from "../../case/project/settings.ts";
import { readableItems } from "../../case/terms.ts";
import type { Artifact } from "../../core/artifact/artifact.ts";
import { NO_SECTION } from "../../core/artifact/compare.ts";
import { readArtifact } from "../../core/artifact/read.ts";
import { diagnosticsOf, fail, failOnAny, problem, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { sha256 } from "../../core/model/hash.ts";
import { placeOfKey, type Item } from "../../core/model/item.ts";
import { compareText, foldName } from "../../core/model/name.ts";
import { removeYamlValue, setYamlValue } from "../../core/syntax/yaml/edit.ts";
import { isRecord } from "../../core/syntax/yaml/values.ts";
import type { ChangeSet } from "../../system/files/change-set.ts";
import { isInGitFolder, projectPath } from "../../system/files/paths.ts";
import { defineEdit, editText, type CaseEdit } from "../edit/edit-case.ts";
import { diagnostics, namesField, optionalText, textField } from "../schema-parts.ts";
import { checkImportLimits, citedRoots, upstreamChanges, waiverWarnings } from "./artifacts/import.ts";
import { importNeeds } from "./artifacts/import-needs.ts";
import { checkNamespace } from "./artifacts/namespace.ts";
import { NAMESPACE_FIELD, UPDATES, type ModuleUpdate } from "./schema.ts";
import { findRelease, type Release } from "./sources/release.ts";

export const addModule = defineEdit({
  summary: "Depend on another case: pin a release of it, and import its needs",
  input: v.object({
    namespace: NAMESPACE_FIELD,
    source: textField("An artifact file, an HTTP(S) address, a git+ address, or a folder with its own graph."),
    version: optionalText("The versions that will do, such as ^1.2; by default, any release."),
    path: optionalText("With git+: the artifact's path in each tag."),
    asset: optionalText("With git+: the address of a release file, with {version} in it."),
    token: optionalText("The environment variable that holds the token for an HTTP(S) address."),
    dir: textField("The folder for its needs."),
  }),
  output: v.object({ version: v.nullable(v.string()), added: namesField("The new needs."), problems: diagnostics }),
  async edit(edit, { namespace, ...asked }) {
    const { project, context, changes } = edit;
    const { source } = project;
    checkNamespace(namespace);
    checkUnused(namespace, project);
    const dir = projectPath(source.root, asked.dir);
    if (/^\.\.(?:\/|$)/.test(dir) || isInGitFolder(dir))
      fail("bad-folder", `${dir} is not searched for items`, "choose a folder inside the project, outside .git");
    const isPath = ["file", "folder"].includes(sourceKind(asked, source)) && !/^[^/\\]{2,}:/.test(asked.source);
    const request = { ...asked, source: isPath ? projectPath(source.root, asked.source) : asked.source, dir };

    const release = await findRelease(request, context);
    const { artifact, file } = release;
    const imported = await importNeeds(edit, artifact.needs ?? NO_SECTION, { namespace, folder: dir, file });
    imported.warnings.push(...waiverWarnings(artifact, file));
    checkImportLimits(edit, "module");
    writeRequest(changes, namespace, request);
    await pinModule(changes, namespace, request, release);
    return { version: release.version ?? null, added: imported.added, problems: imported.warnings };
  },
});

function checkUnused(namespace: string, { settings, graph }: Project): void {
  const modules = Object.keys(settings.modules ?? {});
  if (modules.includes(namespace)) {
    const nextStep = `choose another namespace, or run: surety module update ${namespace}`;
    fail("module-exists", `there is a module ${namespace} already`, nextStep);
  }
  const imported = graph.nodes
    .filter(({ attributes }) => attributes.stamp !== undefined)
    .map(({ name, attributes }) => attributes.namespace ?? name.split(".", 1)[0] ?? name);
  const twin = [...modules, ...imported].find((one) => one !== namespace && foldName(one) === foldName(namespace));
  if (twin !== undefined)
    fail("bad-namespace", `the namespaces ${namespace} and ${twin} differ only in case`, "choose another namespace");
}

/** It is an update to a release that asks for nothing, so the needs that hold the consumer's work stay. */
export const removeModule = defineEdit({
  summary: "Remove a module, and those of its needs that hold no work of yours",
  input: v.object({ namespace: NAMESPACE_FIELD }),
  output: v.object({ problems: diagnostics }),
  async edit(edit, { namespace }) {
    const { project, context, changes } = edit;
    const isListed = Object.hasOwn(project.settings.modules ?? {}, namespace);
    // One that was deleted from the settings by hand is still in the lock.
    if (!isListed && !(await modulePin(namespace, context))) moduleRequest(namespace, project.settings);
    const items = await Promise.all((await edit.graphs()).map((one) => one.project.readItems()));
    failOnAny(items.flatMap((some) => [...some.values()]).flatMap((item) => citations(item, namespace)));

    const { warnings } = await importNeeds(edit, NO_SECTION, { namespace, folder: ".", file: SETTINGS_FILE });
    if (isListed) writeRequest(changes, namespace, undefined);
    await setPin(changes, namespace, undefined);
    return { problems: warnings };
  },
});

function citations(item: Item, namespace: string): Diagnostic[] {
  const uses = {
    references: item.references.some(({ type, name }) => type === "module" && name === namespace),
    evidence: item.evidence.some(
      ({ type, configuration }) => type === "upstream" && isRecord(configuration) && configuration.name === namespace,
    ),
  };
  return (["references", "evidence"] as const)
    .filter((key) => uses[key])
    .map((key) => {
      const message = `${item.name} still cites the module ${namespace} in its ${key}`;
      return problem("module-cited", message, "take that out, then remove the module", placeOfKey(item, key));
    });
}

export const updateModules = defineEdit({
  summary: "Move modules to their newest allowed release, and say what changed",
  input: v.object({
    namespace: optionalText("The module; all by default."),
    version: optionalText("A range to record in place of the present one, such as ^2."),
  }),
  output: UPDATES,
  async edit(edit, { namespace: only, version }) {
    const all = Object.keys(edit.project.settings.modules ?? {}).sort(compareText);
    const items = [...(await readableItems(edit.project)).values()];
    const modules: ModuleUpdate[] = [];
    const problems: Diagnostic[] = [];
    for (const namespace of only === undefined ? all : [only])
      modules.push(await updateModule(edit, namespace, version, items, problems));
    checkImportLimits(edit);
    return { modules, problems };
  },
});

async function updateModule(
  edit: CaseEdit,
  namespace: string,
  version: string | undefined,
  items: readonly Item[],
  problems: Diagnostic[],
): Promise<ModuleUpdate> {
  const { context, changes, project } = edit;
  const recorded = moduleRequest(namespace, project.settings);
  checkNamespace(namespace);
  const request = version === undefined ? recorded : { ...recorded, version };
  const pin = await modulePin(namespace, context);
  const release = await findRelease(request, context);
  const { artifact, file } = release;
  const before = pin && (await pinnedArtifact(edit, namespace, problems));

  const imported = await importNeeds(edit, artifact.needs ?? NO_SECTION, { namespace, file, folder: request.dir });
  imported.warnings.push(...waiverWarnings(artifact, file));
  await pinModule(changes, namespace, request, release);
  if (request.version !== recorded.version) writeRequest(changes, namespace, request);

  const roots = citedRoots(items, ({ type, name }) => type === "module" && name === namespace);
  problems.push(...imported.warnings, ...releaseWarnings(namespace, pin, release, roots));
  return {
    namespace,
    from: pin ? (pin.version ?? pin.sha.slice(0, 12)) : null,
    to: release.kind === "folder" ? null : (release.version ?? sha256(release.bytes).slice(0, 12)),
    ...upstreamChanges(imported, before, artifact, roots),
  };
}

/** An update is the way to mend a lost or damaged copy, so that must not stop it. */
async function pinnedArtifact(
  { context, project }: CaseEdit,
  namespace: string,
  problems: Diagnostic[],
): Promise<Artifact | undefined> {
  try {
    return await readArtifact(await moduleArtifactBytes(namespace, context), namespace, project.settings.limits);
  } catch (error) {
    const message = `${diagnosticsOf(error)[0]?.message ?? "the old artifact cannot be read"}, so changes to cited claims are not listed`;
    problems.push(warning("bad-copy", message, "after the update, run: surety lint"));
    return undefined;
  }
}

function* releaseWarnings(
  namespace: string,
  pin: ModulePin | undefined,
  { artifact, bytes, version, revision }: Release,
  roots: readonly string[],
): Generator<Diagnostic> {
  if (version !== undefined && pin?.version === version && (pin.sha !== sha256(bytes) || pin.revision !== revision)) {
    const message = `version ${version} of ${namespace} is not what was pinned: it was released again, or its tag moved`;
    yield warning("module-rereleased", message, "ask its publisher why, before you commit this");
  }
  for (const root of roots.filter((name) => !artifact.resolved.items.has(name))) {
    const message = `you cite ${root}, which this release of ${namespace} does not have`;
    yield warning("unknown-root", message, "cite another claim; until then, what rests on it scores 0");
  }
  if (artifact.metadata.validated === false) {
    const message = `${namespace} was exported without running its validators, so its scores may be too high`;
    yield warning("provisional", message, "ask its publisher for a validated export");
  }
}

/** Puts a release into the lock and the mirror, in place of the last. A folder is never pinned. */
async function pinModule(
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
async function setPin(changes: ChangeSet, namespace: string, pin: ModulePin | undefined): Promise<void> {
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
function writeRequest(changes: ChangeSet, namespace: string, request: ModuleRequest | undefined): void {
  const path = ["modules", namespace];
  const given = Object.entries<unknown>({ ...request }).filter(([, value]) => value !== undefined);
  editText(changes, SETTINGS_FILE, (text) =>
    request ? setYamlValue(text, path, Object.fromEntries(given)) : removeYamlValue(text, path),
  );
}

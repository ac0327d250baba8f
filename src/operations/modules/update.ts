import * as v from "valibot";
import { moduleArtifactBytes, modulePin, moduleRequest } from "../../case/evidence/modules/pinned.ts";
import type { ModulePin } from "../../case/evidence/remote/lock.ts";
import { readableItems } from "../../case/terms.ts";
import type { Artifact } from "../../core/artifact/artifact.ts";
import { NO_SECTION } from "../../core/artifact/compare.ts";
import { readArtifact } from "../../core/artifact/read.ts";
import { diagnosticsOf, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { sha256 } from "../../core/model/hash.ts";
import type { Item } from "../../core/model/item.ts";
import { compareText } from "../../core/model/name.ts";
import { defineEdit, type CaseEdit } from "../edit/edit-case.ts";
import { optionalText } from "../schema-parts.ts";
import { checkImportLimits } from "./artifacts/import.ts";
import { importNeeds } from "./artifacts/import-needs.ts";
import { checkNamespace } from "./artifacts/namespace.ts";
import { citedRoots, upstreamChanges, waiverWarnings } from "./artifacts/upstream-changes.ts";
import { pinModule, writeRequest } from "./pin.ts";
import { UPDATES, type ModuleUpdate } from "./schema.ts";
import { findRelease, type Release } from "./sources/release.ts";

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

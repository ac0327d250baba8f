import * as v from "valibot";
import { modulePin, moduleRequest, sourceKind } from "../../case/evidence/modules/pinned.ts";
import type { Project } from "../../case/project/project.ts";
import { SETTINGS_FILE } from "../../case/project/settings.ts";
import { NO_SECTION } from "../../core/artifact/compare.ts";
import { fail, failOnAny, problem, type Diagnostic } from "../../core/model/diagnostic.ts";
import { placeOfKey, type Item } from "../../core/model/item.ts";
import { foldName } from "../../core/model/name.ts";
import { isRecord } from "../../core/syntax/yaml/values.ts";
import { isInGitFolder, projectPath } from "../../system/files/paths.ts";
import { defineEdit } from "../edit/edit-case.ts";
import { diagnostics, namesField, optionalText, textField } from "../schema-parts.ts";
import { checkImportLimits } from "./artifacts/import.ts";
import { importNeeds } from "./artifacts/import-needs.ts";
import { checkNamespace } from "./artifacts/namespace.ts";
import { waiverWarnings } from "./artifacts/upstream-changes.ts";
import { pinModule, setPin, writeRequest } from "./pin.ts";
import { NAMESPACE_FIELD } from "./schema.ts";
import { findRelease } from "./sources/release.ts";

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
    const imported = await importNeeds(edit, release.artifact.needs ?? NO_SECTION, {
      namespace,
      folder: dir,
      file: release.file,
    });
    imported.warnings.push(...waiverWarnings(release.artifact, release.file));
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

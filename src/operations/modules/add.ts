import * as v from "valibot";
import { sourceKind } from "../../case/evidence/modules/pinned.ts";
import type { Project } from "../../case/project/project.ts";
import { fail } from "../../core/model/diagnostic.ts";
import { Graph } from "../../core/model/graph.ts";
import { refuseOverLimit } from "../../core/model/limits.ts";
import { foldName } from "../../core/model/name.ts";
import { isInGitFolder, projectPath } from "../../system/files/paths.ts";
import { defineEdit } from "../edit/edit-case.ts";
import { diagnostics, namesField, optionalText, textField } from "../schema-parts.ts";
import { importNeeds } from "./artifacts/import-needs.ts";
import { checkNamespace } from "./artifacts/namespace.ts";
import { waiverWarnings } from "./artifacts/waivers.ts";
import { pinModule, writeRequest } from "./pin.ts";
import { NAMESPACE_FIELD } from "./schema.ts";
import { findRelease } from "./sources/release.ts";

export const addModule = defineEdit({
  name: "module-add",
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
    const { project, context, changes, editor } = edit;
    const { source, settings } = project;
    checkNamespace(namespace);
    checkUnused(namespace, project);
    const dir = projectPath(source.root, asked.dir);
    if (/^\.\.(?:\/|$)/.test(dir) || isInGitFolder(dir))
      fail("bad-folder", `${dir} is not searched for items`, "choose a folder inside the project, outside .git");
    const isPath = ["file", "folder"].includes(sourceKind(asked, source)) && !/^[^/\\]{2,}:/.test(asked.source);
    const request = { ...asked, source: isPath ? projectPath(source.root, asked.source) : asked.source, dir };

    const release = await findRelease(request, context);
    const needs = release.artifact.needs ?? { graph: new Graph([], []), items: new Map() };
    const imported = await importNeeds(edit, needs, { namespace, folder: dir, file: release.file });
    imported.warnings.push(...waiverWarnings(release.artifact, release.file));
    const { nodes, links } = editor.graph();
    if (nodes.length > settings.limits.items) refuseOverLimit(settings.limits, "items", "the graph with this module");
    if (links.length > settings.limits.links) refuseOverLimit(settings.limits, "links", "the graph with this module");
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

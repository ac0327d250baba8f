import { sourceKind } from "../../case/evidence/modules/pinned.ts";
import type { Project } from "../../case/project/project.ts";
import type { ModuleRequest } from "../../case/project/settings.ts";
import { fail } from "../../core/model/diagnostic.ts";
import { Graph } from "../../core/model/graph.ts";
import { refuseOverLimit } from "../../core/model/limits.ts";
import { foldName } from "../../core/model/name.ts";
import { isInGitFolder, projectPath } from "../../system/files/paths.ts";
import type { CaseEdit } from "../edit/edit-case.ts";
import { importNeeds, type ImportedNeeds } from "./artifacts/import-needs.ts";
import { checkNamespace } from "./artifacts/namespace.ts";
import { waiverWarnings } from "./artifacts/waivers.ts";
import { pinModule, writeRequest } from "./pin.ts";
import { findRelease, type Release } from "./sources/release.ts";

export async function addModule(
  edit: CaseEdit,
  namespace: string,
  asked: ModuleRequest,
): Promise<ImportedNeeds & { release: Release }> {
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
  return { ...imported, release };
}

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

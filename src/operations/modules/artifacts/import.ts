import { readFileSync, realpathSync, statSync } from "node:fs";
import { posix, resolve } from "node:path";
import * as v from "valibot";
import type { Project } from "../../../case/project/project.ts";
import { readableItems } from "../../../case/terms.ts";
import type { Artifact } from "../../../core/artifact/artifact.ts";
import { compareArtifacts, NO_SECTION } from "../../../core/artifact/compare.ts";
import { marksOf, markWarning } from "../../../core/artifact/marks.ts";
import { checkArtifactSize, readArtifact } from "../../../core/artifact/read.ts";
import { fail, ignoreFault, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import type { Item, Reference } from "../../../core/model/item.ts";
import { isRecord } from "../../../core/syntax/yaml/values.ts";
import { failOnFile } from "../../../system/files/file-errors.ts";
import { isInGitFolder, isWithin, projectPath } from "../../../system/files/paths.ts";
import { Revisions } from "../../../system/git/revisions.ts";
import { defineEdit, type CaseEdit } from "../../edit/edit-case.ts";
import { namesField, optionalText, textField } from "../../schema-parts.ts";
import { IMPORTED, NAMESPACE_FIELD, type UpstreamChanges } from "../schema.ts";
import { checkGraphLimits, importNeeds, type ImportedNeeds } from "./import-needs.ts";
import { earlierRoots, importRoot } from "./import-root.ts";
import { checkNamespace, qualified } from "./namespace.ts";

export const importArtifact = defineEdit({
  summary: "Add the needs of an artifact to the graph, or update them",
  input: v.object({
    file: textField("The artifact. It may be outside the project."),
    folder: textField("The folder for new items."),
    namespace: NAMESPACE_FIELD,
    root: optionalText("Upstream's name of an item whose score is to be carried over."),
  }),
  output: v.object({ ...IMPORTED.entries, reworded: namesField("The needs whose text changed.") }),
  async edit(edit, options) {
    const { project, changes } = edit;
    const { source, settings } = project;
    const { namespace, root } = options;
    checkNamespace(namespace);
    const file = projectPath(source.root, options.file);
    const target = { namespace, file, folder: projectPath(source.root, options.folder) };
    const { bytes, isInProject } = readArtifactFile(project, file);
    const artifact = await readArtifact(bytes, file, settings.limits, (note) => edit.context.runtime.log.report(note));
    const before = isInProject ? await committedArtifact(project, file, bytes).catch(ignoreFault) : undefined;
    const items = before ? [...(await readableItems(project)).values()] : [];
    const imported = await importNeeds(edit, artifact.needs ?? NO_SECTION, target);
    imported.warnings.push(...waiverWarnings(artifact, file));
    // Of the other marks, `importRoot` warns where they bear on a score.
    const marks = marksOf(artifact).filter((mark) => mark === "unreviewed-terms" || mark === "fails-check");
    imported.warnings.push(...marks.map((mark) => markWarning(mark, `the artifact ${file}`)));

    // Left as it is, an earlier root would show the old release's score beside the new one's needs.
    const roots = await earlierRoots(project, artifact, namespace);
    const isRepeat = roots.length > 0 || imported.isRepeat;
    if (root !== undefined && !roots.includes(root)) roots.push(root);
    const path = isInProject ? file : posix.join(target.folder, `${namespace}.artifact.json`);
    if (roots.length > 0 && !isInProject) changes.write(path, bytes);
    for (const name of roots)
      imported.warnings.push(...(await importRoot(edit, { artifact, bytes, path }, name, target)));

    checkImportLimits(edit);
    const { added, reworded, warnings: problems } = imported;
    const result = { namespace, added, reworded, roots: roots.map((name) => qualified(namespace, name)), problems };
    if (!isRepeat && !before) return { ...result, changes: null };
    const cited = citedRoots(
      items,
      ({ type, path: cites }) => type === "artifact" && posix.normalize(String(cites)) === file,
    );
    return { ...result, changes: upstreamChanges(imported, before, artifact, [...roots, ...cited]) };
  },
});

export function checkImportLimits({ editor, project: { settings } }: CaseEdit, added = "import"): void {
  checkGraphLimits(editor.graph(), settings.limits, added);
}

/** Not through the project's `Source`: a download is seldom inside the project, and the user named this file. */
export function readArtifactFile(
  { source: { root }, settings }: { source: { root: string }; settings: Project["settings"] },
  file: string,
): { bytes: Buffer; isInProject: boolean } {
  try {
    const path = resolve(root, file);
    const stats = statSync(path);
    if (!stats.isFile()) fail("cannot-read", `cannot read ${file}: it is not an ordinary file`, "name a file");
    checkArtifactSize(stats.size, file, settings.limits);
    const real = realpathSync.native(path);
    const isInProject = isWithin(root, path) && isWithin(root, real) && !isInGitFolder(real.slice(root.length));
    return { bytes: readFileSync(real), isInProject };
  } catch (error) {
    failOnFile("read", file, error);
  }
}

/** The release that `bytes` replaced: the file as last committed, if that is another artifact. */
async function committedArtifact(
  { source: { root }, settings: { limits } }: Project,
  file: string,
  bytes: Uint8Array,
): Promise<Artifact | undefined> {
  const head = await new Revisions(root).open("HEAD");
  try {
    const committed = head.read(file, limits.artifact_bytes);
    return committed.equals(bytes) ? undefined : await readArtifact(committed, file, limits);
  } finally {
    head.close();
  }
}

export function upstreamChanges(
  { added, removed, kept, rewordings, normative, links }: ImportedNeeds,
  before: Artifact | undefined,
  after: Artifact,
  roots: readonly string[],
): UpstreamChanges {
  const needs = { added, removed, kept, reworded: rewordings, normative, links };
  if (!before) return { needs, cited: null };
  const { claims, scores } = compareArtifacts(before, after, roots);
  return { needs, cited: { claims, scores } };
}

/** The roots that these items cite in matching references, their validators' included. */
export function citedRoots(items: Iterable<Item>, matches: (reference: Reference) => boolean): string[] {
  const cited = [...items].flatMap(({ references, evidence }) => [
    ...references,
    ...evidence.flatMap(({ type, configuration }) => {
      if (!isRecord(configuration)) return [];
      const inner = [configuration.references].flat().filter(isRecord) as Reference[];
      if (type !== "upstream") return inner;
      const own = references.find((reference) => reference.type === "module" || reference.type === "artifact");
      const kind = "name" in configuration ? "module" : "path" in configuration ? "artifact" : own?.type;
      return [{ ...own, ...configuration, type: kind ?? "" }];
    }),
  ]);
  const roots = cited.filter(matches).flatMap((reference: Reference) => reference.roots);
  return [...new Set(roots.filter((root) => typeof root === "string"))];
}

/** What upstream was asked for and chose not to meet. */
export function waiverWarnings({ details, withheldWaivers = [] }: Artifact, file: string): Diagnostic[] {
  const withheld = withheldWaivers.map((name) => {
    const message = `upstream waived its need ${name}, and withholds its text and the reason`;
    return warning("upstream-waived", message, "ask its publisher whether that bears on your product", { file });
  });
  const stated = [...(details ?? [])].flatMap(([name, { waived }]) => {
    if (waived === undefined) return [];
    const message = `upstream waived its need ${name}: ${JSON.stringify(waived)}`;
    return warning("upstream-waived", message, "check that the reason holds for your product", { file });
  });
  return [...stated, ...withheld];
}

import { posix } from "node:path";
import { editFrontmatter, newItemFile, replaceText } from "../../../case/project/item-edit.ts";
import type { Project } from "../../../case/project/project.ts";
import { reviewsOf, type Artifact } from "../../../core/artifact/artifact.ts";
import { citedExcerpt } from "../../../core/artifact/excerpt.ts";
import { metadataMarkdown } from "../../../core/artifact/markdown.ts";
import { fail, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { itemHash, sha256 } from "../../../core/model/hash.ts";
import { expertsOf, type Item } from "../../../core/model/item.ts";
import { termsHash, termsOf } from "../../../core/model/terms.ts";
import { removeYamlValue, setYamlValue } from "../../../core/syntax/yaml/edit.ts";
import type { CaseEdit } from "../../edit/edit-case.ts";
import { importedPath, readImported, type ImportTarget } from "./import-target.ts";
import { checkImportedNames, qualified } from "./namespace.ts";

/** An artifact, with the file in the project that holds it. */
export interface StoredArtifact {
  readonly artifact: Artifact;
  readonly bytes: Uint8Array;
  readonly path: string;
}

/** How far a sum of floats may stray. */
const ROUNDING = 1e-9;

/** Upstream's names of the items whose scores an earlier import carried over. */
export async function earlierRoots(
  project: Project,
  { resolved, needs }: Artifact,
  namespace: string,
): Promise<string[]> {
  const roots: string[] = [];
  for (const root of resolved.items.keys()) {
    const name = qualified(namespace, root);
    const path = project.graph.node(name) && !needs?.items.has(root) ? project.locate(name) : undefined;
    const item = path === undefined ? undefined : await readImported(project, name, path);
    if (item && carriesScoreOf(item, root)) roots.push(root);
  }
  return roots;
}

/** Adds or updates the item that carries the upstream score of `root`. It returns warnings. */
export async function importRoot(
  edit: CaseEdit,
  stored: StoredArtifact,
  root: string,
  target: ImportTarget,
): Promise<Diagnostic[]> {
  const { project, editor } = edit;
  const { artifact } = stored;
  const { namespace, folder, file } = target;
  const warnings = [...doubts(artifact, root, file)];
  const score = scoreOf(artifact, root, file);
  const details = artifact.details?.get(root);
  const upstreamBounds = details ? [details.low, details.high] : [];
  checkImportedNames(namespace, [root], editor.graph().names(), file);

  const name = qualified(namespace, root);
  const isInGraph = project.graph.node(name) !== undefined;
  const path = importedPath(project, name, folder, isInGraph);
  const text = metadataMarkdown(artifact.metadata);
  const present = await readImported(project, name, path);
  if (!present) {
    const bounds = boundsRound([score], upstreamBounds);
    const references = [{ type: "file", path: stored.path }];
    const keys = { normative: true, references, score: { [root]: score }, ...(bounds && { bounds }) };
    const item = await edit.writeItem(name, path, Buffer.from(newItemFile(keys, text)));
    // A review of an earlier release must not pass to this one.
    if (!isInGraph) {
      const context = { graph: project.graph, defeaters: new Map() };
      const terms = project.settings.strict ? termsHash(termsOf(item, context)) : undefined;
      editor.setNode(name, { sha: itemHash(item, [sha256(stored.bytes)]), terms });
    }
    return warnings;
  }
  if (!carriesScoreOf(present, root)) {
    const message = `${name} exists already, and has no score.${root} to update`;
    fail("item-exists", message, "remove the file, or choose another namespace", { file: path });
  }
  const given = typeof present.score === "object" ? present.score : {};
  // Importing the same release again keeps bounds that the user widened.
  const kept = given[root] === score && present.text.trim() === text.trim() ? (present.bounds ?? []) : [];
  const bounds = boundsRound(Object.values({ ...given, [root]: score }), [...upstreamBounds, ...kept]);
  const rescored = editFrontmatter(project.source.read(path), path, (yaml) => {
    const scored = citing(setYamlValue(yaml, ["score", root], score), present, stored.path);
    if (!details || String(bounds) === String(present.bounds)) return scored;
    return bounds ? setYamlValue(scored, ["bounds"], bounds) : removeYamlValue(scored, ["bounds"]);
  });
  await edit.writeItem(name, path, replaceText(rescored, path, text));
  if (!isInGraph) editor.setNode(name, { sha: "" });
  return warnings;
}

/** None if they would be no wider than the scores, which is the default. */
function boundsRound(scores: readonly number[], ends: readonly number[]): [number, number] | undefined {
  const [low, high] = [Math.min(...scores, ...ends), Math.max(...scores, ...ends)];
  return high - low > Math.max(...scores) - Math.min(...scores) + ROUNDING ? [low, high] : undefined;
}

function carriesScoreOf({ score }: Item, root: string): boolean {
  return expertsOf(score).includes(root);
}

/** The first reference is the importer's: to an artifact or, from trudag, to the item itself. Others are left alone. */
function citing(yaml: string, { references, path: own }: Item, path: string): string {
  const files = references.map((reference) => (reference.type === "file" ? String(reference.path) : ""));
  if (files.includes(path)) return yaml;
  const [first = ""] = files;
  return /\.json$/i.test(first) || posix.basename(first) === posix.basename(own)
    ? setYamlValue(yaml, ["references", 0, "path"], path)
    : setYamlValue(yaml, ["references", references.length], { type: "file", path });
}

function scoreOf({ resolved, needs }: Artifact, root: string, file: string): number {
  const refuse = (why: string, nextStep: string): never =>
    fail("bad-root", `${root} cannot be the graph root: ${why}`, nextStep, { file });
  if (needs?.items.has(root)) refuse("it is also a need, of the same name", "cite it with an artifact reference");
  if (!resolved.items.get(root)?.normative) refuse("it is not normative, so it has no score", "name a claim");
  // Older trudag releases list no score for an unreviewed item.
  const score = resolved.scores.get(root)?.score ?? 0;
  if (score < -ROUNDING || score > 1 + ROUNDING)
    refuse(`its score, ${score}, is not from 0 to 1`, "tell its publisher");
  return Math.min(1, Math.max(0, score));
}

function* doubts(artifact: Artifact, root: string, file: string): Generator<Diagnostic> {
  const { resolved, metadata } = artifact;
  const { items, links } = citedExcerpt(artifact, [root], file);
  const reviews = reviewsOf(resolved);
  const nextStep = "ask its publisher for a reviewed and validated export";
  if (metadata.validated === false) {
    const message = `upstream scored ${root} without running its validators, so the score may be too high`;
    yield warning("provisional", message, nextStep, { file });
  }
  if (!items.every(({ name }) => reviews.isReviewed(name)) || !links.every((link) => reviews.isSound(link))) {
    const message = `upstream had not reviewed all that ${root} rests on; trudag can score such a claim too high`;
    yield warning("upstream-unreviewed", message, nextStep, { file });
  }
}

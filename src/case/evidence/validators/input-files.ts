import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { ignoringFailure } from "../../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { sha256 } from "../../../core/model/hash.ts";
import { gitTop, projectPath, relativePath } from "../../../system/files/paths.ts";
import type { Source } from "../../../system/files/source.ts";
import { fieldsOf, runGitSync, tryGit } from "../../../system/git/git.ts";
import { globMatcher, matchFiles } from "../glob.ts";
import type { EvidenceContext } from "../types.ts";

const MOST_TEXT_BYTES = 16 * 2 ** 20;

/** The tracked files among these words, and those that the patterns or folders hold. They may lie above the root. */
export async function trackedAmong(
  words: readonly string[],
  patterns: readonly string[],
  context: EvidenceContext,
): Promise<string[]> {
  const pathsOf = (written: readonly string[]): string[] =>
    written.flatMap((one) => ignoringFailure(() => projectPath(context.source.root, one)) ?? []);
  const isTracked = await trackedTest(context);
  const found = pathsOf(words).filter((path) => path !== "" && isTracked(path));
  for (const pattern of pathsOf(patterns)) {
    const matched = await context.once(`tracked in ${pattern}`, async () => {
      const inside = (await matchFiles(pattern, context).catch(() => [])).filter(isTracked);
      if (inside.length > 0 && !pattern.startsWith("..")) return inside;
      const [matches, folder] = [await globMatcher(pattern), `${pattern.replace(/\/$/, "")}/`];
      return [...(await trackedList(context))].filter((path) => path.startsWith(folder) || matches(path));
    });
    found.push(...matched);
  }
  // A review changes the graph, which must not call for the next one.
  const graphs: string[] = Object.values(GRAPH_FILES);
  return [...new Set(found)].filter((path) => !graphs.includes(path)).sort();
}

export async function allTracked(patterns: readonly string[], context: EvidenceContext): Promise<boolean> {
  const isTracked = await trackedTest(context);
  const matched = await Promise.all(patterns.map((pattern) => matchFiles(pattern, context).catch(() => [])));
  return matched.every((files) => files.length > 0 && files.every(isTracked));
}

/** What a build leaves beside the tracked files differs from one machine to the next, so no review can cover it. */
async function trackedTest(context: EvidenceContext): Promise<(path: string) => boolean> {
  const { source } = context;
  if (source.commit !== undefined) return (path) => path.startsWith("..") || source.isIgnored?.(path) !== true;
  const tracked = await trackedList(context);
  return (path) => tracked.has(path);
}

/** Of the whole repository, from the root. */
function trackedList(context: EvidenceContext): Promise<ReadonlySet<string>> {
  const { root, commit } = context.source;
  return context.once("tracked files", async () => {
    const top = gitTop(root);
    if (top === undefined) return new Set<string>();
    const args = commit === undefined ? ["ls-files", "--recurse-submodules"] : ["ls-tree", "-r", "--name-only"];
    const listed = fieldsOf((await tryGit(top, [...args, "-z", ...(commit === undefined ? [] : [commit])])) ?? "");
    const prefix = relativePath(top, root);
    return new Set(prefix === "" ? listed : listed.map((path) => posix.relative(`/${prefix}`, `/${path}`)));
  });
}

/** The same in a checkout with other line ends. Undefined if there is no such file. */
export function fileHash(path: string, source: Source): string | undefined {
  const ofText = (bytes: Buffer): string =>
    sha256(Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1"));
  if (path.startsWith("../")) {
    const bytes = ignoringFailure(() => bytesAbove(path, source));
    return bytes && ofText(bytes);
  }
  return ignoringFailure(() => {
    if (!source.exists(path)) return undefined;
    return source.size(path) > MOST_TEXT_BYTES ? source.digest(path).sha : ofText(source.read(path));
  });
}

/** A command may run a tracked file that no reference may cite. It is hashed, and never shown. */
function bytesAbove(path: string, { root, commit }: Source): Buffer | undefined {
  const top = gitTop(root) ?? root;
  if (commit === undefined) return readFileSync(join(root, path));
  const { code, stdout } = runGitSync(top, ["cat-file", "blob", `${commit}:${relativePath(top, join(root, path))}`]);
  return code === 0 ? stdout : undefined;
}

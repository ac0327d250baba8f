import { existsSync, realpathSync } from "node:fs";
import { join, posix } from "node:path";
import { fail } from "../../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { sha256 } from "../../../core/model/hash.ts";
import { compareText } from "../../../core/model/name.ts";
import { nearMatches } from "../../../core/model/wording.ts";
import { gitTop, projectPath } from "../../../system/files/paths.ts";
import type { Source } from "../../../system/files/source.ts";
import { sharedGitIgnored } from "../../../system/git/ignored.ts";
import { fenced, readableText } from "../file-markdown.ts";
import { globMatcher, listedFiles, matchFiles } from "../glob.ts";
import type { EvidenceContext, ReferenceType, ResolvedReference } from "../types.ts";
import { listOf, refuseKey } from "./cited-part.ts";

/** A larger file is streamed, and so hashed byte for byte. */
const MOST_TEXT_BYTES = 64 * 1024 * 1024;
const MOST_SHOWN_BYTES = 1024 * 1024;
/** What recording a review writes, beside the graph files. */
const RECORDS = /^(?:surety\.lock$|\.surety[/.-])/;

/** The names and contents of the files that match, as a clean clone has them. */
export const globReference: ReferenceType = ({ reference }, context) => {
  const { pattern } = reference;
  if (typeof pattern !== "string" || pattern === "") refuseKey(reference, "pattern", 'a glob in quotes: "src/**/*.c"');
  return context.once(`glob ${pattern}`, () => resolveGlob(pattern, context));
};

async function resolveGlob(pattern: string, context: EvidenceContext): Promise<ResolvedReference> {
  const { source } = context;
  const matched = await matchFiles(pattern, context);
  const graphs = context.once("graph-paths", () => graphPaths(source.root));
  const candidates = matched.filter((path) => !graphs.includes(path) && !RECORDS.test(path) && source.exists(path));
  const paths = await withoutIgnored(candidates, context);
  if (paths.length === 0) await refuseNoFiles(pattern, matched, context);
  await source.prefetch(paths);
  const files = paths
    .map((path) => ({ path, name: path.normalize(), sha: context.once(`glob-file ${path}`, () => hash(path, source)) }))
    .sort((a, b) => compareText(a.name, b.name));
  const shown = ({ path, name, sha }: (typeof files)[number]): string => {
    const text = source.size(path) <= MOST_SHOWN_BYTES ? readableText(source.read(path)) : undefined;
    const body = text ?? `(not shown; SHA-256 ${sha})\n`;
    return `==> ${name} <==\n${body}${/[^\n]$/.test(body) ? "\n(no line end)\n" : ""}`;
  };
  return {
    type: "glob",
    sha: sha256(files.map(({ name, sha }) => `${sha} ${name}\0`).join("")),
    origin: pattern,
    content: () => Promise.resolve().then(() => Buffer.concat(files.map((file) => Buffer.from(shown(file))))),
    markdown: () => Promise.resolve(fenced(files.map(({ name, sha }) => `${sha.slice(0, 12)}  ${name}`).join("\n"))),
  };
}

function hash(path: string, source: Source): string {
  if (source.size(path) > MOST_TEXT_BYTES) return source.digest(path).sha;
  const bytes = source.read(path);
  const text = readableText(bytes);
  if (text !== undefined || bytes.includes(0)) return sha256(text ?? bytes);
  // Git converts the line ends of text in a legacy encoding too.
  return sha256(Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1"));
}

/** The graph files, and where they lead if they are links. */
function graphPaths(root: string): string[] {
  return Object.values(GRAPH_FILES).flatMap((name) => {
    const file = join(root, name);
    return existsSync(file) ? [name, projectPath(root, realpathSync.native(file))] : name;
  });
}

async function withoutIgnored(paths: readonly string[], context: EvidenceContext): Promise<string[]> {
  const { source } = context;
  if (source.isIgnored) return paths.filter((path) => !source.isIgnored?.(path));
  const ignoredOf = (root: string, asked: readonly string[]): Promise<string[]> =>
    context.once(`ignored ${root}`, () => sharedGitIgnored(root))(asked);
  const ignored = new Set(await ignoredOf(source.root, paths));
  // A submodule has ignore rules of its own.
  const folders = new Set(paths.map((path) => posix.dirname(path)));
  for (const top of new Set(Array.from(folders, (folder) => gitTop(join(source.root, folder))))) {
    if (top === undefined || top.length <= source.root.length) continue;
    const prefix = `${projectPath(source.root, top)}/`;
    const inside = paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
    for (const path of await ignoredOf(top, inside)) ignored.add(prefix + path);
  }
  return paths.filter((path) => !ignored.has(path));
}

async function refuseNoFiles(pattern: string, matched: readonly string[], context: EvidenceContext): Promise<never> {
  if (matched.length > 0) {
    const message = `${pattern} matches only files that Git ignores or that record reviews: ${listOf(matched)}`;
    fail("missing-target", message, "commit the files, or cite each with a file reference");
  }
  const files = listedFiles(context);
  const steps = projectPath(context.source.root, pattern).split("/");
  const [folder, name] = [steps.slice(0, -1).join("/") || ".", steps.at(-1) ?? ""];
  const folders = nearMatches(folder, new Set(files.map((path) => posix.dirname(path))));
  let near = nearMatches(steps.join("/"), files);
  for (const looser of [`${steps.join("/")}/**`, ...folders.map((other) => `${other}/**/${name}`), `**/${name}`]) {
    if (near.length === 0) near = files.filter(await globMatcher(looser));
  }
  if (near.length === 0) near = files.filter((path) => folders.includes(posix.dirname(path)));
  const advice = "write it from the project's root, with ** for any depth of folders";
  const nextStep = near.length > 0 ? `${advice}; near it: ${listOf(near)}` : advice;
  fail("missing-target", `no file matches ${pattern}`, nextStep);
}

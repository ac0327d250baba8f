import { diagnosticsOf } from "../../../model/diagnostic.ts";
import type { Graph } from "../../../model/graph.ts";
import { compareText } from "../../../model/name.ts";
import { decodeText, toLf } from "../../../model/text.ts";
import { readGraphFile } from "../../../project/graph-file.ts";
import { layoutOf } from "../../../project/item-layout.ts";
import type { Project } from "../../../project/project.ts";
import { GRAPH_FILES } from "../../../project/workspace.ts";
import type { Finding, LintedCase, Rule } from "../rule.ts";

/** A manual's pages have frontmatter too, but not these keys. */
const ITEM_KEY = /^(?:normative|score|evidence|references|defeats) *:/m;
const DEFEATS_KEY = /^defeats *:/m;

interface Stray {
  readonly name: string;
  readonly path: string;
  readonly frontmatter: string;
}

export const strayItem: Rule = {
  summary: "A file looks like an item, but no graph names it",
  severity: "warning",
  check: async (linted) =>
    (await straysOf(linted))
      .filter(({ frontmatter }) => !DEFEATS_KEY.test(frontmatter))
      .map((stray) => finding(linted, stray, "it counts for nothing")),
};

/** Stray evidence can only leave a score too low. A stray doubt leaves it too high. */
export const strayDefeater: Rule = {
  summary: "A file states a doubt, but no graph names it",
  severity: "error",
  check: async (linted) =>
    (await straysOf(linted))
      .filter(({ frontmatter }) => DEFEATS_KEY.test(frontmatter))
      .map((stray) => finding(linted, stray, "its doubt is not counted and scores may be too high")),
};

function finding({ project }: LintedCase, { name, path }: Stray, effect: string): Finding {
  return {
    message: `${name} has a file but is in no graph, so ${effect}`,
    nextStep: `add it to ${project.graphPath}, delete the file, or list it in .trustableignore`,
    at: { file: path, line: 1 },
  };
}

const known = new WeakMap<LintedCase, Promise<Stray[]>>();

function straysOf(linted: LintedCase): Promise<Stray[]> {
  const strays = known.get(linted) ?? findStrays(linted.project);
  known.set(linted, strays);
  return strays;
}

async function findStrays(project: Project): Promise<Stray[]> {
  const { source, itemFiles, graph } = project;
  const unnamed = [...itemFiles.names()].filter((name) => name.includes("-") && !graph.node(name));
  if (unnamed.length === 0) return [];
  const named = new Set(
    [graph, await otherGraph(project)].flatMap((one) => one?.names() ?? []).map((name) => name.normalize()),
  );
  const files = unnamed
    .filter((name) => !named.has(name))
    .flatMap((name) => itemFiles.pathsOf(name).map((path) => ({ name, path })))
    .filter(({ path }) => !itemFiles.isInNestedProject(path) && !itemFiles.isPublished(path));
  if (source.wantsPrefetch) await source.prefetch(files.map(({ path }) => path));
  const strays = files
    .map((file) => ({ ...file, frontmatter: frontmatterOf(project, file.path) }))
    .filter(({ frontmatter }) => ITEM_KEY.test(frontmatter));
  if (strays.length === 0) return [];
  const { gitIgnored } = await import("../../../project/git-ignored.ts");
  const ignored = await gitIgnored(
    source.root,
    strays.map(({ path }) => path),
  );
  return strays.filter(({ path }) => !ignored.has(path)).sort((a, b) => compareText(a.path, b.path));
}

/** Its faults are for its own lint to report. */
async function otherGraph({ source, graphPath, settings }: Project): Promise<Graph | undefined> {
  try {
    return (await readGraphFile(source, graphPath === GRAPH_FILES.main ? "needs" : "main", settings.limits)).file.graph;
  } catch (error) {
    diagnosticsOf(error);
    return undefined;
  }
}

function frontmatterOf({ source, settings }: Project, path: string): string {
  try {
    const content = toLf(decodeText(source.read(path, settings.limits.item_bytes), path));
    const { yamlStart, yamlEnd } = layoutOf(content, path);
    return content.slice(yamlStart, yamlEnd);
  } catch (error) {
    diagnosticsOf(error);
    return "";
  }
}

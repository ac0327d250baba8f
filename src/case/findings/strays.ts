import { diagnosticsOf, ignoreFault, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { lineEndsBefore } from "../../core/model/item.ts";
import { keysWhere } from "../../core/model/keys.ts";
import { compareText } from "../../core/model/name.ts";
import { decodeText, lineAt, toLf } from "../../core/syntax/text.ts";
import { lostEntries } from "../../core/syntax/yaml/lost-entries.ts";
import type { YamlText } from "../../core/syntax/yaml/values.ts";
import type { Case } from "../case.ts";
import { frontmatterOf, wasReadQuickly } from "../project/item-file.ts";
import { layoutOf } from "../project/item-layout.ts";
import { readGraphFile, type Project } from "../project/project.ts";

const ITEM_KEY = new RegExp(`^(?:${keysWhere(({ marksItem }) => marksItem).join("|")}) *:`, "m");
/** However it is written: quoted, indented or in braces. */
const DEFEATS_KEY = /(?:^|[{,])[ \t]*["']?defeats["']?[ \t]*:/m;

/** Warns of files that look like items, but that no graph names: those that state a doubt, or the others. */
export async function findStrays(project: Project, code: "stray-defeater" | "stray-item"): Promise<Diagnostic[]> {
  const { source, itemFiles, graph, graphPath, kind, settings } = project;
  const doubts = code === "stray-defeater";
  const files = [...itemFiles.names()]
    .filter((name) => !graph.node(name) && name.includes("-"))
    .flatMap((name) => itemFiles.pathsOf(name).map((path) => ({ name, path })))
    .filter(({ path }) => !itemFiles.isInNestedProject(path) && !itemFiles.isPublished(path));
  if (source.wantsPrefetch) await source.prefetch(files.map(({ path }) => path));
  const alike = files.flatMap(({ name, path }) => {
    const { text, firstLine } = frontmatterIn(project, path);
    const index = DEFEATS_KEY.test(text) === doubts ? text.search(doubts ? DEFEATS_KEY : ITEM_KEY) : -1;
    return index < 0 ? [] : { name, path, line: firstLine + lineEndsBefore(text, index) };
  });
  if (alike.length === 0) return [];
  // The other graph's faults are for its own lint to report.
  const other = await readGraphFile(source, kind === "main" ? "needs" : "main", settings.limits).catch(ignoreFault);
  const named = new Set([...graph.names(), ...(other?.file.graph.names() ?? [])].map((name) => name.normalize()));
  const strays = alike.filter(({ name }) => !named.has(name));
  if (strays.length === 0) return [];
  const { gitIgnored } = await import("../../system/git/ignored.ts");
  const paths = strays.map(({ path }) => path);
  const ignored = await gitIgnored(source.root, paths);
  const effect = doubts ? "its doubt is not counted and scores may be too high" : "it counts for nothing";
  const nextStep = `add it to ${graphPath}, delete the file, or list it in .trustableignore`;
  return strays
    .filter(({ path }) => !ignored.has(path))
    .sort((a, b) => compareText(a.path, b.path))
    .map(({ name, path, line }) =>
      warning(code, `${name} has a file but is in no graph, so ${effect}`, nextStep, { file: path, line }),
    );
}

function frontmatterIn({ source, settings }: Project, path: string): Omit<YamlText, "file"> {
  try {
    const content = toLf(decodeText(source.read(path, settings.limits.item_bytes), path));
    const { yamlStart, yamlEnd } = layoutOf(content, path);
    return { text: content.slice(yamlStart, yamlEnd), firstLine: lineAt(content, yamlStart) };
  } catch (error) {
    diagnosticsOf(error);
    return { text: "", firstLine: 1 };
  }
}

/** Warns of what was written to lower a score, and is not counted: a stray defeater, or the first of two equal keys. */
export async function warnOfUncounted({ project, context, items }: Case): Promise<void> {
  const { log } = context.runtime;
  for (const stray of await findStrays(project, "stray-defeater")) log.report(stray);
  for (const item of items.values()) {
    if (wasReadQuickly(item)) continue;
    for (const lost of await lostEntries(frontmatterOf(item), "ignored-key"))
      log.report({ ...lost, severity: "warning", item: item.name });
  }
}

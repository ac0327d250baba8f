import type { Workspace } from "../../src/case/project/workspace.ts";
import type { Diagnostic } from "../../src/core/model/diagnostic.ts";
import { HEADER, itemFile, sha256 } from "./cases.ts";
import { Repo, type Files } from "./repo.ts";

/** By the documented rule: the hash of an item of `folderOf` that cites these contents. */
export const hashOf = (name: string, ...cited: string[]) =>
  sha256(name, `${name} holds.`, Uint8Array.of(1), ...cited.map((content) => sha256(content)));

export const hashOfLink = (parent: string, child: string) =>
  sha256(Buffer.from(parent, "hex"), Buffer.from(child, "hex"));

/** A project outside Git. `graph` maps a name, or "A-1 -> A-2", to its stored hash; `keys` a name to its frontmatter. */
export function folderOf(graph: Record<string, string>, keys: Record<string, string> = {}, files: Files = {}) {
  const lines = Object.entries(graph).map(([entry, sha]) => `"${entry.replace(" -> ", '" -> "')}" [sha="${sha}"];\n`);
  const names = Object.keys(graph).filter((entry) => !entry.includes(" -> "));
  return new Repo().write({
    ".dotstop.dot": `${HEADER}digraph G {\n${lines.join("")}}\n`,
    ...Object.fromEntries(names.map((name) => [`${name}.md`, itemFile(`${name} holds.`, keys[name])])),
    ...files,
  });
}

export function workspaceOf({ root }: Repo, logged: Diagnostic[] = []): Workspace {
  const ignore = () => undefined;
  const log = { report: (found: Diagnostic) => void logged.push(found), info: ignore, debug: ignore, progress: ignore };
  return {
    root,
    graph: "main",
    runtime: { env: { XDG_CACHE_HOME: `${root}.cache` }, log, plugins: false, workers: 1 },
  };
}

/** One attribute of each node and link that has it, from the graph file's text. */
export function stored(repo: Repo, attribute: string) {
  const lines = repo.read(".dotstop.dot").matchAll(new RegExp(`^(".*") \\[.*\\b${attribute}="(\\w*)"`, "gm"));
  return Object.fromEntries(Array.from(lines, ([, entry, value]) => [entry!.replaceAll('"', ""), value]));
}

import { posix } from "node:path";
import { readCase, type OpenCase } from "../../../case/case.ts";
import { withEvidence } from "../../../case/evidence/context.ts";
import { parseItem } from "../../../case/project/item-file.ts";
import { openProject, type Project } from "../../../case/project/project.ts";
import { SETTINGS_FILE } from "../../../case/project/settings.ts";
import type { Workspace } from "../../../case/project/workspace.ts";
import { fail, warning } from "../../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import type { Item } from "../../../core/model/item.ts";
import { decodeText } from "../../../core/syntax/text.ts";
import { Overlay } from "../../../system/files/overlay.ts";
import { transact, type Changes } from "../../../system/files/transaction.ts";
import { newItemPath } from "../create-item.ts";
import { writeGraph } from "../edit-case.ts";
import { renameInGraph } from "./graph.ts";
import { rehash } from "./hashes.ts";
import { mentionReplacer } from "./mentions.ts";
import { rewriteItem, rewriteSettings, type Renaming } from "./rewrite.ts";

export interface Renamed {
  readonly oldPath: string;
  readonly newPath: string;
  /** The other files in which the name was replaced, but for the graphs. */
  readonly edited: readonly string[];
}

interface Side {
  readonly project: Project;
  readonly items: ReadonlyMap<string, Item>;
}

/** Renames an item throughout both graphs. The reviews that held still hold, and no others. */
export function renameItem(workspace: Workspace, from: string, to: string): Promise<Renamed> {
  return transact(workspace.root, (changes) =>
    readCase(workspace, (open) => renameWithin(changes, open, from, to), { source: changes.source }),
  );
}

/** As `renameItem`, in a transaction from which `open` was read. */
export async function renameWithin(changes: Changes, open: OpenCase, from: string, to: string): Promise<Renamed> {
  const { source } = changes;
  open.project.requireItems([from]);
  const other = open.project.graphPath === GRAPH_FILES.main ? "needs" : "main";
  const projects = [open.project, ...(source.exists(GRAPH_FILES[other]) ? [await openProject(source, other)] : [])];
  const sides: Side[] = [];
  for (const project of projects) sides.push({ project, items: await project.readItems() });
  return apply(open, sides, planRenaming(open.project, projects, from, to), changes);
}

function planRenaming(own: Project, projects: readonly Project[], from: string, to: string): Renaming {
  const oldPath = own.locate(from);
  if (oldPath === undefined) throw new Error(`${from} was not read`);
  if (own.graph.node(from)?.attributes.stamp !== undefined) {
    const message = `${from} is an imported need, which the next import would bring back`;
    fail("imported-item", message, "ask its publisher to rename it", { file: oldPath });
  }
  // The name must be free in both graphs.
  const [newPath = ""] = projects.map((project) => newItemPath(project, to, posix.dirname(oldPath)));
  const names = projects.flatMap(({ graph }) => graph.names());
  return { from, to, oldPath, newPath, inText: mentionReplacer(from, to, names) };
}

async function apply(open: OpenCase, sides: readonly Side[], renaming: Renaming, changes: Changes): Promise<Renamed> {
  const { oldPath, newPath } = renaming;
  const { source, settings, runtime } = open.context;
  const files = await rewriteFiles(open, sides, renaming);
  const after = new Overlay(source.root);
  after.allowFolders(settings.allowed_folders);
  after.replaced.set(oldPath, null);
  for (const [path, bytes] of files) after.replaced.set(path === oldPath ? newPath : path, Buffer.from(bytes));
  await withEvidence({ source: after, settings, runtime }, async (context) => {
    for (const { project, items } of sides) {
      const rehashed = await rehash({ project, context: open.context }, items, { renaming, files, context });
      writeGraph(changes, project, renameInGraph(project, items, rehashed, renaming));
    }
  });
  for (const [path, bytes] of after.replaced) {
    if (bytes) changes.write(path, bytes);
    else changes.remove(path);
  }
  return { oldPath, newPath, edited: [...files.keys()].filter((path) => path !== oldPath).sort() };
}

/** By old path. It warns where the name stays, since only the user knows what it means there. */
async function rewriteFiles(
  { context: { source, settings, runtime } }: OpenCase,
  sides: readonly Side[],
  renaming: Renaming,
): Promise<Map<string, Uint8Array>> {
  const { from, to, oldPath, newPath, inText } = renaming;
  const files = new Map<string, Uint8Array>();
  const keep = (path: string, bytes: Uint8Array, yaml: string): void => {
    if (path === oldPath || !source.read(path).equals(bytes)) files.set(path, bytes);
    if (inText(yaml) === yaml) return;
    const left = warning("name-left", `a value or comment still mentions ${from}`, `change it if it means ${to}`);
    runtime.log.report({ ...left, at: { file: path === oldPath ? newPath : path } });
  };
  for (const { project, items } of sides) {
    for (const item of items.values()) {
      const bytes = rewriteItem(item, project, renaming);
      const mentions = item.frontmatter.includes(from);
      keep(
        item.path,
        bytes,
        mentions ? (await parseItem(item.name, item.path, bytes, settings.limits)).frontmatter : "",
      );
    }
  }
  if (source.exists(SETTINGS_FILE)) {
    const bytes = rewriteSettings(source.read(SETTINGS_FILE), renaming);
    keep(SETTINGS_FILE, bytes, decodeText(bytes, SETTINGS_FILE));
  }
  return files;
}

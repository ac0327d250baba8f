import * as fs from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { git, gitPath } from "../git.ts";
import type { Checkout } from "./checkout.ts";
import type { TreeEntry } from "./repository.ts";
import { linkTarget, pathWithin, type Tree } from "./tree.ts";

const FILES_PER_BATCH = 5_000;

export async function prefetchEntries(entries: readonly TreeEntry[]): Promise<void> {
  for (const repository of new Set(entries.map((entry) => entry.repository))) {
    await repository.objects.prefetch(entries.filter((entry) => entry.repository === repository).map(({ id }) => id));
  }
}

/** Fills an empty folder with the whole revision, since a plugin may read any file of the repository. */
export async function exportTree(tree: Tree, checkout: Checkout, folder: string): Promise<void> {
  for (const [path, entry] of tree.entries) if (entry.kind === "submodule") tree.enter(path, entry);
  const links: [file: string, target: string][] = [];
  const entries = [...tree.entries];
  for (let start = 0; start < entries.length; start += FILES_PER_BATCH) {
    const batch = entries.slice(start, start + FILES_PER_BATCH);
    await prefetchEntries(batch.map(([, entry]) => entry).filter(({ kind }) => kind !== "submodule"));
    for (const [path, entry] of batch) {
      const file = join(folder, path);
      fs.mkdirSync(entry.kind === "submodule" ? file : dirname(file), { recursive: true });
      if (entry.kind === "link") links.push([file, retarget(linkTarget(entry), tree.top, folder)]);
      // A file system that ignores letter case may have the file already.
      else if (!fs.existsSync(file)) checkout.write(entry, file);
    }
  }
  const taken = new Set(links.map(([file]) => file));
  for (const path of tree.ignored()) linkIgnored(join(tree.top, path), join(folder, path), taken, links);
  // Links come last, and each goes into a real folder, so nothing is ever written through one.
  const placed = links.filter(([file]) => makeFolder(dirname(file)));
  for (const [file, target] of placed) if (!fs.lstatSync(file, { throwIfNoEntry: false })) fs.symlinkSync(target, file);
}

function retarget(target: string, top: string, folder: string): string {
  const inside = isAbsolute(target) ? pathWithin(top, target) : undefined;
  return inside === undefined ? target : join(folder, inside);
}

/** Build output is in no revision, so the export borrows the work tree's. */
function linkIgnored(original: string, file: string, taken: Set<string>, links: [string, string][]): void {
  // Python would write the old plugins' bytecode into the work tree.
  if (basename(file) === "__pycache__" || taken.has(file)) return;
  if (!fs.existsSync(file)) {
    links.push([file, original]);
  } else if (fs.statSync(file).isDirectory() && fs.lstatSync(original).isDirectory()) {
    for (const name of fs.readdirSync(original)) linkIgnored(join(original, name), join(file, name), taken, links);
  }
}

function makeFolder(folder: string): boolean {
  try {
    fs.mkdirSync(folder, { recursive: true });
    return true;
  } catch {
    // The revision has a file where the work tree has a folder.
    return false;
  }
}

/** Makes the export a repository at `commit` that borrows the objects of `top`, for plugins that ask Git things. */
export async function attachHistory(top: string, commit: string, folder: string): Promise<void> {
  const common = gitPath(top, "--git-common-dir");
  await git(folder, ["init", ...(commit.length === 64 ? ["--object-format=sha256"] : [])]);
  const own = join(folder, ".git");
  fs.writeFileSync(join(own, "objects/info/alternates"), `${join(common, "objects")}\n`);
  fs.writeFileSync(join(own, "HEAD"), `${commit}\n`);
  if (fs.existsSync(join(common, "shallow"))) fs.copyFileSync(join(common, "shallow"), join(own, "shallow"));
  await git(folder, ["read-tree", commit]);
}

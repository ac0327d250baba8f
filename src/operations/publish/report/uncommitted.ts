import { relative } from "node:path";
import { globMatcher } from "../../../case/evidence/glob.ts";
import { LOCK_FILE } from "../../../case/evidence/remote/lock.ts";
import { isPluginCode } from "../../../case/plugins/files.ts";
import type { Project } from "../../../case/project/project.ts";
import { SETTINGS_FILE } from "../../../case/project/settings.ts";
import type { Item } from "../../../core/model/item.ts";
import { isRecord } from "../../../core/syntax/yaml/values.ts";
import { gitTop, projectPath } from "../../../system/files/paths.ts";
import { fieldsOf, tryGit } from "../../../system/git/git.ts";

const UNTRACKED = "??";

/** Whether a file that the case is known to read is not as committed. The report's own pages do not count. */
export async function isUncommitted({ source: { root }, graphPath }: Project, items: Iterable<Item>): Promise<boolean> {
  const changes = await changedFiles(root);
  if (changes.length === 0) return false;
  if (changes.some(({ path }) => isPluginCode(path))) return true;
  const read: unknown[] = [graphPath, SETTINGS_FILE, LOCK_FILE];
  const results: unknown[] = [];
  for (const { path, references, evidence } of items) {
    read.push(path, ...references.flatMap((reference) => [reference.path, reference.pattern]));
    results.push(...evidence.flatMap(({ configuration }) => (isRecord(configuration) ? configuration.path : [])));
  }
  // A test report that Git does not track is a product of the build, and no change to the commit.
  const tracked = changes.filter(({ state }) => state !== UNTRACKED);
  return (await namesAny(root, read, changes)) || namesAny(root, results, tracked);
}

async function changedFiles(root: string): Promise<{ state: string; path: string }[]> {
  const command = ["--no-optional-locks", "status", "--porcelain", "-z", "--no-renames", "-uall", "."];
  const lines = fieldsOf((await tryGit(root, command)) ?? "");
  const prefix = relative(gitTop(root) ?? root, root);
  return lines.map((line) => ({ state: line.slice(0, 2), path: line.slice(prefix === "" ? 3 : prefix.length + 4) }));
}

async function namesAny(root: string, written: unknown[], files: readonly { path: string }[]): Promise<boolean> {
  const patterns = new Set(
    written.flatMap((one) => (typeof one === "string" ? projectPath(root, one).normalize() : [])),
  );
  const paths = files.map(({ path }) => path.normalize());
  if (paths.some((path) => patterns.has(path))) return true;
  for (const pattern of patterns) if (/[*?[{]/.test(pattern) && paths.some(await globMatcher(pattern))) return true;
  return false;
}

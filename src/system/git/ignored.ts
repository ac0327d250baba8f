import { existsSync, lstatSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { gitTop } from "../files/paths.ts";
import { fieldsOf, runGit } from "./git.ts";

const CHECK = ["check-ignore", "-z", "--stdin"];

/** Those of the paths that Git ignores. A tracked file is not ignored; outside Git, nothing is. */
export async function gitIgnored(root: string, paths: readonly string[]): Promise<Set<string>> {
  const inside = paths.filter((path) => !isAbsolute(path) && !/^\.\.(\/|$)|\0/.test(path));
  if (inside.length === 0 || gitTop(root) === undefined) return new Set();
  // With "./" in front, a leading colon is not taken for pathspec magic.
  const asked = inside.map((path) => `./${partGitSees(root, path)}`);
  const input = `${asked.join("\0")}\0`;
  const result = await runGit(root, CHECK, { input });
  const ignored = result.code === 128 ? await ignoredWithoutIndex(root, input) : new Set(fieldsOf(result.stdout));
  return new Set(inside.filter((_, index) => ignored.has(asked[index] ?? "")));
}

/** As `gitIgnored`, but batched: one Git runs at a time, on all the paths that were asked about while the last one ran. */
export function sharedGitIgnored(root: string): (paths: readonly string[]) => Promise<string[]> {
  let last: Promise<unknown> = Promise.resolve();
  let next: { paths: Set<string>; answer: Promise<Set<string>> } | undefined;
  const ask = (): Promise<Set<string>> => {
    const paths = [...(next?.paths ?? [])];
    next = undefined;
    return gitIgnored(root, paths);
  };
  return async (paths) => {
    next ??= { paths: new Set(), answer: last.then(ask, ask) };
    last = next.answer;
    for (const path of paths) next.paths.add(path);
    const ignored = await next.answer;
    return paths.filter((path) => ignored.has(path));
  };
}

/** Git refuses the whole batch for one path in a submodule that is not checked out, unless it leaves the index aside. */
async function ignoredWithoutIndex(root: string, input: string): Promise<Set<string>> {
  const ignored = new Set(fieldsOf((await runGit(root, [...CHECK, "--no-index"], { input })).stdout));
  for (const tracked of fieldsOf((await runGit(root, ["ls-files", "-z"])).stdout)) ignored.delete(`./${tracked}`);
  return ignored;
}

/** Git does not look behind a link or into another repository, so a path there is ignored if that link or folder is. */
function partGitSees(root: string, path: string): string {
  for (let end = path.indexOf("/"); end > 0; end = path.indexOf("/", end + 1)) {
    const folder = join(root, path.slice(0, end));
    if (!existsSync(folder)) break;
    if (lstatSync(folder).isSymbolicLink() || existsSync(join(folder, ".git"))) return path.slice(0, end);
  }
  return path;
}

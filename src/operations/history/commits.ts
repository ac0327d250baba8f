import { PLUGIN_FOLDER } from "../../case/plugins/files.ts";
import { fail } from "../../core/model/diagnostic.ts";
import type { Footprint } from "../../system/files/source.ts";
import { fieldsOf, git } from "../../system/git/git.ts";
import { Repository } from "../../system/git/revision/repository.ts";
import type { HistoryCommit, HistoryOptions } from "./schema.ts";

export const DEFAULT_LIMIT = 20;

export interface FileChange {
  /** Of the content in this commit. It is all zeros if there is none. */
  readonly id: string;
  readonly path: string;
  /** `other` is any change to a link or a submodule. */
  readonly kind: "edited" | "added-or-removed" | "other";
}

const LOG = ["log", "-z", "--no-show-signature", "--encoding=UTF-8", "--decorate=short", "--decorate-refs=refs/tags/"];
const FORMAT = "--format=%H%n%cI%n%D%n%s";
const MOVES_ALL = /(^|\/)(\.dotstop_extensions\/|\.git(attributes|ignore|modules)$)/;
const FOUND_BY_SEARCH = /\.(md|dot)$/;

/** Newest first. */
export async function listCommits(
  top: string,
  { tags, since, until = "HEAD", limit }: HistoryOptions,
): Promise<HistoryCommit[]> {
  const repository = new Repository(top);
  const first = since === undefined ? undefined : await repository.commitNamed(since);
  const most = limit ?? (first === undefined ? DEFAULT_LIMIT : Infinity);
  const log = async (...args: string[]): Promise<HistoryCommit[]> =>
    fieldsOf(await git(top, [...LOG, FORMAT, ...args, "--"])).map(commitOf);
  const after = first === undefined ? [] : [`^${first}`];
  const count = most < 2 ** 31 ? [`--max-count=${most}`] : [];
  const commits = tags
    ? (await log("--date-order", "--simplify-by-decoration", "--tags", ...after)).filter((c) => c.tags.length > 0)
    : await log("--first-parent", ...count, await repository.commitNamed(until), ...after);
  if (first !== undefined) commits.push(...(await log("--max-count=1", first)));
  if (commits.length === 0) fail("no-tags", "this clone has no tags", "run git fetch --tags, or leave out --tags");
  return commits.slice(0, most);
}

function commitOf(record: string): HistoryCommit {
  const [commit = "", date = "", names = "", subject = ""] = record.split("\n");
  const tags = names.split(", ").flatMap((name) => (name.startsWith("tag: ") ? name.slice(5) : []));
  // Versions of Git differ in how they write UTC.
  return { commit, date: date.replace(/Z$/, "+00:00"), subject, tags: tags.sort() };
}

/** For each commit but the first, how it differs from the one before it in the list. */
export async function changesAlong(top: string, commits: readonly string[]): Promise<Map<string, FileChange[]>> {
  const input = commits.slice(1).map((commit, index) => `${commit} ${commits[index] ?? ""}\n`);
  const args = ["diff-tree", "--stdin", "--always", "-r", "-z", "--no-renames", "--ignore-submodules=none"];
  const fields = fieldsOf(await git(top, args, { input: input.join("") })).values();
  const changes = new Map<string, FileChange[]>();
  let current: FileChange[] = [];
  for (const field of fields) {
    if (!field.startsWith(":")) {
      changes.set(field, (current = []));
      continue;
    }
    const isFile = /^:([01]00\d{3} ){2}/.test(field);
    const kind = !isFile ? "other" : field.endsWith("M") ? "edited" : "added-or-removed";
    current.push({ path: fields.next().value ?? "", kind, id: field.split(" ")[3] ?? "" });
  }
  return changes;
}

/** Whether the change could alter a result that was reached with this footprint. */
export function touches({ paths, listings, exported }: Readonly<Footprint>, { path, kind }: FileChange): boolean {
  if (exported || kind === "other" || paths.has(path) || MOVES_ALL.test(path)) return true;
  // The first listing is the search for items. Any other is for a pattern, which may match a new file.
  return kind === "added-or-removed" && (listings > 1 || FOUND_BY_SEARCH.test(path));
}

/** The commits whose plugin folder is there, and is not that of HEAD. */
export async function withOtherPlugins(root: string, commits: readonly string[]): Promise<Set<string>> {
  const input = ["HEAD", ...commits].map((commit) => `${commit}:./${PLUGIN_FOLDER}\n`).join("");
  const [head, ...answers] = (await git(root, ["cat-file", "--batch-check"], { input })).split("\n");
  return new Set(commits.filter((_, index) => answers[index] !== head && !answers[index]?.endsWith(" missing")));
}

import { append } from "../../core/model/order.ts";
import { gitTop, relativePath } from "../files/paths.ts";
import { fieldsOf, runGitSync } from "./git.ts";

export interface FileVersion {
  /** How many commits back it was made, among those looked at. Only the order means anything. */
  readonly age: number;
  readonly commit: string;
  /** Its blob; all zeros where the file was deleted. */
  readonly id: string;
  /** Where it was then, from the top of the work tree. */
  readonly path: string;
}

interface Change extends FileVersion {
  /** The commit's first parent, if it has one. */
  readonly parent: string | undefined;
  readonly isAdded: boolean;
  /** The earlier path of a renamed file. */
  readonly from: string | undefined;
}

// Each of these is spelt out, since Git's settings could otherwise change it.
const RAW = ["-r", "--raw", "-z", "--no-abbrev", "-M", "-l1000", "--no-color", "--encoding=UTF-8", "--format=%H %P"];
const LOG = ["-c", "log.diffMerges=separate", "log", "--first-parent", "-m", "--root", ...RAW];
const PLAIN = ["--no-show-signature", "--no-follow"];

/**
 * The committed versions of each file, newest first, in a few calls of Git. It follows first parents, so a merged
 * branch counts as one change, and it follows renames. Empty where there is no history.
 */
export function fileHistories(root: string, commit: string, paths: ReadonlySet<string>): Map<string, FileVersion[]> {
  const top = gitTop(root);
  if (paths.size === 0 || top === undefined) return new Map();
  const folder = relativePath(top, root);
  const prefix = folder === "" || folder === "." ? "" : `${folder}/`;
  const wanted = new Map(Array.from(paths, (path) => [prefix + path, path]));
  // Git matches every path against every pattern, so it is given few.
  const scopeOf = (path: string): string => {
    const start = path.startsWith(prefix) ? prefix : "";
    return start + (path.slice(start.length).split("/", 1)[0] ?? "");
  };
  const scopes = new Set(Array.from(wanted.keys(), scopeOf));
  for (;;) {
    const patterns = scopes.size > 100 ? [] : Array.from(scopes, (scope) => `:(literal)${scope}`);
    const histories = follow(changesFrom(top, [...LOG, ...PLAIN, commit, "--", ...patterns]), wanted);
    if (patterns.length === 0) return histories;
    const known = scopes.size;
    for (const path of originsOf(top, [...histories.values()].flat())) scopes.add(scopeOf(path));
    if (scopes.size === known) return histories;
  }
}

function follow(changes: readonly Change[], wanted: ReadonlyMap<string, string>): Map<string, Change[]> {
  const histories = new Map<string, Change[]>();
  // A name that was used again leads to two of today's files.
  const today = new Map(Array.from(wanted, ([path, present]) => [path, [present]]));
  for (const change of changes) {
    const presents = today.get(change.path) ?? [];
    for (const present of presents) append(histories, present, change);
    if (change.from === undefined) continue;
    today.delete(change.path);
    for (const present of presents) append(today, change.from, present);
  }
  return histories;
}

/** A file that came from a folder which Git was not asked about looks new. This gives the paths that such files had. */
function originsOf(top: string, changes: readonly Change[]): string[] {
  const added = changes.filter(({ isAdded, parent }) => isAdded && parent !== undefined);
  if (added.length === 0) return [];
  const input = [...new Set(added.map(({ commit, parent = "" }) => `${commit} ${parent}\n`))].join("");
  const places = new Set(added.map(({ commit, path }) => `${commit} ${path}`));
  return changesFrom(top, ["diff-tree", "--stdin", "--diff-filter=R", ...RAW], input).flatMap(
    ({ commit, path, from }) => (from !== undefined && places.has(`${commit} ${path}`) ? [from] : []),
  );
}

function changesFrom(top: string, args: readonly string[], input = ""): Change[] {
  const { code, stdout } = runGitSync(top, args, { input });
  const fields = code === 0 ? fieldsOf(stdout) : [];
  const changes: Change[] = [];
  let commits: string[] = [];
  for (let at = 0, age = 0; at < fields.length;) {
    // A change is ":MODE MODE ID ID STATUS" and its path, or for a rename both paths. All else starts a commit.
    const words = (fields[at++] ?? "").trim().split(" ");
    if (!words[0]?.startsWith(":")) {
      commits = words;
      age++;
      continue;
    }
    const [[commit = "", parent], [, , , id = "", status = ""]] = [commits, words];
    const from = status.startsWith("R") ? fields[at++] : undefined;
    changes.push({ age, commit, parent, id, from, isAdded: status === "A", path: fields[at++] ?? "" });
  }
  return changes;
}

/** The blob at each `COMMIT:./PATH`, in one call of Git. Those that name none are left out. */
export function blobsAt(root: string, places: readonly string[]): Map<string, string> {
  const asked = [...new Set(places)].filter((place) => !/[\r\n]/.test(place));
  if (asked.length === 0) return new Map();
  const { stdout } = runGitSync(root, ["cat-file", "--batch-check"], { input: `${asked.join("\n")}\n` });
  const answers = stdout.toString().split("\n");
  return new Map(
    asked.flatMap((place, index) => {
      const id = /^([0-9a-f]+) blob \d+$/.exec(answers[index] ?? "")?.[1];
      return id === undefined ? [] : [[place, id]];
    }),
  );
}

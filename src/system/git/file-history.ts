import { append } from "../../core/model/order.ts";
import { gitTop } from "../files/paths.ts";
import { fieldsOf, runGitSync } from "./git.ts";

export interface FileVersion {
  /** How many commits back it was made, among those looked at. Only the order means anything. */
  readonly age: number;
  /** Its blob; all zeros where the file was deleted. */
  readonly id: string;
}

const LOG = ["log", "--first-parent", "-m", "--root", "--raw", "-z", "--no-abbrev", "-M", "--relative", "--format=%H"];
const PLAIN = ["--no-show-signature", "--no-follow", "--no-color"];

/**
 * The committed versions of each file, newest first, in one call of Git. It follows first parents, so a merged branch
 * counts as one change, and renames within a top folder. Empty where there is no history.
 */
export function fileHistories(root: string, commit: string, paths: ReadonlySet<string>): Map<string, FileVersion[]> {
  const histories = new Map<string, FileVersion[]>();
  if (paths.size === 0 || gitTop(root) === undefined) return histories;
  // Git matches every path against every pattern, so it is given few.
  const tops = new Set(Array.from(paths, (path) => `:(literal)${path.split("/", 1)[0] ?? ""}`));
  const { code, stdout } = runGitSync(root, [...LOG, ...PLAIN, commit, "--", ...(tops.size > 100 ? ["."] : tops)]);
  const fields = code === 0 ? fieldsOf(stdout) : [];
  const presentPath = new Map(Array.from(paths, (path) => [path, path]));
  for (let at = 0, age = 0; at < fields.length;) {
    // A change is ":MODE MODE ID ID STATUS" and its path, or for a rename both paths. All else starts a commit.
    const [, , , id, status] = (fields[at++] ?? "").split(" ");
    if (id === undefined || status === undefined) {
      age++;
      continue;
    }
    const from = status.startsWith("R") ? fields[at++] : undefined;
    const path = fields[at++] ?? "";
    const present = presentPath.get(path);
    if (present === undefined) continue;
    append(histories, present, { age, id });
    if (from === undefined) continue;
    presentPath.delete(path);
    presentPath.set(from, present);
  }
  return histories;
}

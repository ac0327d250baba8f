import { gitTop } from "../files/paths.ts";
import type { Source } from "../files/source.ts";
import { tryGit } from "./git.ts";

/** Each value is null where there is none: outside Git, before the first commit, or on no branch. */
export interface CommitInfo {
  readonly sha: string | null;
  /** When it was committed, in Unix seconds. */
  readonly time: number | null;
  readonly tag: string | null;
  readonly branch: string | null;
}

/** Of the commit that is read, by default `HEAD`. */
export async function commitInfo({ root, commit: read }: Pick<Source, "root" | "commit">): Promise<CommitInfo> {
  if (gitTop(root) === undefined) return { sha: null, time: null, tag: null, branch: null };
  const [commit, tag, ref] = await Promise.all([
    tryGit(root, ["rev-list", "--max-count=1", "--timestamp", read ?? "HEAD", "--"]),
    tryGit(root, ["describe", "--tags", "--long", "--always", "--abbrev=7", read ?? "HEAD"]),
    read === undefined ? tryGit(root, ["symbolic-ref", "HEAD"]) : undefined,
  ]);
  const [time, sha] = commit?.trim().split(" ") ?? [];
  return {
    sha: sha ?? null,
    time: time ? Number(time) : null,
    tag: tag?.trim() ?? null,
    branch: ref?.trim().replace(/^refs\/heads\//, "") ?? null,
  };
}

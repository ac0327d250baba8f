import { gitTop, realFolder } from "../files/root.ts";
import type { Source } from "../files/source.ts";
import { failOutsideGit } from "./git.ts";
import { Repository } from "./revision/repository.ts";
import { RevisionSource } from "./revision/source.ts";
import { Tree } from "./revision/tree.ts";

/** Reads a project's other versions from Git's objects. The work tree, index and stash are never touched. */
export interface Revisions {
  /** `revision` is any name of a commit, as the user wrote it. */
  open(revision: string): Promise<Source>;
  /** What is staged; in a hook, what is about to be committed. */
  openIndex(): Promise<Source>;
}

/** For reading many revisions: a file that they share is fetched once. */
export function revisionsOf(folder: string): Revisions {
  const root = realFolder(folder);
  const repository = new Repository(gitTop(root) ?? failOutsideGit());
  return {
    async open(revision) {
      const commit = await repository.commitNamed(revision);
      return new RevisionSource(root, new Tree(repository, await repository.commitEntries(commit)), commit);
    },
    async openIndex() {
      return new RevisionSource(root, new Tree(repository, await repository.indexEntries()));
    },
  };
}

export async function openRevision(root: string, revision: string): Promise<Source> {
  return revisionsOf(root).open(revision);
}

export async function openIndex(root: string): Promise<Source> {
  return revisionsOf(root).openIndex();
}

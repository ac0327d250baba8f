import { gitTop, realFolder } from "../files/paths.ts";
import { failOutsideGit } from "./git.ts";
import { formerRoot } from "./revision/moved.ts";
import { Repository } from "./revision/repository.ts";
import { RevisionSource } from "./revision/source.ts";
import { Tree } from "./revision/tree.ts";

/**
 * Reads a project's other versions from Git's objects. A file that they share is fetched once. The work tree, index
 * and stash are never touched.
 */
export class Revisions {
  readonly #root: string;
  readonly #repository: Repository;

  constructor(folder: string) {
    this.#root = realFolder(folder);
    this.#repository = new Repository(gitTop(this.#root) ?? failOutsideGit());
  }

  /** `revision` is any name of a commit, as the user wrote it. */
  async open(revision: string): Promise<RevisionSource> {
    return this.openCommit(await this.#repository.commitNamed(revision));
  }

  /** For a hash that came from Git, and so needs no look-up. */
  async openCommit(commit: string): Promise<RevisionSource> {
    const entries = await this.#repository.commitEntries(commit);
    const tree = new Tree(this.#repository, entries);
    return new RevisionSource(formerRoot(tree, this.#root) ?? this.#root, tree, commit);
  }

  /** Fetches these blobs, for the revisions that are opened later. */
  prefetch(ids: readonly string[]): Promise<void> {
    return this.#repository.objects.prefetch(ids);
  }

  /** What is staged; in a hook, what is about to be committed. */
  async openIndex(): Promise<RevisionSource> {
    return new RevisionSource(this.#root, new Tree(this.#repository, await this.#repository.indexEntries()));
  }
}

/**
 * A project's files, in the work tree or in a Git revision. Paths are relative to the project's root, with forward
 * slashes. Reading a path that is missing, unreadable or outside the project throws a `SuretyError`.
 */
export interface Source {
  /** The project's folder in the work tree, links resolved. */
  readonly root: string;
  /** The commit that is read; absent for the work tree. */
  readonly commit?: string;
  /** Whether it is worth working out the paths for `prefetch`: true for a commit and the index. */
  readonly wantsPrefetch?: boolean;
  /** Of a revision: what has been asked of it so far. */
  readonly footprint?: Readonly<Footprint>;
  /** Every file, but for those in `.git`, `node_modules` and folders that `skipFolder` names. */
  list(skipFolder?: (path: string) => boolean): string[];
  exists(path: string): boolean;
  /** Of a revision: whether the file is no part of it, but one that Git ignores, lent by the work tree. */
  isIgnored?(path: string): boolean;
  size(path: string): number;
  /** Of a file longer than `mostBytes`, it may give only enough to show that. */
  read(path: string, mostBytes?: number): Buffer;
  /** Streams a file of any size through SHA-256. */
  digest(path: string): FileDigest;
  /** Of the work tree: where the file really is. Undefined for content that is not on the disk. */
  realPath?(path: string): string | undefined;
  /** Of a revision: the hash of the file as it was committed, if a checkout converts its line ends. */
  committedDigest?(path: string): string | undefined;
  /** Of a cache: what `make` gave for this file and key, if the file is unchanged since. `make` must read no other. */
  keep?<T>(path: string, key: string, make: () => T): T;
  /** Says which files are about to be read, so that a revision can fetch them in one go. */
  prefetch(paths: readonly string[]): Promise<void>;
  /** Lets paths lead into these folders too, as the settings ask. */
  allowFolders(folders: readonly string[]): void;
  /** A folder in which the files really are, for plugins: the root, or a temporary export. */
  folder(): Promise<string>;
  /** Removes what `folder` exported. */
  close(): void;
}

export interface Footprint {
  /** From the top of the repository, links followed, whether or not the file was there. */
  readonly paths: Set<string>;
  listings: number;
  /** Code was given the whole revision, and may have read any of it. */
  exported: boolean;
  /** The files that were read from the work tree, since no revision holds them. From the project's root. */
  readonly borrowed: Set<string>;
  /** The export held the work tree's ignored files, and code may have read any of them. */
  mayBorrow: boolean;
}

export interface FileDigest {
  readonly sha: string;
  /** Whether Git might have converted the file's line ends. */
  readonly hasCarriageReturn: boolean;
}

/** Passes every call on to another source. A subclass overrides what it changes, so wrappers can be stacked. */
export class SourceWrapper implements Source {
  protected readonly inner: Source;
  readonly root: string;
  readonly commit: string | undefined;
  readonly wantsPrefetch: boolean | undefined;
  readonly footprint: Readonly<Footprint> | undefined;
  /** Absent if the inner source has none: callers then ask Git. */
  readonly isIgnored: Source["isIgnored"];

  constructor(inner: Source) {
    this.inner = inner;
    ({ root: this.root, commit: this.commit, wantsPrefetch: this.wantsPrefetch, footprint: this.footprint } = inner);
    this.isIgnored = inner.isIgnored?.bind(inner);
  }

  list(skipFolder?: (path: string) => boolean): string[] {
    return this.inner.list(skipFolder);
  }
  exists(path: string): boolean {
    return this.inner.exists(path);
  }
  size(path: string): number {
    return this.inner.size(path);
  }
  read(path: string, mostBytes?: number): Buffer {
    return this.inner.read(path, mostBytes);
  }
  digest(path: string): FileDigest {
    return this.inner.digest(path);
  }
  realPath(path: string): string | undefined {
    return this.inner.realPath?.(path);
  }
  committedDigest(path: string): string | undefined {
    return this.inner.committedDigest?.(path);
  }
  keep<T>(path: string, key: string, make: () => T): T {
    return this.inner.keep ? this.inner.keep(path, key, make) : make();
  }
  prefetch(paths: readonly string[]): Promise<void> {
    return this.inner.prefetch(paths);
  }
  allowFolders(folders: readonly string[]): void {
    this.inner.allowFolders(folders);
  }
  folder(): Promise<string> {
    return this.inner.folder();
  }
  close(): void {
    this.inner.close();
  }
}

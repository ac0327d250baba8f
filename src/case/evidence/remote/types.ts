import type { ResolvedReference } from "../types.ts";

/** An ETag or a date, which lets the address that gave it answer "not modified". */
export interface Version {
  readonly url: string;
  readonly header: string;
  readonly value: string;
}

export interface Fetched {
  /** For the item's hash. It is that of the content, unless a plugin has its own. */
  readonly sha: string;
  readonly content: Uint8Array;
  /** Credentials were used, so it is copied only if the settings ask. */
  readonly restricted: boolean;
  readonly revision?: string | undefined;
  readonly version?: Version | undefined;
  /** How the plugin names and shows it. */
  readonly shown?: Pick<ResolvedReference, "origin" | "markdown">;
}

/** What a remote type makes of a reference's keys. Making it touches no network. */
export interface RemoteTarget {
  /** With the type, its name in the lock. */
  readonly source: string;
  readonly origin: string;
  /** Its extension chooses how the content is shown. */
  readonly fileName: string;
  /** The hash need not be that of the content. */
  readonly ownHash?: boolean;
  fetch(last: Fetched | undefined): Promise<Fetched>;
}

import type { HttpRequest } from "../../../system/http/client.ts";
import type { ResolvedReference } from "../types.ts";

export interface Fetched {
  /** For the item's hash. It is that of the content, unless a plugin has its own. */
  readonly sha: string;
  readonly content: Uint8Array;
  /** Credentials were used, so it is copied only if the settings ask. */
  readonly restricted: boolean;
  readonly revision?: string | undefined;
  /** An ETag or a date, which lets the address that gave it answer "not modified". */
  readonly version?: HttpRequest["unless"];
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

// What every page and the server agree on.
import type { Diagnostic } from "../model/diagnostic.ts";

export const TOKEN_HEADER = "x-surety-token";

/** The body of every answer but 200. An edit of a stale copy gets 409. */
export interface Refusal {
  readonly error: string;
  readonly diagnostics?: readonly Diagnostic[];
}

/** The events of `GET /api/events`, by name. A page that connects again asks afresh, so none is replayed. */
export interface Events {
  /** `GET /api/case` has news. */
  readonly case: { readonly revision: string };
  /** An open file, or one that it uses, changed on disk. */
  readonly file: { readonly path: string };
}

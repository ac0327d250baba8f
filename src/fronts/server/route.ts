import type { GenericSchema } from "valibot";
import type { Workspace } from "../../case/project/workspace.ts";
import type { Diagnostic } from "../../core/model/diagnostic.ts";
import type { Events } from "../../core/protocol/server.ts";

/** What the routes of one running server share. */
export interface Site {
  readonly workspace: Workspace;
  /** The file that `serve` was given, from the root. */
  readonly file?: string | undefined;
  /** Tells every open page. */
  announce<Name extends keyof Events>(name: Name, event: Events[Name]): void;
  /** The one thing that `start` makes for this server. It is made when first asked for, and closed with the server. */
  shared<T extends Service>(start: (site: Site) => T): T;
}

export interface Service {
  close(): void | Promise<void>;
}

export interface Call<Input> {
  /** The query of a GET; otherwise the body. */
  readonly input: Input;
  readonly site: Site;
  /** Aborts when the caller goes away. */
  readonly signal: AbortSignal;
}

export interface Route<Input = unknown> {
  readonly method: "GET" | "POST" | "PUT";
  readonly path: string;
  /** For OpenAPI, like `answer` and `output`. */
  readonly summary: string;
  readonly answer: string;
  readonly output?: GenericSchema;
  /** Whatever writes, fetches or runs a project's code on request wants the token. */
  readonly token: boolean;
  readonly input?: GenericSchema<unknown, Input>;
  /** A string is sent as plain text, all else as JSON. A `SuretyError` gives 400. */
  handle(call: Call<Input>): unknown;
}

/** Types `input` from its schema. */
export function defineRoute<Input>(route: Route<Input>): Route {
  return route;
}

export class HttpError extends Error {
  override readonly name = "HttpError";
  readonly status: number;
  readonly diagnostics: readonly Diagnostic[];

  constructor(status: number, message: string, diagnostics: readonly Diagnostic[] = []) {
    super(message);
    this.status = status;
    this.diagnostics = diagnostics;
  }
}

import type { ServerResponse } from "node:http";
import type { GenericSchema } from "valibot";
import type { Workspace } from "../../case/project/workspace.ts";
import { diagnosticsOf, messageOf, problem, type Diagnostic, type Place } from "../../core/model/diagnostic.ts";
import type { Events } from "../../core/protocol/server.ts";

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

/** Refuses a request that was made from a page which is out of date. */
export function conflict(code: string, message: string, nextStep: string, at?: Place): never {
  throw new HttpError(409, message, [problem(code, message, nextStep, at)]);
}

/** For work that fails only where the files are no longer as they were. A bug in Surety is thrown as it is. */
export async function orConflict<T>(message: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new HttpError(409, message, diagnosticsOf(error));
  }
}

export const EVENTS_PATH = "/api/events";

export const stopping = (): HttpError => new HttpError(503, "The server is stopping. Start surety serve again.");

/** What the routes of one running server share. */
export class Site {
  readonly workspace: Workspace;
  /** The file that `serve` was given, from the root. */
  readonly file: string | undefined;
  /** The pages that listen for server-sent events. */
  readonly #listeners = new Set<ServerResponse>();
  readonly #services = new Map<unknown, Service>();
  #closed = false;

  constructor(workspace: Workspace, file: string | undefined) {
    this.workspace = workspace;
    this.file = file;
  }

  addListener(response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream; charset=utf-8" }).write("retry: 1000\n\n");
    this.#listeners.add(response.on("close", () => this.#listeners.delete(response)));
  }

  /** Tells every open page. */
  announce<Name extends keyof Events>(name: Name, event: Events[Name]): void {
    for (const listener of this.#listeners) listener.write(`event: ${name}\ndata: ${JSON.stringify(event)}\n\n`);
  }

  /** The one thing that `start` makes for this server. It is made when first asked for, and closed with the server. */
  shared<T extends Service>(start: (site: Site) => T): T {
    const known = this.#services.get(start);
    if (known) return known as T;
    // Nothing would close it.
    if (this.#closed) throw stopping();
    const service = start(this);
    this.#services.set(start, service);
    return service;
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const listener of this.#listeners) listener.end();
    this.#listeners.clear();
    const closings = await Promise.allSettled([...this.#services.values()].map(async (service) => service.close()));
    for (const closing of closings) {
      if (closing.status === "rejected") this.workspace.runtime.log.debug(messageOf(closing.reason));
    }
  }
}

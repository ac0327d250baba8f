import type { ServerResponse } from "node:http";
import type { Workspace } from "../../case/project/workspace.ts";
import { messageOf } from "../../core/model/diagnostic.ts";
import type { Events } from "../../core/protocol/server.ts";
import { HttpError, type Service, type Site } from "./route.ts";

export const EVENTS_PATH = "/api/events";

export const stopping = (): HttpError => new HttpError(503, "The server is stopping. Start surety serve again.");

export class RunningSite implements Site {
  readonly workspace: Workspace;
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

  announce<Name extends keyof Events>(name: Name, event: Events[Name]): void {
    for (const listener of this.#listeners) listener.write(`event: ${name}\ndata: ${JSON.stringify(event)}\n\n`);
  }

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

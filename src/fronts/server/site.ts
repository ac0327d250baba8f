import type { Workspace } from "../../case/project/workspace.ts";
import { messageOf } from "../../core/model/diagnostic.ts";
import type { Events } from "../../core/protocol/server.ts";
import { Listeners } from "./events.ts";
import { HttpError, type Service, type Site } from "./route.ts";

export const stopping = (): HttpError => new HttpError(503, "The server is stopping. Start surety serve again.");

export class RunningSite implements Site {
  readonly workspace: Workspace;
  readonly file: string | undefined;
  readonly listeners = new Listeners();
  readonly #services = new Map<unknown, Service>();
  #closed = false;

  constructor(workspace: Workspace, file: string | undefined) {
    this.workspace = workspace;
    this.file = file;
  }

  announce<Name extends keyof Events>(name: Name, event: Events[Name]): void {
    this.listeners.announce(name, event);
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
    this.listeners.close();
    const closings = await Promise.allSettled([...this.#services.values()].map(async (service) => service.close()));
    for (const closing of closings) {
      if (closing.status === "rejected") this.workspace.runtime.log.debug(messageOf(closing.reason));
    }
  }
}

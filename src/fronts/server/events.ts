import type { ServerResponse } from "node:http";

export const EVENTS_PATH = "/api/events";

/** The pages that listen for server-sent events. */
export class Listeners {
  readonly #streams = new Set<ServerResponse>();

  add(response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream; charset=utf-8" }).write("retry: 1000\n\n");
    this.#streams.add(response.on("close", () => this.#streams.delete(response)));
  }

  announce(name: string, event: object): void {
    for (const stream of this.#streams) stream.write(`event: ${name}\ndata: ${JSON.stringify(event)}\n\n`);
  }

  close(): void {
    for (const stream of this.#streams) stream.end();
    this.#streams.clear();
  }
}

import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import type { Workspace } from "../../case/project/workspace.ts";
import { errorCode, fail } from "../../core/model/diagnostic.ts";
import { dispatch } from "./dispatch.ts";
import { LOOPBACK } from "./guards.ts";
import { Site, type Route } from "./route.ts";

/** A steady port keeps what pages store, such as drafts, from one run to the next. */
export const USUAL_PORT = 7878;
/** How long requests under way get to finish when the server stops. */
const GRACE_MS = 2_000;

export interface ServerOptions {
  readonly workspace: Workspace;
  readonly routes: readonly Route[];
  readonly file?: { readonly path: string; readonly page: string } | undefined;
  /** By default the usual one, or any free one if that is taken. */
  readonly port?: number | undefined;
}

export interface RunningServer {
  /** With the token. */
  readonly url: string;
  close(): Promise<void>;
}

export async function startServer({ workspace, routes, file, port }: ServerOptions): Promise<RunningServer> {
  const site = new Site(workspace, file?.path);
  const served = { site, routes, token: randomBytes(24).toString("base64url"), filePage: file?.page };
  const underWay = new Map<AbortController, Promise<unknown>>();
  let closing = false;

  const server = createServer((request, response) => {
    const call = new AbortController();
    if (closing) call.abort();
    response.on("close", () => {
      if (!response.writableEnded) call.abort();
    });
    underWay.set(
      call,
      dispatch(served, request, response, call.signal).finally(() => underWay.delete(call)),
    );
  });
  await listen(server, port);

  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${served.token}`,
    async close() {
      closing = true;
      server.close();
      for (const call of underWay.keys()) call.abort();
      await Promise.race([Promise.all(underWay.values()), sleep(GRACE_MS, undefined, { ref: false })]);
      await site.close();
      server.closeAllConnections();
    },
  };
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), "listening");
  } catch (error) {
    const code = errorCode(error);
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    if (port === undefined) return listen(server, 0);
    const cause = code === "EACCES" ? "is closed to this user" : "is in use";
    fail("port", `port ${port} ${cause}`, "choose another with --port, or leave --port out");
  }
}

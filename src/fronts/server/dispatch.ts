import type { IncomingMessage, ServerResponse } from "node:http";
import type { Log } from "../../case/project/workspace.ts";
import { messageOf, problem, SuretyError } from "../../core/model/diagnostic.ts";
import type { Refusal } from "../../core/protocol/server.ts";
import { refuseForeign, requireToken, SAFETY_HEADERS } from "./guards.ts";
import { inputOf } from "./input.ts";
import { isStatic, PAGES, staticContent, type Content } from "./pages.ts";
import { EVENTS_PATH, HttpError, stopping, type Route, type Site } from "./route.ts";

export interface Served {
  readonly site: Site;
  readonly routes: readonly Route[];
  readonly token: string;
  /** The page of the file that `serve` was given. */
  readonly filePage: string | undefined;
}

/** Answers one request. It never throws. */
export async function dispatch(
  served: Served,
  request: IncomingMessage,
  response: ServerResponse,
  signal: AbortSignal,
): Promise<void> {
  for (const [name, value] of Object.entries(SAFETY_HEADERS)) response.setHeader(name, value);
  try {
    await answer(served, request, response, signal);
  } catch (error) {
    const [status, refusal] = refusalOf(signal.aborted ? stopping() : error, served.site.workspace.runtime.log);
    if (response.headersSent) response.destroy();
    else send(response, status, contentOf(refusal));
  }
}

async function answer(
  { site, routes, token, filePage }: Served,
  request: IncomingMessage,
  response: ServerResponse,
  signal: AbortSignal,
): Promise<void> {
  const [path = "", ...rest] = (request.url ?? "").split("?");
  const query = new URLSearchParams(rest.join("?"));
  refuseForeign(request, PAGES.has(path));
  signal.throwIfAborted();

  const here = routes.filter((route) => route.path === path);
  const methods: string[] = isStatic(path) || path === EVENTS_PATH ? ["GET"] : here.map(({ method }) => method);
  if (methods.length === 0) throw new HttpError(404, `There is nothing at ${path}. /openapi.json lists the routes.`);
  if (!methods.includes(request.method ?? "")) {
    response.setHeader("allow", methods.join(", "));
    throw new HttpError(405, `${path} takes only ${methods.join(" and ")}.`);
  }

  const route = here.find(({ method }) => method === request.method);
  if (route) {
    if (route.token) requireToken(request, token);
    const input = await inputOf(route, request, query);
    signal.throwIfAborted();
    const result: unknown = await route.handle({ input, site, signal });
    send(response, 200, contentOf(result));
  } else if (path === EVENTS_PATH) {
    site.addListener(response);
  } else if (path === "/" && filePage !== undefined && site.file !== undefined && query.has("token")) {
    // The printed address leads to the file. A page's link to the case has no token, and stays.
    query.set("file", site.file);
    response.writeHead(302, { location: `${filePage}?${query.toString()}` }).end();
  } else {
    send(response, 200, await staticContent(path));
  }
}

function refusalOf(error: unknown, log: Log): [status: number, Refusal] {
  if (error instanceof HttpError || error instanceof SuretyError) {
    const { message, diagnostics } = error;
    const status = error instanceof HttpError ? error.status : 400;
    return [status, { error: message, ...(diagnostics.length > 0 && { diagnostics }) }];
  }
  log.report(
    problem("internal", `Surety failed: ${messageOf(error)}`, "please report this, with the output of --verbose"),
  );
  if (error instanceof Error) log.debug(error.stack ?? "");
  return [500, { error: "Surety failed. The terminal in which surety serve runs says why." }];
}

function contentOf(value: unknown): Content {
  if (typeof value === "string") return { type: "text/plain; charset=utf-8", body: value };
  return { type: "application/json; charset=utf-8", body: JSON.stringify(value ?? {}) };
}

function send(response: ServerResponse, status: number, { type, body }: Content): void {
  response.writeHead(status, { "content-type": type, "content-length": Buffer.byteLength(body) }).end(body);
}

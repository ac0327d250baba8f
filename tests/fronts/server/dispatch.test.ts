import { once } from "node:events";
import { expect, test } from "@jest/globals";
import { startServer } from "../../../src/fronts/server/http.ts";
import type { Route } from "../../../src/fronts/server/route.ts";
import { scratchFolder } from "../../support/repo.ts";

/** A server with one route. */
async function serving(handle: Route["handle"], where: { port?: number } = { port: 0 }) {
  const reported: string[] = [];
  const quiet = () => undefined;
  const log = {
    report: ({ message }: { message: string }) => void reported.push(message),
    info: quiet,
    debug: quiet,
    progress: quiet,
  };
  const server = await startServer({
    workspace: { root: scratchFolder(), graph: "main", runtime: { env: {}, log, plugins: false, workers: 1 } },
    routes: [{ method: "GET", path: "/it", summary: "", answer: "", token: false, handle }],
    ...where,
  });
  return { server, reported, address: new URL("/it", server.url) };
}

test("a fault of ours is told in the terminal, and the answer gives nothing away", async () => {
  const { server, reported, address } = await serving(() => {
    throw new TypeError("private detail");
  });
  const response = await fetch(address);
  const text = await response.text();
  await server.close();
  expect(response.status).toBe(500);
  expect(text).not.toMatch(/private detail|TypeError|\.ts:/);
  expect(reported).toEqual(["Surety failed: private detail"]);
});

test("a call is aborted when its caller goes away", async () => {
  const caller = new AbortController();
  let aborted: Promise<unknown[]> | undefined;
  const { server, address } = await serving(({ signal }) => {
    caller.abort();
    return (aborted = once(signal, "abort"));
  });
  await expect(fetch(address, { signal: caller.signal })).rejects.toMatchObject({ name: "AbortError" });
  expect(await aborted).toHaveLength(1);
  await server.close();
});

test("stopping lets a call finish, and only then closes the one service that it shared", async () => {
  const steps: string[] = [];
  const start = () => {
    steps.push("started");
    return { close: () => void steps.push("closed") };
  };
  let closing: Promise<void> | undefined;
  const { server, address } = await serving(async ({ site, signal }) => {
    site.shared(start);
    setImmediate(() => void (closing = server.close()));
    await once(signal, "abort");
    await new Promise((resolve) => setImmediate(resolve));
    site.shared(start);
    steps.push("finished");
    return "done";
  });
  expect(await (await fetch(address)).text()).toBe("done");
  await closing;
  expect(steps).toEqual(["started", "finished", "closed"]);
});

test("a second server finds a port of its own, and has its own token", async () => {
  const servers = [(await serving(() => "", {})).server, (await serving(() => "", {})).server];
  await Promise.all(servers.map((server) => server.close()));
  const [first, second] = servers.map(({ url }) => new URL(url));
  expect(first!.port).not.toBe(second!.port);
  expect(first!.search).not.toBe(second!.search);
});

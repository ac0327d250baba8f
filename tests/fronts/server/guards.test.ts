import { request, type OutgoingHttpHeaders } from "node:http";
import { beforeAll, expect, test } from "@jest/globals";
import { Repo } from "../../support/repo.ts";
import { serve, type Server } from "../../support/server.ts";

let repo: Repo;
let server: Server;
let port: number;
beforeAll(async () => {
  repo = Repo.create({ "secret.yaml": "key: value\n" });
  server = await serve(repo);
  port = Number(new URL(server.origin).port);
});

/** Sends the path and headers as they are, which fetch does not. Without a content-length, the body is chunked. */
function send(method: string, path: string, headers: OutgoingHttpHeaders = {}, ...chunks: (string | Buffer)[]) {
  return new Promise<{ status: number; text: string }>((resolve, reject) => {
    const call = request({ host: "127.0.0.1", port, method, path, headers }, (response) => {
      let text = "";
      response.setEncoding("utf8").on("data", (part: string) => (text += part));
      response.on("end", () => resolve({ status: response.statusCode!, text }));
    });
    for (const chunk of chunks) call.write(chunk);
    call.on("error", reject).end();
  });
}

const NEW_FILE = { path: "new.apx", text: "arg(a).\n", version: null };
const withToken = () => ({ "x-surety-token": server.token });

test("a foreign Host or Origin gets 403 everywhere, token or not", async () => {
  const foreign = [
    { host: "example.org" },
    { host: `example.org:${port}` },
    { host: `127.0.0.1.example.org:${port}` },
    { host: `127.0.0.1:${port + 1}` },
    { host: "127.0.0.1" },
    { origin: "https://example.org" },
    { origin: "null" },
    { origin: "" },
    { origin: `http://127.0.0.1:${port + 1}` },
    { origin: `https://127.0.0.1:${port}` },
  ];
  for (const headers of foreign) {
    for (const path of ["/", "/assets/cadical.wasm", "/api/events", "/openapi.json", "/nothing"]) {
      expect([headers, path, (await send("GET", path, headers)).status]).toEqual([headers, path, 403]);
    }
    const write = await send("PUT", "/api/file", { ...headers, ...withToken() }, JSON.stringify(NEW_FILE));
    expect(write.status).toBe(403);
  }
  expect(repo.exists("new.apx")).toBe(false);
});

test("its own names and origin pass", async () => {
  for (const host of [`127.0.0.1:${port}`, `localhost:${port}`]) {
    const headers = { host, origin: `http://${host}`, "sec-fetch-site": "same-origin" };
    expect((await send("GET", "/api/file?path=a.apx", headers)).status).toBe(200);
  }
});

test.each(["cross-site", "same-site"])("a %s request may reach a page, but no route or script", async (site) => {
  const paths = ["/", "/api/file?path=a.apx", "/api/events", "/assets/argue-worker.js"];
  const answers = await Promise.all(paths.map((path) => send("GET", path, { "sec-fetch-site": site })));
  expect(answers.map(({ status }) => status)).toEqual([200, 403, 403, 403]);
});

test("every route that wants the token refuses without it, and none gives it away", async () => {
  type Paths = Record<string, Record<string, { security: unknown[] }>>;
  const { paths } = (await server.get<{ paths: Paths }>("/openapi.json")).body;
  const guarded = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { security }]) => (security.length > 0 ? [{ method, path }] : [])),
  );
  expect(guarded).toContainEqual({ method: "put", path: "/api/file" });
  for (const { method, path } of guarded) {
    for (const token of ["", server.token.slice(0, -1), `${server.token}x`, "x".repeat(server.token.length)]) {
      const { status, text } = await send(method, `${path}?token=${server.token}`, { "x-surety-token": token });
      expect([path, status, text]).toEqual([path, 403, expect.stringContaining("token")]);
    }
  }
  const page = await send("GET", "/");
  expect(page.status).toBe(200);
  expect(page.text).not.toContain(server.token);
});

test("a body over 16 MiB gets 413, declared or chunked, and one at the limit is read", async () => {
  const full = Buffer.alloc(16 * 1024 * 1024, " ");
  const declared = await send("PUT", "/api/file", { ...withToken(), "content-length": full.length + 2 }, full, "{}");
  const chunked = await send("PUT", "/api/file", withToken(), full, "{}");
  const atLimit = await send("PUT", "/api/file", withToken(), full.subarray(2), "{}");
  expect([declared.status, chunked.status, atLimit.status]).toEqual([413, 413, 400]);
  expect(chunked.text).toContain("16 MiB");
  expect(atLimit.text).toContain("path is missing");
});

test.each([
  ['{"path":', "The body is not JSON"],
  [Buffer.from([0x22, 0xff, 0x22]), "The body is not JSON"],
  ["null", "The request must be Object, not null"],
  ['{"path":"a.apx","version":null}', "text is missing"],
  ['{"path":"","text":"","version":null}', "path must not be empty"],
  ['{"path":"a.apx","text":5,"version":null}', "text must be string, not 5"],
  ['{"path":"a.apx","text":"","version":null,"force":true}', "force is not a known field"],
])("the body %s gets 400: %s", async (body, message) => {
  const { status, text } = await send("PUT", "/api/file", withToken(), body);
  expect([status, JSON.parse(text)]).toEqual([400, { error: expect.stringContaining(message) }]);
});

test("an unknown path gets 404, and a wrong method 405", async () => {
  for (const path of ["/secret.yaml", "/assets/../cli.js", "/assets/%2e%2e/cli.js", "//", "/%", "/assets/"]) {
    expect([path, (await send("GET", path)).status]).toEqual([path, 404]);
  }
  const { status, headers } = await server.post("/api/file");
  expect([status, headers.get("allow")]).toEqual([405, "GET, PUT"]);
  expect((await send("OPTIONS", "/api/file")).status).toBe(405);
  expect((await server.post("/")).status).toBe(405);
});

test.each(["/", "/gsn", "/assets/cadical.wasm", "/nothing"])("%s has the safety headers", async (path) => {
  const headers = Object.fromEntries((await server.get(path)).headers);
  expect(headers).toMatchObject({
    "x-content-type-options": "nosniff",
    "referrer-policy": "no-referrer",
    "cache-control": "no-store",
  });
  expect(headers["content-security-policy"]?.split("; ")).toEqual(
    expect.arrayContaining([
      "default-src 'none'",
      "script-src 'self' 'wasm-unsafe-eval'",
      "style-src 'self'",
      "connect-src 'self'",
      "frame-ancestors 'none'",
    ]),
  );
  expect(headers).not.toHaveProperty("access-control-allow-origin");
});

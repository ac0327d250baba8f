import { connect } from "node:net";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "@jest/globals";
import { httpClient } from "../../../src/case/evidence/remote/download.ts";
import { REQUESTS_AT_ONCE } from "../../../src/system/http/client.ts";
import { tokenRefusal } from "../../../src/system/http/token-hosts.ts";
import { loopback } from "../../support/loopback.ts";
import { contextWith, failureOf } from "./context.ts";

const token = { variable: "READ_TOKEN", header: "X-Token", value: "s3cret" };

async function get(url: string, context = contextWith(), more = {}) {
  const { content } = await httpClient(context).get({ url: new URL(url), whenRefused: "check the path", ...more });
  return Buffer.from(content).toString();
}

test("equal requests are made once, and only a few at a time", async () => {
  let [open, peak] = [0, 0];
  const { url, requests } = await loopback((request, response) => {
    peak = Math.max(peak, ++open);
    setTimeout(() => response.end(request.url, () => open--), 50);
  });
  const context = contextWith();
  const paths = Array.from({ length: 60 }, (_, i) => `/${i % 30}`);
  expect(await Promise.all(paths.map((path) => get(url + path, context)))).toEqual(paths);
  expect(requests).toHaveLength(30);
  expect(peak).toBeGreaterThan(1);
  expect(peak).toBeLessThanOrEqual(REQUESTS_AT_ONCE);
});

test.each([
  [204, "remote-refused"],
  [206, "remote-refused"],
  [302, "remote-refused"],
  [404, "remote-refused"],
  [500, "remote-unavailable"],
  [503, "remote-unavailable"],
])("HTTP %i is never content", async (status, code) => {
  const { url } = await loopback((_, response) => response.writeHead(status, { "retry-after": "0" }).end("page"));
  expect(await failureOf(get(url))).toMatchObject({ code, message: expect.stringContaining(`HTTP ${status}`) });
});

test("a busy server is asked again", async () => {
  const { url, requests } = await loopback((_, response) =>
    response.writeHead(requests.length > 1 ? 200 : 429).end("a"),
  );
  expect(await get(url)).toBe("a");
});

test("an answer that breaks off is not content", async () => {
  const { url } = await loopback((_, response) => {
    response.writeHead(200, { "content-length": 100 }).write("half", () => response.destroy());
  });
  expect((await failureOf(get(url))).code).toBe("remote-unreachable");
});

test("a redirect loop ends", async () => {
  const { url } = await loopback((_, response) => response.writeHead(302, { location: "/" }).end());
  expect((await failureOf(get(url))).code).toBe("bad-redirect");
});

test("the size limit counts unpacked bytes", async () => {
  const { url } = await loopback((_, response) => {
    response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync("a".repeat(1000)));
  });
  expect(await get(url, contextWith({ limits: { remote_bytes: 1000 } }))).toHaveLength(1000);
  const failure = await failureOf(get(url, contextWith({ limits: { remote_bytes: 999 } })));
  expect(failure.nextStep).toContain("limits.remote_bytes");
});

test("the time limit covers the body too", async () => {
  const { url } = await loopback((_, response) => response.write("start"));
  const failure = await failureOf(get(url, contextWith({ limits: { remote_seconds: 0.2 } })));
  expect(failure.nextStep).toContain("limits.remote_seconds");
});

test("a proxy is used unless NO_PROXY names the host", async () => {
  const site = await loopback((_, response) => response.end("a"));
  const proxy = await loopback((_, response) => response.writeHead(405).end());
  const tunnels: unknown[] = [];
  proxy.server.on("connect", (request, client) => {
    tunnels.push(request.url);
    client.write("HTTP/1.1 200 OK\r\n\r\n");
    const upstream = connect(Number(new URL(site.url).port), "127.0.0.1");
    client
      .on("error", () => upstream.destroy())
      .pipe(upstream.on("error", () => client.destroy()))
      .pipe(client);
  });
  expect(await get(site.url, contextWith({ env: { HTTP_PROXY: proxy.url, NO_PROXY: "127.0.0.1" } }))).toBe("a");
  expect(tunnels).toEqual([]);
  expect(await get(site.url, contextWith({ env: { HTTP_PROXY: proxy.host } }))).toBe("a");
  expect(tunnels).toEqual([site.host]);
});

describe("a token", () => {
  test("is withheld from a host that nobody named, and the failure says how to name it", async () => {
    const { url, host, requests } = await loopback((_, response) => response.writeHead(404).end());
    const failure = await failureOf(get(url, contextWith(), { token }));
    expect(requests[0]!.headers["x-token"]).toBeUndefined();
    expect(failure).toMatchObject({ code: "token-withheld", message: expect.stringContaining("READ_TOKEN") });
    expect(failure.nextStep).toContain(`${host}, add it to token_hosts`);
  });

  test("never follows a redirect, even to the same host", async () => {
    const { url, host, requests } = await loopback((request, response) => {
      response.writeHead(request.url === "/" ? 302 : 200, { location: "/moved" }).end("a");
    });
    expect(await get(url, contextWith({ token_hosts: [host] }), { token })).toBe("a");
    expect(requests.map(({ headers }) => headers["x-token"])).toEqual(["s3cret", undefined]);
  });

  test("stays out of messages", async () => {
    const { url, host } = await loopback((_, response) => response.writeHead(401, "s3cret").end("s3cret"));
    const trusting = () => contextWith({ token_hosts: [host] });
    const failures = await Promise.all([
      failureOf(get(`${url}/?signature=s3cret`, trusting(), { token })),
      failureOf(get(url, trusting(), { token: { ...token, value: "s3cret\nmore" } })),
      failureOf(get(`http://user:s3cret@${host}`)),
    ]);
    expect(failures.map(({ code }) => code)).toEqual(["remote-refused", "bad-token", "bad-address"]);
    expect(JSON.stringify(failures)).not.toContain("s3cret");
  });

  // These only compare names: nothing is fetched.
  test.each([
    [{ CI_SERVER_URL: "https://git.example" }, "https://git.example", true],
    [{ CI_SERVER_URL: "https://git.example" }, "https://git.example:8443", false],
    [{ CI_SERVER_URL: "http://git.example" }, "http://git.example", true],
    [{ CI_SERVER_HOST: "git.example" }, "https://git.example:8443", true],
    [{ CI_SERVER_HOST: "git.example" }, "http://git.example", false],
    [{ GITLAB_HOST: "Git.Example" }, "https://git.example", true],
    [{ GITLAB_HOST: "git.example" }, "https://git.example.test", false],
    [{ GITLAB_HOST: "git.example" }, "https://pages.git.example", false],
    [{ SURETY_TOKEN_HOSTS: "a.example, git.example:443" }, "https://git.example", true],
    [{ SURETY_TOKEN_HOSTS: "git.example:443" }, "https://git.example:8443", false],
    [{ SURETY_TOKEN_HOSTS: "," }, "https://git.example", false],
  ])("with %j may go to %s: %s", (env, url, allowed) => {
    expect(tokenRefusal(new URL(url), [], env) === undefined).toBe(allowed);
  });
});

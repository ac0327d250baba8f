import { expect, test } from "@jest/globals";
import { fetchGitlabFile, gitlabReference } from "../../../../src/case/evidence/references/gitlab.ts";
import type { Citation } from "../../../../src/case/evidence/types.ts";
import { sha256 } from "../../../support/cases.ts";
import { loopback } from "../../../support/loopback.ts";
import { contextWith, failureOf } from "../../../system/http/context.ts";

const CONTENT = "limit = 12\r\n";
const file = { id: 7, path: "pump.toml", ref: "v1" };
const gitlab = (headers = {}) => loopback((_, response) => response.writeHead(200, headers).end(CONTENT));

test("a reference is the raw file's bytes", async () => {
  const { url } = await gitlab();
  const resolved = await gitlabReference(
    { reference: { type: "gitlab", url, ...file } } as never as Citation,
    contextWith(),
  );
  expect(resolved.sha).toBe(sha256(CONTENT));
  expect(Buffer.from(await resolved.content()).toString()).toBe(CONTENT);
  expect(await resolved.markdown()).toContain("limit = 12");
});

test.each([
  [file, "7/repository/files/pump.toml/raw?ref=v1"],
  [{ id: "a/b", path: "doc/x #1.md", ref: "fix/a&b" }, "a%2Fb/repository/files/doc%2Fx%20%231.md/raw?ref=fix%2Fa%26b"],
  [{ id: "a%2Fb", path: "x", why: "ignored" }, "a%2Fb/repository/files/x/raw?ref=main"],
])("%j is asked for as GitLab documents", async (fields, path) => {
  const { url, requests } = await gitlab();
  await fetchGitlabFile({ url: `${url}/gitlab/`, ...fields }, contextWith());
  expect(requests[0]!.url).toBe(`/gitlab/api/v4/projects/${path}`);
});

test.each([
  [{}, { GITLAB_CI_TOKEN: "own", CI_JOB_TOKEN: "job" }, { "private-token": "own" }],
  [{}, { GITLAB_CI_TOKEN: "", CI_JOB_TOKEN: "job" }, { "job-token": "job" }],
  [{}, { GITLAB_CI_TOKEN: "job", CI_JOB_TOKEN: "job" }, { "job-token": "job" }],
  [{ token: "OTHER" }, { OTHER: "other\n", GITLAB_CI_TOKEN: "own" }, { "private-token": "other" }],
  [{ token: "constructor" }, {}, {}],
  [{ public: true }, { GITLAB_CI_TOKEN: "own" }, {}],
])("with %j and %j it sends %j", async (fields, env, expected) => {
  const { url, host, requests } = await gitlab();
  await fetchGitlabFile({ url, ...file, ...fields }, contextWith({ env, token_hosts: [host] }));
  const sent = Object.entries(requests[0]!.headers).filter(([name]) => name.endsWith("token"));
  expect(Object.fromEntries(sent)).toEqual(expected);
});

test("a sign-in page is never content, but a stored HTML file is", async () => {
  const page = await gitlab({ "content-type": "text/html; charset=utf-8" });
  const failure = await failureOf(fetchGitlabFile({ ...file, url: page.url, path: "a.html" }, contextWith()));
  expect(failure.message).toContain("sign-in page");
  expect(failure.nextStep).toContain("set GITLAB_CI_TOKEN");

  const stored = await gitlab({ "content-type": "text/html", "x-gitlab-blob-id": "79f7bbd2" });
  const content = await fetchGitlabFile({ ...file, url: stored.url, path: "a.html" }, contextWith());
  expect(Buffer.from(content).toString()).toBe(CONTENT);
});

test.each([
  ["url", "gitlab"],
  ["id", undefined],
  ["path", ".."],
  ["ref", 1.1],
  ["public", "no"],
  ["token", "glpat-s3cret"],
])("a bad %s is named, and nothing is fetched", async (key, value) => {
  const { url, requests } = await gitlab();
  const failure = await failureOf(fetchGitlabFile({ url, ...file, [key]: value }, contextWith()));
  expect(failure).toMatchObject({ code: "bad-reference", message: expect.stringContaining(`"${key}"`) });
  expect(JSON.stringify(failure)).not.toContain("s3cret");
  expect(requests).toEqual([]);
});

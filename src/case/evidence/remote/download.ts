import { sha256 } from "../../../core/model/hash.ts";
import { HttpClient, type HttpRequest } from "../../../system/http/client.ts";
import type { EvidenceContext } from "../types.ts";
import type { Fetched } from "./types.ts";

/** One for each run. */
export function httpClient(context: EvidenceContext): HttpClient {
  const { env, offline, log, signal } = context.runtime;
  const { limits, token_hosts: tokenHosts } = context.settings;
  return context.once(
    "http",
    () => new HttpClient({ env, offline, limits, tokenHosts, signal, debug: (message) => log.debug(message) }),
    (client) => client.close(),
  );
}

/** Fetches over HTTP, asking only for what has changed since `last`. */
export async function download(
  request: HttpRequest,
  last: Fetched | undefined,
  context: EvidenceContext,
  prepare = (content: Uint8Array): Uint8Array => content,
): Promise<Fetched> {
  const { url, headers, status, withToken, ...answer } = await httpClient(context).get({
    ...request,
    unless: last?.version,
  });
  if (last && status === 304) return { ...last, restricted: last.restricted || withToken };
  const content = prepare(answer.content);
  const revision = /^[0-9a-f]{40,64}$/.exec(headers.get("x-gitlab-commit-id") ?? "")?.[0];
  return { sha: sha256(content), content, restricted: withToken, revision, version: versionOf(url.href, headers) };
}

function versionOf(url: string, headers: Headers): Fetched["version"] {
  const tag = headers.get("etag");
  if (tag) return { url, header: "if-none-match", value: tag };
  const value = headers.get("last-modified") ?? "";
  // A date counts in seconds, so it would hide a second change within the same one.
  const settled = Date.parse(headers.get("date") ?? "") - Date.parse(value) > 1000;
  return settled ? { url, header: "if-modified-since", value } : undefined;
}

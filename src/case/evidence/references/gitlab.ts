import * as v from "valibot";
import type { Reference } from "../../../core/model/item.ts";
import type { Download, HttpRequest, Token } from "../../../system/http/client.ts";
import { download, httpClient } from "../remote/download.ts";
import { readFields } from "../remote/fields.ts";
import { pluginTokens } from "../remote/plugin.ts";
import { resolveRemote } from "../remote/resolve.ts";
import type { RemoteTarget } from "../remote/types.ts";
import type { EvidenceContext, ReferenceType } from "../types.ts";

const JOB_TOKEN = "CI_JOB_TOKEN";
const DEFAULT_TOKEN = "GITLAB_CI_TOKEN";

// URLs drop a segment of dots, which would send the token to another endpoint.
const segment = v.pipe(v.string(), v.regex(/[^.]/));
const wholeNumber = v.pipe(v.number(), v.safeInteger(), v.transform(String));

const fieldsSchema = v.object({
  url: v.pipe(v.string(), v.regex(/^https?:\/\/[^?#]+$/i), v.url()),
  id: v.union([segment, wholeNumber]),
  path: segment,
  ref: v.nullish(v.union([v.pipe(v.string(), v.nonEmpty()), wholeNumber]), "main"),
  public: v.nullish(v.boolean(), false),
  token: v.nullish(v.pipe(v.string(), v.regex(/^[A-Za-z_]\w*$/)), DEFAULT_TOKEN),
});

type Fields = v.InferOutput<typeof fieldsSchema>;

const EXPECTED: Record<keyof Fields, string> = {
  url: "the address of the GitLab instance, such as https://gitlab.example.com",
  id: "the project's number, or its path such as group/project",
  path: "the file's path in the repository",
  ref: 'a branch, tag or commit, in quotes if it looks like a number: "1.10"',
  public: "true or false",
  token: "the name of an environment variable, never the token itself",
};

/** A file in a GitLab project. */
export const gitlabReference: ReferenceType = (citation, context) =>
  resolveRemote(citation, gitlabTarget(citation.reference, context), context);

export function gitlabTarget(reference: Reference, context: EvidenceContext): RemoteTarget {
  const file = readFields("gitlab", fieldsSchema, EXPECTED, reference);
  const { url, id, path, ref } = file;
  return {
    source: `${url.replace(/\/+$/, "")} ${id} ${ref}:${path}`,
    origin: `${path} at ${ref} in project ${id} on ${url}`,
    fileName: path,
    fetch: (last) => download(requestFor(file, context), last, context),
  };
}

/** For a plugin: GitLab's raw-file answer for the keys of a `gitlab` reference. */
export async function fetchGitlabFile(fields: Record<string, unknown>, context: EvidenceContext): Promise<Uint8Array> {
  const file = readFields("gitlab", fieldsSchema, EXPECTED, fields);
  const { content, withToken } = await httpClient(context).get(requestFor(file, context));
  pluginTokens(context).sent ||= withToken;
  return content;
}

function requestFor(file: Fields, context: EvidenceContext): HttpRequest {
  const token = file.public ? undefined : findToken(file.token, context);
  const whenRefused = `check the id, path and ref (${file.ref}), and ${accessAdvice(file, token)}`;
  return { url: rawFileUrl(file), token, whenRefused, isPage };
}

function rawFileUrl({ url, id, path, ref }: Fields): URL {
  // GitLab's docs give a project's path already encoded.
  const project = encodeURIComponent(id.replace(/%2F/gi, "/"));
  const file = `projects/${project}/repository/files/${encodeURIComponent(path)}`;
  return new URL(`${url.replace(/\/+$/, "")}/api/v4/${file}/raw?ref=${encodeURIComponent(ref)}`);
}

/** GitLab takes a job's token in one header, and every other kind in another. */
function findToken(named: string, { runtime: { env } }: EvidenceContext): Token | undefined {
  const read = (variable: string) => (Object.hasOwn(env, variable) ? env[variable]?.trim() : undefined);
  for (const variable of [named, JOB_TOKEN]) {
    const value = read(variable);
    if (value) return { variable, value, header: value === read(JOB_TOKEN) ? "JOB-TOKEN" : "PRIVATE-TOKEN" };
  }
  return undefined;
}

function accessAdvice(file: Fields, token: Token | undefined): string {
  if (file.public) return 'if the project is private, remove "public: true"';
  if (!token) return `if the project is private, set ${file.token} to a token that may read it`;
  return token.header === "JOB-TOKEN"
    ? "that the project's job token allowlist names this project"
    : `that the token in ${token.variable} is current and has the read_repository scope`;
}

/** GitLab sends a stored file with its blob id, and HTML as plain text. A page of its own or a proxy's has neither. */
function isPage({ url, headers }: Download): boolean {
  if (headers.has("x-gitlab-blob-id")) return false;
  return /html/i.test(headers.get("content-type") ?? "") || url.pathname.endsWith("/users/sign_in");
}

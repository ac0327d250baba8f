import * as v from "valibot";
import type { Reference } from "../../../core/model/item.ts";
import type { Download } from "../../../system/http/client.ts";
import type { EvidenceContext, ReferenceType } from "../types.ts";
import { download } from "./download.ts";
import { readFields, withPlainLineEnds } from "./fields.ts";
import { resolveRemote } from "./resolve.ts";
import type { RemoteTarget } from "./types.ts";

const schema = v.object({
  url: v.pipe(v.string(), v.regex(/^https?:\/\/[^/?#@]+(?:[/?#]|$)/i), v.url()),
  token: v.nullish(v.pipe(v.string(), v.regex(/^[A-Za-z_]\w*$/))),
});

const EXPECTED = {
  url: "an http or https address with no user name or password",
  token: "the name of an environment variable, never the token itself",
};

const SIGN_IN = /\b(?:log[-_]?[io]n|sign[-_]?in|sso|saml2?|oauth2?|authorize|404|not[-_]?found|error)\b/i;
const NEVER_HTML = /\.(?:pdf|json|ya?ml|csv|txt|xml|zip|gz|png|jpe?g)$/i;

/** A web resource. */
export const urlReference: ReferenceType = (citation, context) =>
  resolveRemote(citation, urlTarget(citation.reference, context), context);

export function urlTarget(reference: Reference, context: EvidenceContext): RemoteTarget {
  const { url: written, token: variable } = readFields("url", schema, EXPECTED, reference);
  const url = new URL(written);
  url.hash = "";
  const { env } = context.runtime;
  const secret = variable && Object.hasOwn(env, variable) ? env[variable]?.trim() : undefined;
  const token = variable && secret ? { variable, header: "authorization", value: `Bearer ${secret}` } : undefined;
  const whenRefused = `check the address${variable ? `, and the token in ${variable}` : ""}`;
  const isPage = ({ url: final, headers }: Download): boolean =>
    /html/i.test(headers.get("content-type") ?? "") &&
    (NEVER_HTML.test(url.pathname) ||
      (SIGN_IN.test(final.host + final.pathname) && !SIGN_IN.test(url.host + url.pathname)));
  return {
    source: url.href,
    // A query can hold a signature.
    origin: url.origin + url.pathname,
    fileName: url.pathname,
    fetch: (last) => download({ url, token, whenRefused, isPage }, last, context, withPlainLineEnds),
  };
}

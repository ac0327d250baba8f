import { diagnosticsOf, fail, SuretyError, type Diagnostic } from "../../../core/model/diagnostic.ts";
import type { Reference } from "../../../core/model/item.ts";
import { isRecord, withSortedKeys } from "../../../core/syntax/yaml/values.ts";
import type { Citation, EvidenceContext, ReferenceType, ResolvedReference } from "../types.ts";
import { RemoteReference, resolveRemote } from "./resolve.ts";
import type { Fetched } from "./types.ts";

// A plugin's error has no code, so we go by its message. A copy stands in only if the network failed: after any other
// error, the source may be gone.
const NETWORK_FAULT =
  /Connection\w*Error|connection (?:refused|reset)|Timeout|timed out|urlopen error|cannot fetch|fetch failed|\bE(?:CONN\w+|NOTFOUND|AI_AGAIN)\b|HTTP (?:Error )?(?:429|5\d\d)\b|\b5\d\d Server Error/i;
const GONE = /(?<![:\w])4(?:04|10)\b/;

/** Its keys in order, without those that do not bear on the content. */
export function pluginSource({ type: _t, why: _w, format: _f, interval: _i, ...fields }: Reference): string {
  return JSON.stringify(fields, (_, value: unknown) => {
    if (typeof value === "bigint") return String(value);
    return isRecord(value) ? withSortedKeys(value) : value;
  });
}

/** Resolves a plugin's type that the settings call remote. */
export function resolveRemotePlugin(
  resolve: ReferenceType,
  citation: Citation,
  context: EvidenceContext,
): Promise<ResolvedReference> {
  const { reference } = citation;
  const fetch = async (): Promise<Fetched> => {
    try {
      const shown = await resolve(citation, context);
      // The settings may list a built-in remote type too. Its own record of the fetch is then used.
      if (shown instanceof RemoteReference)
        return shown.fetched ?? fail("remote-unreachable", `cannot fetch ${shown.origin}`, "try again later");
      const content = await shown.content();
      const restricted = reference.token != null || pluginTokens(context).sent;
      return { sha: shown.sha, content, restricted, shown };
    } catch (error) {
      throw new SuretyError(diagnosticsOf(error).map(classified));
    }
  };
  const [source, origin] = [pluginSource(reference), `${reference.type} reference`];
  return resolveRemote(citation, { source, origin, fileName: "", ownHash: true, fetch }, context);
}

/** Whether Surety has sent a token on a plugin's behalf in this run. */
export function pluginTokens(context: EvidenceContext): { sent: boolean } {
  return context.once("plugin tokens", () => ({ sent: false }));
}

function classified(fault: Diagnostic): Diagnostic {
  const words = fault.message.replace(/^reference type \S+/, "");
  return NETWORK_FAULT.test(words) && !GONE.test(words) ? { ...fault, code: "remote-unreachable" } : fault;
}

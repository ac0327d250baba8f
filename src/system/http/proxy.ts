import type { EvidenceContext } from "../../case/evidence/types.ts";

/** `fetch`, through the proxy that HTTPS_PROXY or HTTP_PROXY names. Node's own ignores them. */
export async function fetchByProxy(url: URL, init: RequestInit, context: EvidenceContext): Promise<Response> {
  const setting = (name: string) => context.runtime.env[name] ?? context.runtime.env[name.toUpperCase()] ?? "";
  const proxy = setting(url.protocol === "https:" ? "https_proxy" : "http_proxy");
  if (!proxy || isExempt(url, setting("no_proxy"))) return fetch(url, init);

  const { default: undici } = await import("undici");
  const dispatcher = context.once(
    `http proxy ${proxy}`,
    () => new undici.ProxyAgent(proxy.includes("://") ? proxy : `http://${proxy}`),
    (agent) => agent.destroy(),
  );
  return undici.fetch(url, { ...(init as object), dispatcher });
}

/** NO_PROXY lists hosts, each with its subdomains, or is `*`. */
function isExempt(url: URL, noProxy: string): boolean {
  const names = noProxy.toLowerCase().match(/[^\s,]+/g) ?? [];
  return names.some((name) => {
    const suffix = `.${name.replace(/^\*?\./, "")}`;
    return name === "*" || `.${url.hostname}`.endsWith(suffix) || `.${url.host}`.endsWith(suffix);
  });
}

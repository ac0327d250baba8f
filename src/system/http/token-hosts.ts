import type { Env } from "../process/run.ts";

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Why a token must not go to this address and how to allow it, or nothing if it may. */
export function tokenRefusal(url: URL, tokenHosts: readonly string[], env: Env): string | undefined {
  const entries = [
    ...tokenHosts,
    ...(env.SURETY_TOKEN_HOSTS?.split(",") ?? []),
    env.CI_SERVER_URL,
    env.CI_SERVER_HOST,
    env.GITLAB_HOST,
  ].map((entry) => entry?.trim() ?? "");
  if (entries.some((entry) => matches(entry, url))) return undefined;
  const where = "to token_hosts in surety.yaml or to SURETY_TOKEN_HOSTS";
  return isUnencrypted(url)
    ? `use https, or if the token may travel unencrypted, add ${url.origin} ${where}`
    : `if you trust ${url.host}, add it ${where}`;
}

function isUnencrypted(url: URL): boolean {
  return url.protocol === "http:" && !LOOPBACK.test(url.hostname);
}

/** An entry is an address, which must match in scheme and port too, or a host with or without a port. */
function matches(entry: string, url: URL): boolean {
  const hasScheme = entry.includes("://");
  const address = hasScheme ? entry : `${url.protocol}//${entry}`;
  if (!URL.canParse(address)) return false;
  const named = new URL(address);
  if (hasScheme) return named.origin === url.origin;
  if (isUnencrypted(url)) return false;
  return /:\d+(\/|$)/.test(entry) ? named.host === url.host : named.hostname === url.hostname;
}

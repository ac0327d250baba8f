import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { TOKEN_HEADER } from "../../core/protocol/server.ts";
import { HttpError } from "./route.ts";

export const LOOPBACK = "127.0.0.1";

const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "worker-src 'self' blob:",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

/** On every answer. */
export const SAFETY_HEADERS: Readonly<Record<string, string>> = {
  "content-security-policy": POLICY.join("; "),
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cache-control": "no-store",
  "cross-origin-resource-policy": "same-origin",
  "cross-origin-opener-policy": "same-origin",
};

/** Any web site can make a browser send a request here, also under a name of its own that it points at loopback. */
export function refuseForeign({ headers, socket }: IncomingMessage, isPage: boolean): void {
  const port = socket.localPort === 80 ? "" : `:${String(socket.localPort)}`;
  const host = headers.host?.toLowerCase() ?? "";
  if (host !== `${LOOPBACK}${port}` && host !== `localhost${port}`) {
    throw new HttpError(403, `The Host is not this server's. Use http://${LOOPBACK}${port}/.`);
  }
  const site = headers["sec-fetch-site"] ?? "none";
  // A link from elsewhere may lead to a page, which the linking site cannot read.
  const isOwnSite = isPage || site === "same-origin" || site === "none";
  if (!isOwnSite || (headers.origin !== undefined && headers.origin !== `http://${host}`)) {
    throw new HttpError(403, "The request comes from a foreign Origin. Only this server's own pages may call it.");
  }
}

export function requireToken({ headers }: IncomingMessage, token: string): void {
  // Digests are of one length, whatever was sent.
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  if (timingSafeEqual(digest(String(headers[TOKEN_HEADER] ?? "")), digest(token))) return;
  throw new HttpError(403, "The token is missing or out of date. Open the address that surety serve printed.");
}

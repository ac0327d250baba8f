// The one module that opens connections.
import { setTimeout as sleep } from "node:timers/promises";
import type { ProxyAgent } from "undici";
import { errorCode, fail, messageOf, SuretyError } from "../../core/model/diagnostic.ts";
import { refuseOverLimit, type Limits } from "../../core/model/limits.ts";
import { createSlots } from "../../core/model/slots.ts";
import type { Env } from "../process/run.ts";
import { tokenRefusal } from "./token-hosts.ts";

export const REQUESTS_AT_ONCE = 16;
const MAX_REDIRECTS = 10;
const MAX_RETRIES = 2;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const BUSY = new Set([429, 500, 502, 503, 504]);

export interface Token {
  /** The environment variable that holds it. Messages give this, never the value. */
  readonly variable: string;
  readonly header: string;
  readonly value: string;
}

export interface Download {
  /** Where the content came from, after any redirects. */
  readonly url: URL;
  readonly headers: Headers;
  /** 200, or 304 with no content if the request has `unless`. */
  readonly status: number;
  readonly withToken: boolean;
  readonly content: Uint8Array;
}

export interface HttpRequest {
  readonly url: URL;
  readonly token?: Token | undefined;
  /** Makes the request to this address conditional, as with If-None-Match. */
  readonly unless?: { readonly url: string; readonly header: string; readonly value: string } | undefined;
  /** The next step when the server refuses or finds nothing. */
  readonly whenRefused: string;
  /** Tells a sign-in page or an error page that is served as a success. */
  readonly isPage?: (download: Download) => boolean;
}

interface Answer extends Download {
  readonly redirected: boolean;
}

interface HttpOptions {
  readonly env: Env;
  readonly offline: boolean | undefined;
  readonly limits: Limits;
  /** Where tokens may be sent, besides the hosts that the environment names. */
  readonly tokenHosts: readonly string[];
  readonly debug: (message: string) => void;
  /** Stops every request. */
  readonly signal?: AbortSignal | undefined;
}

export class HttpClient {
  readonly #options: HttpOptions;
  readonly #inSlot = createSlots(REQUESTS_AT_ONCE);
  readonly #answers = new Map<string, Promise<Answer>>();
  readonly #proxies = new Map<string, ProxyAgent>();

  constructor(options: HttpOptions) {
    this.#options = options;
  }

  /** Fetches content within the limits, and only once. Any answer but a complete 200 is an error. */
  async get(request: HttpRequest): Promise<Download> {
    const { url, unless } = request;
    const { offline, tokenHosts, env } = this.#options;
    checkAddress(url);
    if (offline) fail("offline", `${shown(url)} is not fetched`, "run without --offline");
    const refusal = request.token && tokenRefusal(url, tokenHosts, env);
    const token = refusal ? undefined : request.token;
    // Checked here because fetch would quote the bad value in its error.
    if (token && !/^[ -~]+$/.test(token.value)) {
      const message = `${token.variable} holds characters that no token has`;
      fail("bad-token", message, "set it to the token alone, on one line");
    }
    const key = `${url.href} ${token?.header ?? ""} ${token?.variable ?? ""} ${unless?.value ?? ""}`;
    const pending = this.#answers.get(key) ?? this.#inSlot(() => this.#exchange(request, token));
    this.#answers.set(key, pending);
    const answer = await pending;
    if (answer.status === 304 && unless?.url === answer.url.href) return answer;
    if (answer.status === 200 && !request.isPage?.(answer)) return answer;

    const what = answer.status === 200 ? "a web page, such as a sign-in page, not the file" : `HTTP ${answer.status}`;
    const message = `${shown(url)} answered with ${what}`;
    if (answer.status >= 500 || answer.status === 429) fail("remote-unavailable", message, "try again later");
    if (request.token && refusal) {
      fail("token-withheld", `${message}; the token in ${request.token.variable} was not sent to this host`, refusal);
    }
    if (token && answer.redirected) {
      fail(
        "token-withheld",
        `${message}; it redirects to ${shown(answer.url)}, and a token never follows a redirect`,
        `if it has moved, cite its new address; otherwise ${request.whenRefused}`,
      );
    }
    fail("remote-refused", message, request.whenRefused);
  }

  async close(): Promise<void> {
    for (const agent of this.#proxies.values()) await agent.destroy();
  }

  /** Follows redirects and waits for a busy server, all within one time limit. */
  async #exchange({ url: start, unless }: HttpRequest, token: Token | undefined): Promise<Answer> {
    const { limits, debug, signal: cancel } = this.#options;
    const allowed = Math.min(Math.ceil(limits.remote_seconds * 1000), 2 ** 31 - 1);
    const timeout = AbortSignal.timeout(allowed);
    const signal = cancel ? AbortSignal.any([timeout, cancel]) : timeout;
    let [url, redirects, retries] = [start, 0, 0];
    try {
      for (;;) {
        debug(`Fetching ${shown(url)}`);
        const sent = token && redirects === 0 ? { [token.header]: token.value } : {};
        if (unless?.url === url.href) sent[unless.header] = unless.value;
        const response = await this.#fetch(url, { headers: sent, redirect: "manual", signal });
        const { status, headers } = response;
        const answer = { url, status, headers, redirected: redirects > 0, withToken: token !== undefined };
        if (status === 200) return { ...answer, content: await readBody(response, start, limits) };
        await response.body?.cancel();

        const location = headers.get("location");
        const pause = retryPause(headers, retries);
        if (REDIRECTS.has(status) && location !== null) {
          url = redirectTarget(url, location, ++redirects);
        } else if (BUSY.has(status) && retries++ < MAX_RETRIES && pause < allowed / 2) {
          await sleep(pause, undefined, { signal });
        } else {
          return { ...answer, content: new Uint8Array() };
        }
      }
    } catch (error) {
      if (error instanceof SuretyError) throw error;
      cancel?.throwIfAborted();
      if (timeout.aborted) refuseOverLimit(limits, "remote_seconds", `the time to fetch ${shown(start)}`);
      const cause = (error as { cause?: unknown }).cause ?? error;
      const reason = messageOf(cause) || (errorCode(cause) ?? "no answer");
      fail(
        "remote-unreachable",
        `cannot fetch ${shown(url)}: ${reason}`,
        /certificate/i.test(reason)
          ? "if your organisation signs its own certificates, set NODE_EXTRA_CA_CERTS to its certificate file"
          : "check the address and the network, then try again",
      );
    }
  }

  /** `fetch`, through the proxy that HTTPS_PROXY or HTTP_PROXY names. Node's own ignores them. */
  async #fetch(url: URL, init: RequestInit): Promise<Response> {
    const { env } = this.#options;
    const setting = (name: string): string => env[name] ?? env[name.toUpperCase()] ?? "";
    const proxy = setting(url.protocol === "https:" ? "https_proxy" : "http_proxy");
    if (!proxy || isExempt(url, setting("no_proxy"))) return fetch(url, init);
    const { default: undici } = await import("undici");
    const dispatcher =
      this.#proxies.get(proxy) ?? new undici.ProxyAgent(proxy.includes("://") ? proxy : `http://${proxy}`);
    this.#proxies.set(proxy, dispatcher);
    return undici.fetch(url, { ...(init as object), dispatcher });
  }
}

/** NO_PROXY lists hosts, each with its subdomains, or is `*`. */
function isExempt(url: URL, noProxy: string): boolean {
  const names = noProxy.toLowerCase().match(/[^\s,]+/g) ?? [];
  return names.some((name) => {
    const suffix = `.${name.replace(/^\*?\./, "")}`;
    return name === "*" || `.${url.hostname}`.endsWith(suffix) || `.${url.host}`.endsWith(suffix);
  });
}

/** A query can hold a signature, so messages leave it out. */
function shown(url: URL): string {
  return url.origin + url.pathname;
}

function checkAddress(url: URL): void {
  if (url.protocol !== "https:" && url.protocol !== "http:") {
    fail("bad-address", `an address that starts with ${url.protocol} cannot be fetched`, "use an https address");
  }
  if (url.username || url.password) {
    const nextStep = "take it out, and keep the token in an environment variable";
    fail("bad-address", `the address of ${url.host} holds a user name or password`, nextStep);
  }
}

function retryPause(headers: Headers, retries: number): number {
  const after = headers.get("retry-after") ?? "";
  if (/^\d+$/.test(after)) return Number(after) * 1000;
  // A date is measured against the server's own clock, which may differ from ours.
  const wait = Date.parse(after) - (Date.parse(headers.get("date") ?? "") || Date.now());
  return wait > 0 ? wait : 250 * 2 ** retries;
}

function redirectTarget(from: URL, location: string, count: number): URL {
  const refuse = (why: string): never => fail("bad-redirect", `${shown(from)} ${why}`, "cite the final address");
  if (count > MAX_REDIRECTS) refuse(`redirects more than ${MAX_REDIRECTS} times`);
  if (!URL.canParse(location, from.href)) refuse("redirects to something that is no address");
  const to = new URL(location, from);
  checkAddress(to);
  if (from.protocol === "https:" && to.protocol === "http:") refuse("redirects to an unencrypted address");
  return to;
}

/** Counts bytes as they are unpacked, since the stated length may be missing or that of a compressed form. */
async function readBody(response: Response, url: URL, limits: Limits): Promise<Uint8Array> {
  const stated = response.headers.has("content-encoding") ? 0 : Number(response.headers.get("content-length"));
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > limits.remote_bytes || stated > limits.remote_bytes) refuseOverLimit(limits, "remote_bytes", shown(url));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

import type { Diagnostic } from "../../../core/model/diagnostic.ts";
import { TOKEN_HEADER, type Events, type Refusal } from "../../../core/protocol/server.ts";
import { withStorage } from "./browser.ts";

/** The server refused a request. Status 0 means that it could not be reached. */
export class Refused extends Error {
  readonly status: number;
  readonly diagnostics: readonly Diagnostic[];

  constructor(status: number, { error, diagnostics = [] }: Refusal) {
    super(error);
    this.status = status;
    this.diagnostics = diagnostics;
  }
}

const given = takeToken();

/** Moves the token from the address to storage, so that it is in no bookmark or shared link, and other tabs find it. */
function takeToken(): string | null {
  const address = new URL(location.href);
  const token = address.searchParams.get("token");
  if (token === null) return null;
  address.searchParams.delete("token");
  history.replaceState(null, "", address);
  withStorage((storage) => storage.setItem("surety-token", token));
  return token;
}

function currentToken(): string {
  return withStorage((storage) => storage.getItem("surety-token")) ?? given ?? "";
}

export function hasToken(): boolean {
  return currentToken() !== "";
}

export async function ask<Answer>(
  method: "GET" | "POST" | "PUT",
  path: string,
  input: object = {},
  signal: AbortSignal | null = null,
): Promise<Answer> {
  const headers = { [TOKEN_HEADER]: currentToken(), "content-type": "application/json" };
  const [address, body] =
    method === "GET"
      ? [`${path}?${new URLSearchParams({ ...input }).toString()}`, null]
      : [path, JSON.stringify(input)];
  const response = await fetch(address, { method, headers, body, signal }).catch((error: unknown) => {
    if (signal?.aborted) throw error;
    throw new Refused(0, { error: "The server does not answer. Start surety serve again." });
  });
  const answer: unknown = await response.json();
  if (!response.ok) throw new Refused(response.status, answer as Refusal);
  return answer as Answer;
}

/** `onConnection(true)` comes after every gap, in which events may have been missed. Returns the way to stop. */
export function listen<Name extends keyof Events>(
  name: Name,
  onEvent: (event: Events[Name]) => void,
  onConnection: (connected: boolean) => void,
): () => void {
  let source: EventSource | undefined;
  // A browser allows six connections to a host, so a hidden tab closes its own.
  const connect = (): void => {
    source?.close();
    if (document.hidden) return;
    source = new EventSource("/api/events");
    source.addEventListener(name, ({ data }: MessageEvent<string>) => onEvent(JSON.parse(data) as Events[Name]));
    source.onopen = () => onConnection(true);
    source.onerror = () => onConnection(false);
  };
  connect();
  document.addEventListener("visibilitychange", connect);
  return () => {
    document.removeEventListener("visibilitychange", connect);
    source?.close();
  };
}

/** Gives a function that runs each piece of work only once the one before it has settled. */
export function oneAtATime(): <Result>(work: () => Promise<Result>) => Promise<Result> {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => undefined);
    return result;
  };
}

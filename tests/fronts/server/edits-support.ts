import type { OpenItem } from "../../../src/core/protocol/case.ts";
import type { Edit, Edited } from "../../../src/core/protocol/edits.ts";
import type { Queue } from "../../../src/core/protocol/review.ts";
import { TOKEN_HEADER, type Refusal } from "../../../src/core/protocol/server.ts";
import type { Repo } from "../../support/repo.ts";
import { serve } from "../../support/server.ts";

const running: { stop(): unknown }[] = [];

export async function stopServers() {
  await Promise.all(running.splice(0).map((server) => server.stop()));
}

/** A server on the project, called as a page would call it. */
export async function pageOn(repo: Repo) {
  const server = await serve(repo.root);
  running.push(server);
  async function call<T>(path: string, body?: unknown) {
    const headers = { [TOKEN_HEADER]: server.token, "content-type": "application/json" };
    const text = typeof body === "string" ? body : JSON.stringify(body);
    const answer = await fetch(server.origin + path, body === undefined ? {} : { method: "POST", headers, body: text });
    return { status: answer.status, ...((await answer.json()) as T & Partial<Refusal>) };
  }
  const look = (...names: string[]) =>
    Promise.all(
      names.map(async (name) => ({
        name,
        version: (await call<OpenItem>(`/api/item?name=${encodeURIComponent(name)}`)).version,
      })),
    );
  type Seen = Awaited<ReturnType<typeof look>>;
  /** Without `seen`, it looks at the items first. */
  async function edit(edit: Edit, seen?: Seen) {
    const { name, parent, child, claim } = edit as Record<string, string | undefined>;
    const names = edit.kind.startsWith("accept")
      ? []
      : [claim ?? name, parent, child].filter((one) => one !== undefined);
    return call<Edited>("/api/edit", { edit, seen: seen ?? (await look(...names)) });
  }
  async function ok(...args: Parameters<typeof edit>) {
    const answer = await edit(...args);
    if (answer.status !== 200) throw new Error(`${args[0].kind} gave ${answer.status}: ${answer.error}`);
    return answer;
  }
  const revert = ({ change }: Edited) => call<Edited>("/api/revert", { change });
  const queue = (query = "") => call<Queue>(`/api/queue${query}`);
  return { origin: server.origin, call, look, edit, ok, revert, queue };
}

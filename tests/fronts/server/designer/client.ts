import { afterAll, beforeAll } from "@jest/globals";
import type { Diagnostic } from "../../../../src/core/model/diagnostic.ts";
import { Repo } from "../../../support/repo.ts";
import { serve, type Server } from "../../../support/server.ts";

export interface Reply {
  status: number;
  results?: string[];
  warnings?: Diagnostic[];
  error?: string;
  diagnostics?: Diagnostic[];
}

/** Calls a server as the Designer's clients do: with no token. */
export function callsTo(server: () => Server) {
  return {
    text: async (path: string) => (await fetch(server().origin + path)).text(),
    post: async (route: string, body: unknown, signal: AbortSignal | null = null): Promise<Reply> => {
      const response = await fetch(`${server().origin}/api/${route}`, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
        signal,
      });
      return { status: response.status, ...((await response.json()) as object) };
    },
  };
}

/** A server for the enclosing block. */
export function designerClient() {
  let repo: Repo;
  let server: Server;
  beforeAll(async () => {
    repo = Repo.create();
    await repo.ok("init");
    server = await serve(repo.root);
  });
  afterAll(() => server.stop());
  return {
    repo: () => repo,
    server: () => server,
    ...callsTo(() => server),
  };
}

import { spawn } from "node:child_process";
import { afterAll } from "@jest/globals";
import { TOKEN_HEADER } from "../../src/core/protocol/server.ts";
import { BIN, Repo, type Run } from "./repo.ts";

export interface Answer<Body> {
  status: number;
  headers: Headers;
  /** Parsed, if it is JSON. */
  body: Body;
}

type Loose = Record<string, unknown>;
export type Server = Awaited<ReturnType<typeof serve>>;

const running = new Set<() => Promise<Run>>();
afterAll(() => Promise.all([...running].map((stop) => stop())));

/**
 * Runs the built `surety serve` on a free port. `args` follow the command and `flags` precede it.
 * A server that is still running ends with the test file.
 */
export async function serve(root: string | Repo, args: string[] = [], flags: string[] = []) {
  const repo = typeof root === "string" ? new Repo(root) : root;
  const port = args.includes("--port") ? [] : ["--port", "0"];
  const open = args.includes("--open") ? [] : ["--no-open"];
  const child = spawn(process.execPath, [BIN, ...flags, "serve", ...args, ...port, ...open], {
    cwd: repo.root,
    env: repo.env,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const run: Run = { code: null, stdout: "", stderr: "" };
  child.stderr.setEncoding("utf8").on("data", (text: string) => (run.stderr += text));
  const ended = new Promise<Run>((resolve) => child.on("close", (code) => resolve({ ...run, code })));
  const stop = (signal: NodeJS.Signals = "SIGTERM") => {
    running.delete(stop);
    child.kill(signal);
    return ended;
  };
  running.add(stop);

  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.setEncoding("utf8").on("data", (text: string) => {
      run.stdout += text;
      if (run.stdout.includes("\n")) resolve(run.stdout.trim());
    });
    void ended.then(({ code, stderr }) => reject(new Error(`surety serve exited ${code}\n${stderr}`)));
  });
  const { origin, searchParams } = new URL(url);
  const token = searchParams.get("token")!;

  async function ask<Body>(method: string, path: string, input?: unknown, given = token): Promise<Answer<Body>> {
    const response = await fetch(origin + path, {
      method,
      headers: { "content-type": "application/json", ...(given !== "" && { [TOKEN_HEADER]: given }) },
      body: input === undefined ? null : JSON.stringify(input),
      redirect: "manual",
    });
    const { status, headers } = response;
    const text = await response.text();
    return { status, headers, body: (headers.get("content-type")?.includes("json") ? JSON.parse(text) : text) as Body };
  }

  return {
    url,
    origin,
    token,
    pid: child.pid!,
    stop,
    get: <Body = Loose>(path: string) => ask<Body>("GET", path),
    /** An empty `token` sends none. */
    post: <Body = Loose>(path: string, body: unknown = {}, token?: string) => ask<Body>("POST", path, body, token),
    put: <Body = Loose>(path: string, body: unknown, token?: string) => ask<Body>("PUT", path, body, token),
  };
}

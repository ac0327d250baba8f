import { Worker } from "node:worker_threads";
import { messageOf } from "../../../core/model/diagnostic.ts";
import { errorOf, type Reply } from "../jobs/messages.ts";
import type { Service, Site } from "../route.ts";
import type { CaseView } from "./case-view.ts";
import { logLine, pack, type LogLine } from "./thread-workspace.ts";

/** What the server's thread may ask of the case's. */
type Questions = Pick<CaseView, keyof CaseView>;

export interface Question {
  readonly id: number;
  readonly name: keyof Questions;
  readonly args: readonly unknown[];
}

export type News = (Reply & { readonly id: number }) | { readonly revision: string } | LogLine;

const CLOSE_MS = 3000;

/** The case as it is on disk. A thread of its own follows it, so that the server stays free. */
export class CaseThread implements Service {
  readonly #site: Site;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #worker: Worker | undefined;
  #count = 0;
  #closed = false;

  constructor(site: Site) {
    this.#site = site;
  }

  /** Call it after a write. Once it resolves, the routes show these files, named from the root, as they are. */
  async refresh(paths: readonly string[]): Promise<void> {
    if (this.#worker) await this.ask("written", paths);
  }

  async ask<Name extends keyof Questions>(
    name: Name,
    ...args: Parameters<Questions[Name]>
  ): Promise<Awaited<ReturnType<Questions[Name]>>> {
    if (this.#closed) throw errorOf({ status: 503, message: "the server is stopping" });
    const id = this.#count++;
    const reply = await new Promise<Reply>((resolve) => {
      this.#waiting.set(id, resolve);
      (this.#worker ??= this.#start()).postMessage({ id, name, args } satisfies Question);
    });
    if ("failure" in reply) throw errorOf(reply.failure);
    return reply.output as Awaited<ReturnType<Questions[Name]>>;
  }

  async close(): Promise<void> {
    const worker = this.#worker;
    const closing = worker && this.ask("close").catch(() => undefined);
    this.#closed = true;
    const timer = setTimeout(() => void worker?.terminate(), CLOSE_MS);
    await closing;
    clearTimeout(timer);
    await worker?.terminate();
  }

  #start(): Worker {
    const { workspace } = this.#site;
    const worker = new Worker(new URL("live-worker.js", import.meta.url), { workerData: pack(workspace) });
    let cause = "it was stopped";
    worker.on("message", (news: News) => {
      if ("id" in news) {
        this.#waiting.get(news.id)?.(news);
        this.#waiting.delete(news.id);
      } else if ("revision" in news) this.#site.announce("case", news);
      else logLine(news, workspace.runtime.log);
    });
    worker.on("error", (error) => (cause = messageOf(error)));
    return worker.on("exit", () => {
      this.#worker = undefined;
      const wasIdle = this.#waiting.size === 0;
      for (const answer of this.#waiting.values()) answer({ failure: { message: `the case was not read: ${cause}` } });
      this.#waiting.clear();
      // Or the pages would go on showing a case that nothing follows. Their next question starts a new thread.
      if (wasIdle && !this.#closed) this.#site.announce("case", { revision: "" });
    });
  }
}

/** For `site.shared`. */
export function liveCase(site: Site): CaseThread {
  return new CaseThread(site);
}

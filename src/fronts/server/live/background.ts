import { fileURLToPath } from "node:url";
import type { Outcome } from "../../../case/evidence/validators/run.ts";
import type { Batch } from "../../../case/live/validators.ts";
import type { Workspace } from "../../../case/project/workspace.ts";
import { messageOf } from "../../../core/model/diagnostic.ts";
import type { History } from "../../../core/protocol/report.ts";
import { runScript } from "../../../system/process/run.ts";
import { errorOf, type Reply } from "../jobs/messages.ts";
import { logLine, pack, type LogLine, type PackedWorkspace } from "./thread-workspace.ts";

export type BackgroundJob =
  { readonly kind: "validate"; readonly batch: Batch } | { readonly kind: "history"; readonly names: string[] };

interface Outputs {
  readonly validate: Map<string, Outcome>;
  readonly history: History | undefined;
}

export interface BackgroundRequest {
  readonly job: BackgroundJob;
  readonly workspace: PackedWorkspace;
}

export type BackgroundMessage = Reply | LogLine;

/**
 * Settles once the process has gone. It is a process, not a thread, since commands and plugins end with the process
 * that started them, and an ended thread could not reap them.
 */
export async function runInBackground<Kind extends BackgroundJob["kind"]>(
  job: BackgroundJob & { readonly kind: Kind },
  workspace: Workspace,
  signal = new AbortController().signal,
): Promise<Outputs[Kind]> {
  let reply = { failure: { message: "the process ended before it answered" } } as Reply;
  const onMessage = (received: unknown): "done" | "more" => {
    const message = received as BackgroundMessage;
    if ("output" in message || "failure" in message) {
      reply = message;
      return "done";
    }
    logLine(message, workspace.runtime.log);
    return "more";
  };
  const request: BackgroundRequest = { job, workspace: pack(workspace) };
  await runScript(fileURLToPath(new URL("live-background.js", import.meta.url)), request, onMessage, signal);
  if ("failure" in reply) throw errorOf(reply.failure);
  return reply.output as Outputs[Kind];
}

/** The top claims' history, worked out in the background, once for each commit. */
export class PastScores {
  readonly #workspace: Workspace;
  readonly #onFound: () => void;
  #key = "";
  #history: History | undefined;
  #stop = new AbortController();
  #ended = Promise.resolve();

  constructor(workspace: Workspace, onFound: () => void) {
    this.#workspace = workspace;
    this.#onFound = onFound;
  }

  /** Undefined until it is known. */
  of(commit: string | undefined, names: string[]): History | undefined {
    const key = JSON.stringify([commit, names.toSorted()]);
    if (key !== this.#key) {
      this.#key = key;
      this.#history = undefined;
      this.#stop.abort();
      if (commit !== undefined && names.length > 0) this.#ended = this.#find(names);
    }
    const series = this.#history?.series.toSorted((a, b) => names.indexOf(a.name) - names.indexOf(b.name)) ?? [];
    return this.#history && { ...this.#history, series };
  }

  close(): Promise<void> {
    this.#stop.abort();
    return this.#ended;
  }

  async #find(names: string[]): Promise<void> {
    const { signal } = (this.#stop = new AbortController());
    try {
      const history = await runInBackground({ kind: "history", names }, this.#workspace, signal);
      if (signal.aborted || !history) return;
      this.#history = history;
      this.#onFound();
    } catch (error) {
      if (signal.aborted) return;
      this.#key = "";
      this.#workspace.runtime.log.debug(`There is no history: ${messageOf(error)}`);
    }
  }
}

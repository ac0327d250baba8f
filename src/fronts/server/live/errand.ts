import { fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Job, Outcome } from "../../../case/evidence/validators/jobs.ts";
import type { Settings } from "../../../case/project/settings.ts";
import type { Workspace } from "../../../case/project/workspace.ts";
import type { History } from "../../../core/protocol/report.ts";
import { errorOf, type Reply } from "../jobs/messages.ts";
import { logLine, pack, type LogLine, type PackedWorkspace } from "./thread-workspace.ts";

export type Errand =
  | { readonly kind: "validate"; readonly jobs: readonly Job[]; readonly settings: Settings }
  | { readonly kind: "history"; readonly names: string[] };

interface Outputs {
  readonly validate: Map<string, Outcome>;
  readonly history: History | undefined;
}

export interface ErrandOrder {
  readonly errand: Errand;
  readonly workspace: PackedWorkspace;
}

export type ErrandMessage = Reply | LogLine;

/**
 * Settles once the process has gone. It is a process and no thread, since commands and plugins end with the process
 * that started them, and an ended thread could not reap them.
 */
export function runErrand<Kind extends Errand["kind"]>(
  errand: Errand & { readonly kind: Kind },
  workspace: Workspace,
  signal: AbortSignal,
): Promise<Outputs[Kind]> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const child = fork(fileURLToPath(new URL("live-errand.js", import.meta.url)), {
      serialization: "advanced",
      execArgv: [],
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    const stop = (): void => void child.kill("SIGKILL");
    let reply: Reply = { failure: { message: "the process ended before it answered" } };
    signal.addEventListener("abort", stop);
    child.on("message", (message: ErrandMessage) => {
      if ("output" in message || "failure" in message) {
        reply = message;
        child.disconnect();
      } else logLine(message, workspace.runtime.log);
    });
    child.on("error", reject).on("exit", () => {
      signal.removeEventListener("abort", stop);
      if ("failure" in reply) reject(errorOf(reply.failure));
      else resolve(reply.output as Outputs[Kind]);
    });
    child.send({ errand, workspace: pack(workspace) } satisfies ErrandOrder);
  });
}

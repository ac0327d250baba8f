import { fileURLToPath } from "node:url";
import type { Job, Outcome } from "../../../case/evidence/validators/jobs.ts";
import type { Settings } from "../../../case/project/settings.ts";
import type { Workspace } from "../../../case/project/workspace.ts";
import type { History } from "../../../core/protocol/report.ts";
import { runScript } from "../../../system/process/run.ts";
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
export async function runErrand<Kind extends Errand["kind"]>(
  errand: Errand & { readonly kind: Kind },
  workspace: Workspace,
  signal: AbortSignal,
): Promise<Outputs[Kind]> {
  let reply = { failure: { message: "the process ended before it answered" } } as Reply;
  const onMessage = (received: unknown): "done" | "more" => {
    const message = received as ErrandMessage;
    if ("output" in message || "failure" in message) {
      reply = message;
      return "done";
    }
    logLine(message, workspace.runtime.log);
    return "more";
  };
  const order: ErrandOrder = { errand, workspace: pack(workspace) };
  await runScript(fileURLToPath(new URL("live-errand.js", import.meta.url)), order, onMessage, signal);
  if ("failure" in reply) throw errorOf(reply.failure);
  return reply.output as Outputs[Kind];
}

// The entry of the thread that follows the case.
import { parentPort, workerData } from "node:worker_threads";
import { failureOf } from "../jobs/messages.ts";
import { CaseView } from "./case-view.ts";
import type { News, Question } from "./index.ts";
import { unpack, type LogLine, type PackedWorkspace } from "./thread-workspace.ts";

const send = (news: News): void => parentPort?.postMessage(news);
const logged = new Set<string>();

/** Every reading repeats the warnings of the last. */
function logOnce(line: LogLine): void {
  const text = JSON.stringify(line);
  if (!logged.has(text)) send(line);
  if (!("debug" in line)) logged.add(text);
}

const view = new CaseView(unpack(workerData as PackedWorkspace, logOnce), (revision) => send({ revision }));

parentPort?.on("message", ({ id, name, args }: Question) => {
  const answer = view[name].bind(view) as (...given: readonly unknown[]) => Promise<unknown>;
  answer(...args).then(
    (output) => send({ id, output }),
    (error: unknown) => send({ id, failure: failureOf(error) }),
  );
});

// Node runs signal listeners only between turns of the event loop, and drops a signal whose listener has gone by then.
// A listener therefore delays Ctrl-C until synchronous work ends, so we listen only while there is something to clean up.
import { setImmediate as nextTurn } from "node:timers/promises";
import { ignoringFailure } from "../../core/model/diagnostic.ts";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

type Cleanup = (signal: NodeJS.Signals) => void;

const handlers = new Set<{ cleanUp: Cleanup | undefined }>();

/** If a signal comes before the returned function is called, `cleanUp` runs, and then the signal has its usual effect. */
export function onInterrupt(cleanUp?: Cleanup): () => void {
  const handler = { cleanUp };
  // Ours must come first: proper-lockfile's listener ends the process only if no other is left.
  if (handlers.size === 0) for (const name of ENDING_SIGNALS) process.prependListener(name, interrupted);
  handlers.add(handler);
  return () => {
    handler.cleanUp = undefined;
    void handlePendingSignals().then(() => {
      if (handlers.delete(handler) && handlers.size === 0) stopListening();
    });
  };
}

/** Lets a signal that came during synchronous work reach its listeners. */
export async function handlePendingSignals(): Promise<void> {
  // Whatever phase the event loop is in now, it polls for signals between these two.
  await nextTurn();
  await nextTurn();
}

function interrupted(signal: NodeJS.Signals): void {
  const latestFirst = [...handlers].reverse();
  handlers.clear();
  stopListening();
  // The process must end even if one fails.
  for (const { cleanUp } of latestFirst) ignoringFailure(() => cleanUp?.(signal));
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

function stopListening(): void {
  for (const name of ENDING_SIGNALS) process.off(name, interrupted);
}

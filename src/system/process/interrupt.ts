// Node hears a signal only between turns of its loop, and drops one whose listener has gone by then. So a listener
// delays Ctrl-C for as long as a computation lasts, and there is one only while something would be left behind.
import { setImmediate as nextTurn } from "node:timers/promises";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

interface Duty {
  tidy: ((signal: NodeJS.Signals) => void) | undefined;
}

const duties = new Set<Duty>();

/** If a signal comes before the returned function is called, `tidy` runs, and then the signal has its usual effect. */
export function onInterrupt(tidy?: Duty["tidy"]): () => void {
  const duty = { tidy };
  // First, since proper-lockfile's listener ends the process only if it finds itself alone.
  if (duties.size === 0) for (const name of ENDING_SIGNALS) process.prependListener(name, interrupted);
  duties.add(duty);
  return () => {
    duty.tidy = undefined;
    void hearSignals().then(() => {
      if (duties.delete(duty) && duties.size === 0) stopListening();
    });
  };
}

/** Lets a signal that came during the last computation reach its listeners. */
export async function hearSignals(): Promise<void> {
  // The loop looks for signals between these two, wherever it stands now.
  await nextTurn();
  await nextTurn();
}

function interrupted(signal: NodeJS.Signals): void {
  const latestFirst = [...duties].reverse();
  duties.clear();
  stopListening();
  for (const { tidy } of latestFirst) {
    try {
      tidy?.(signal);
    } catch {
      // The process is to end all the same.
    }
  }
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

function stopListening(): void {
  for (const name of ENDING_SIGNALS) process.off(name, interrupted);
}

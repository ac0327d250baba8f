import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useWindowEvent } from "../ui/browser.ts";

export interface Answer<Value> {
  /** The latest value. It stays while the next is loading, and if the next fails. */
  readonly value: Value | undefined;
  readonly error: Error | undefined;
  /** The answer is to an earlier question, or there is none yet. */
  readonly waiting: boolean;
}

/**
 * Asks again whenever `question` changes. One request runs at a time, so a late answer cannot overwrite a newer
 * one, and a burst of changes costs two requests.
 */
export function useAnswer<Value>(question: string, load: () => Promise<Value>): Answer<Value> {
  const [last, setLast] = useState<{ question?: string; value?: Value | undefined; error?: Error }>({});
  const running = useRef(false);
  useLayoutEffect(() => {
    if (running.current || last.question === question) return;
    running.current = true;
    const settle = (outcome: typeof last): void => {
      running.current = false;
      setLast({ question, ...outcome });
    };
    load().then(
      (value) => settle({ value }),
      (error: unknown) => settle({ value: last.value, error: error as Error }),
    );
  }, [question, last]);
  return { value: last.value, error: last.error, waiting: last.question !== question };
}

/** Counts how often the window regains focus, to refresh what changes without an event, such as the last commit. */
export function useReturns(): number {
  const [returns, setReturns] = useState(0);
  useWindowEvent("focus", () => setReturns((before) => before + 1));
  return returns;
}

import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Alert } from "../ui/controls.tsx";

interface Props<Value> {
  /** The signal aborts when the value is no longer wanted. */
  readonly load: (signal: AbortSignal) => Promise<Value>;
  readonly show: (value: Value) => VNode;
  /** When this changes it loads again, and shows what it has meanwhile. */
  readonly again?: unknown;
}

/** Give it a `key` that names what it loads. */
export function Loading<Value>({ load, show, again }: Props<Value>): VNode {
  const [{ loaded, error }, setState] = useState<{ loaded?: { value: Value }; error?: Error }>({});
  useLayoutEffect(() => {
    const wanted = new AbortController();
    load(wanted.signal).then(
      (value) => {
        if (!wanted.signal.aborted) setState({ loaded: { value } });
      },
      (fault: unknown) => {
        if (!wanted.signal.aborted) setState((state) => ({ ...state, error: fault as Error }));
      },
    );
    return () => wanted.abort();
  }, [again]);
  return (
    <>
      {error && <Alert>{error.message}</Alert>}
      {loaded && show(loaded.value)}
      {!loaded && !error && (
        <p class="muted" aria-busy="true">
          Loading…
        </p>
      )}
    </>
  );
}

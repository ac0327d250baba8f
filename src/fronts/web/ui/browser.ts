import { useEffect, useLayoutEffect } from "preact/hooks";

/** A browser may refuse storage to a page on disk. A choice then lasts for the visit. */
export function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** Listens on the window for as long as the component is mounted. */
export function useWindowEvent<Name extends keyof WindowEventMap>(
  name: Name,
  listener: (event: WindowEventMap[Name]) => void,
): void {
  useLayoutEffect(() => {
    addEventListener(name, listener);
    return () => removeEventListener(name, listener);
  });
}

/** The browser asks before it leaves the page, if `hasUnsavedWork` says so at that moment. */
export function useLeaveWarning(hasUnsavedWork: () => boolean): void {
  useWindowEvent("beforeunload", (event) => hasUnsavedWork() && event.preventDefault());
}

export function download(name: string, content: string | Blob): void {
  const href = URL.createObjectURL(typeof content === "string" ? new Blob([content]) : content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // The browser reads it after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function downloadLines(name: string, lines: readonly string[]): void {
  download(name, lines.map((line) => `${line}\n`).join(""));
}

/** Starts `work` after a pause. When `inputs` change or the component goes, it is called off and its signal aborts. */
export function useDelayed(work: (signal: AbortSignal) => void, pauseMs: number, inputs: readonly unknown[]): void {
  useEffect(() => {
    const stop = new AbortController();
    const timer = setTimeout(() => work(stop.signal), pauseMs);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, inputs);
}

/** A handler for a form that the page deals with itself. */
export function submitting(
  act: (form: HTMLFormElement) => unknown,
): (event: Event & { currentTarget: HTMLFormElement }) => void {
  return (event) => {
    event.preventDefault();
    act(event.currentTarget);
  };
}

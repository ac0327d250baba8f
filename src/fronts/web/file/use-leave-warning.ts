import { useLayoutEffect } from "preact/hooks";

/** For work that is in no file's text, and so in no draft. */
export function useLeaveWarning(wanted: boolean): void {
  useLayoutEffect(() => {
    if (!wanted) return undefined;
    const warn = (event: Event): void => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [wanted]);
}

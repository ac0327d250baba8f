import { useLayoutEffect, useState } from "preact/hooks";

/** Too short to read anything, but longer than a double tap, or a press that was already on its way. */
const GLANCE_MS = 350;

/** Since when, on the clock of `Event.timeStamp`, the caller has been on screen. Undefined until it has. */
export function useOnScreenSince(): number | undefined {
  const [since, setSince] = useState<number>();
  useLayoutEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    // A frame's callback comes before its paint, so the second proves the first. A hidden tab gets neither.
    let frame = requestAnimationFrame(() => {
      frame = requestAnimationFrame(() => {
        timer = setTimeout(() => setSince(performance.now()), GLANCE_MS);
      });
    });
    return () => {
      cancelAnimationFrame(frame);
      clearTimeout(timer);
    };
  }, []);
  return since;
}

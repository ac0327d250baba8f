import { useEffect, useState } from "preact/hooks";
import type { GsnDrawing } from "../../../core/protocol/files.ts";
import { explain } from "../file/buffer.ts";
import { ask } from "../ui/api.ts";

export interface Drawing extends GsnDrawing {
  /** Why `views` are from an earlier text, or missing. */
  readonly fault?: string;
}

const PAUSE_MS = 200;

/** Draws after a pause in typing, and again when `turn` changes. A newer text cancels the drawing of an older one. */
export function useDrawing(path: string, text: string | undefined, turn: number): Drawing & { busy: boolean } {
  const [drawing, setDrawing] = useState<Drawing & { text?: string }>({ views: [], findings: [] });
  useEffect(() => {
    if (text === undefined) return;
    const stop = new AbortController();
    const settle = ({ views, ...rest }: Drawing): void => {
      if (stop.signal.aborted) return;
      setDrawing((last) => ({ ...rest, text, views: views.length > 0 ? views : last.views }));
    };
    const timer = setTimeout(() => {
      ask<GsnDrawing>("POST", "/api/gsn", { path, text }, stop.signal).then(
        (drawn) =>
          settle(drawn.views.length > 0 ? drawn : { ...drawn, fault: "Mend the errors listed under the text." }),
        (error: unknown) => settle({ views: [], findings: [], fault: explain(error) }),
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [path, text, turn]);
  return { ...drawing, busy: drawing.text !== text };
}

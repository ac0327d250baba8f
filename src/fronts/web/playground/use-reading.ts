import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf, problem, SuretyError, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { readFramework } from "../../../notations/argumentation/formats/index.ts";
import type { Framework } from "../../../notations/argumentation/framework.ts";

export interface Reading {
  /** From the last text without errors. */
  readonly framework?: Framework;
  readonly diagnostics: readonly Diagnostic[];
  readonly failed: boolean;
}

const PAUSE_MS = 300;

/** Reads the text after a pause in typing, or at once when `runs` changes. */
export function useReading(text: string | undefined, name: string, runs: number): Reading {
  const [reading, setReading] = useState<Reading>({ diagnostics: [], failed: false });
  const lastRun = useRef<number>(undefined);
  useEffect(() => {
    if (text === undefined) return;
    let current = true;
    const read = (): void => {
      readFramework(text, name, "yaml").then(
        ({ framework, warnings }) => {
          if (current) setReading({ framework, diagnostics: warnings, failed: false });
        },
        (error: unknown) => {
          const diagnostics =
            error instanceof SuretyError ? error.diagnostics : [problem("yaml", messageOf(error), "simplify the text")];
          if (current) setReading((last) => ({ ...last, diagnostics, failed: true }));
        },
      );
    };
    const timer = setTimeout(read, lastRun.current === runs ? PAUSE_MS : 0);
    lastRun.current = runs;
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [text, name, runs]);
  return reading;
}

import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf, problem, SuretyError, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { EXAMPLES, FIRST_EXAMPLE } from "../../../notations/argumentation/examples.ts";
import { readFramework } from "../../../notations/argumentation/formats/index.ts";
import type { Framework } from "../../../notations/argumentation/framework.ts";
import { FrameworkReport } from "../argue/report.tsx";
import { forgetStored } from "../argue/stored.ts";
import { servedPool, type Run } from "../argue/workers.ts";
import { FileBar } from "../file/file-bar.tsx";
import { TextEditor } from "../file/text-editor.tsx";
import { useFile } from "../file/use-file.ts";
import { Workbench } from "../file/workbench.tsx";
import { Button } from "../ui/controls.tsx";
import { readLink } from "./links.ts";
import { OpenedLink, ShareLink } from "./sharing.tsx";

function firstText(): string {
  const linked = readLink(location.hash);
  return linked && "text" in linked ? linked.text : FIRST_EXAMPLE.yaml;
}

export function Playground(): VNode {
  const file = useFile(useState(firstText)[0]);
  const [solver, setSolver] = useState<{ run: Run } | "missing">();
  const [runs, setRuns] = useState(0);
  /** Another framework starts with a fresh report: at its end, nothing hidden, and fitted. */
  const [opened, setOpened] = useState(0);
  const [shared, setShared] = useState<string>();
  const { framework, diagnostics, failed } = useReading(file.loaded ? file.text : undefined, file.path ?? "", runs);
  useEffect(() => {
    servedPool().then(
      (run) => setSolver({ run }),
      () => setSolver("missing"),
    );
  }, []);

  // A share link is valid only for the text that it was made from.
  useEffect(() => setShared((text) => (text === file.text ? text : undefined)), [file.text]);

  const runNow = (): void => setRuns((count) => count + 1);
  const open = (text: string): void => {
    file.replace(text);
    forgetStored("step");
    setOpened((count) => count + 1);
    runNow();
  };
  const example = EXAMPLES.find(({ yaml }) => yaml === file.text);
  const text = (
    <TextEditor label="ArgBlazer YAML" value={file.text} onChange={file.setText} diagnostics={diagnostics} />
  );
  const result =
    solver === "missing" ? (
      <p role="alert">The solver could not be loaded. Check that surety serve runs, then reload.</p>
    ) : (
      solver && framework && <FrameworkReport key={opened} framework={framework} title="Report" run={solver.run} />
    );
  const outOfDate = framework ? "Out of date: this is the last report without errors." : "No report yet.";
  return (
    <>
      <FileBar file={file} suggestedName="framework.yaml" onRun={runNow}>
        <select
          aria-label="Examples"
          disabled={!file.loaded}
          value={example?.key ?? ""}
          onChange={({ currentTarget }) => {
            const chosen = EXAMPLES.find(({ key }) => key === currentTarget.value);
            if (chosen) open(chosen.yaml);
          }}
        >
          <option value="" hidden>
            Examples
          </option>
          {EXAMPLES.map(({ key, title }) => (
            <option value={key}>{title}</option>
          ))}
        </select>
        <Button label="Share" disabled={!file.loaded} onClick={() => setShared(file.text)} />
      </FileBar>
      <OpenedLink file={file} onOpen={open} />
      {shared === file.text && <ShareLink key={shared} text={shared} onClose={() => setShared(undefined)} />}
      {file.loaded && (
        <Workbench
          text={text}
          result={result}
          outOfDate={failed ? `${outOfDate} Mend the errors listed under the text.` : undefined}
        />
      )}
    </>
  );
}

interface Reading {
  /** From the last text without errors. */
  readonly framework?: Framework;
  readonly diagnostics: readonly Diagnostic[];
  readonly failed: boolean;
}

const PAUSE_MS = 300;

/** Reads the text after a pause in typing, or at once when `runs` changes. */
function useReading(text: string | undefined, name: string, runs: number): Reading {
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

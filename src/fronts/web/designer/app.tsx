import type { Core } from "cytoscape";
import type { RefObject, VNode } from "preact";
import { useLayoutEffect, useReducer, useRef, useState } from "preact/hooks";
import { warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import {
  frameworkType,
  isWeighted,
  type Framework,
  type FrameworkType,
} from "../../../notations/argumentation/framework.ts";
import type { Run } from "../argue/workers.ts";
import { FileBar } from "../file/file-bar.tsx";
import { TextEditor } from "../file/text-editor.tsx";
import { useFile } from "../file/use-file.ts";
import { useWindowEvent } from "../ui/browser.ts";
import { Button } from "../ui/controls.tsx";
import { Drawing } from "./drawing.tsx";
import type { Colouring } from "./elements.ts";
import { Form, Problems } from "./forms.tsx";
import { advance, NO_HISTORY, type Editable, type Step } from "./history.ts";
import { Labellings } from "./labellings.tsx";
import { ProjectBar } from "./project-bar.tsx";
import { Strengths } from "./strengths.tsx";
import { TextPane } from "./text-pane.tsx";
import { useDesignFile, type DesignFile } from "./use-design-file.ts";

const TYPES: Record<FrameworkType, string> = {
  AF: "Attacks only",
  BAF: "Bipolar: attacks and supports",
  WAF: "Weighted attacks",
  WBAF: "Weighted attacks and supports",
  QBAF: "Weighted arguments",
  WQBAF: "Weighted arguments and edges",
};

const REWRITTEN = warning(
  "rewritten",
  "This edit of the graph replaced text that you had not redrawn.",
  "Undo brings the text back. Redraw it, then edit the graph.",
);

interface Question {
  readonly path: string;
  readonly lost: readonly string[];
  readonly answer: (agreed: boolean) => void;
}

export function Designer({ run }: { readonly run: Run }): VNode {
  const [history, dispatch] = useReducer(advance, NO_HISTORY);
  const [notice, setNotice] = useState<{ problems: readonly Diagnostic[]; heading: string | undefined }>();
  const [question, setQuestion] = useState<Question>();
  const core = useRef<Core>(null);
  const design = history.present;
  const notify = (problems: readonly Diagnostic[], heading?: string): void =>
    setNotice(problems.length > 0 ? { problems, heading } : undefined);
  const confirmLoss = (path: string, lost: readonly string[]): Promise<boolean> =>
    new Promise((answer) => setQuestion({ path, lost, answer }));
  const stored = useDesignFile(useFile(), { design, dispatch, notify, confirmLoss });
  const { file, format, ready, lost, repair } = stored;

  return (
    <div class="designer">
      <FileBar file={file} suggestedName="framework.json" />
      <main>
        <h1>Framework editor</h1>
        {repair && <Repair {...stored} {...repair} />}
        {ready && !repair && (
          <>
            <ProjectBar history={history} dispatch={dispatch} notify={notify} core={core} path={file.path} />
            {notice && (
              <div class="file-notice warn notice">
                <div>
                  {notice.heading !== undefined && <strong>{notice.heading}</strong>}
                  <Problems problems={notice.problems} />
                </div>
                <Button label="Dismiss" onClick={() => setNotice(undefined)} />
              </div>
            )}
            <Panes design={design} dispatch={dispatch} core={core} run={run} onRewritten={() => notify([REWRITTEN])} />
            <p class={lost.length > 0 ? "holds warn" : "holds"} role="status">
              {lost.length > 0 && `Saving leaves out ${lost.join(", ")}. `}
              {format === "json"
                ? "A JSON project keeps notes and positions."
                : "Positions and the layout are kept only in a .json file."}
            </p>
          </>
        )}
      </main>
      {question && (
        <Form
          title={`Save ${question.path}?`}
          action="Save without them"
          onSubmit={() => question.answer(true)}
          onClose={() => {
            question.answer(false);
            setQuestion(undefined);
          }}
        >
          <p>Saving leaves out:</p>
          <ul>
            {question.lost.map((phrase) => (
              <li key={phrase}>{phrase}</li>
            ))}
          </ul>
        </Form>
      )}
    </div>
  );
}

function Repair({ file, format, problems, end }: DesignFile & NonNullable<DesignFile["repair"]>): VNode {
  const mended = problems.length === 0;
  return (
    <>
      <div class={mended ? "file-notice good" : "file-notice bad"}>
        <p role="alert">
          {mended ? "The text can be read now." : "This file cannot be read as a framework. Correct its text here."}
        </p>
        <Button label={mended ? "Draw it" : "Start an empty framework instead"} onClick={end} />
      </div>
      <TextEditor
        label="The file's text"
        comment={format === "designer" ? "%" : "#"}
        value={file.text}
        onChange={file.setText}
        diagnostics={problems}
      />
    </>
  );
}

function Panes(props: Editable & { core: RefObject<Core | null>; run: Run; onRewritten: () => void }): VNode {
  const { design, dispatch, core, run, onRewritten } = props;
  const { content } = design;
  const undrawn = design.text !== design.drawn;
  const draw = (step: Step): void => {
    if (undrawn && (step.kind === "edit" || step.kind === "replace")) onRewritten();
    dispatch(step);
  };
  const [shown, setShown] = useState<{ content: Framework; colouring: Colouring | undefined }>();
  useLayoutEffect(() => setShown(undefined), [content]);
  useUndoKeys(dispatch);
  const colouring = shown?.content === content ? shown.colouring : undefined;
  const type = frameworkType(content);
  const Panel = isWeighted(type) ? Strengths : Labellings;
  return (
    <div class="panes">
      <TextPane design={design} dispatch={dispatch} />
      <Drawing design={design} dispatch={draw} colouring={colouring} core={core} />
      <div class="results">
        <p class="type">
          <strong class="badge">{type}</strong> {TYPES[type]}
        </p>
        {undrawn && (
          <p class="file-notice warn" role="status">
            Results are for the graph, without your changes to the text. Redraw to include them.
          </p>
        )}
        <Panel
          framework={content}
          run={run}
          colouring={colouring}
          onColouring={(next) => setShown({ content, colouring: next })}
        />
      </div>
    </div>
  );
}

/** Ignored inside fields and dialogs, which have their own undo. */
function useUndoKeys(dispatch: (step: Step) => void): void {
  useWindowEvent("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
    if (event.target instanceof Element && event.target.closest("input, textarea, dialog")) return;
    event.preventDefault();
    dispatch({ kind: key === "y" || event.shiftKey ? "redo" : "undo" });
  });
}

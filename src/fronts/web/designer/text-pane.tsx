import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { diagnosticsOf, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { withStatements } from "../../../notations/argumentation/edit.ts";
import { TextEditor } from "../file/text-editor.tsx";
import { Button } from "../ui/controls.tsx";
import type { Design, Editable } from "./history.ts";
import { placed } from "./layouts.ts";

export function TextPane({ design, dispatch }: Editable): VNode {
  const { framework, text, drawn } = design;
  const [refused, setRefused] = useState<{ drawn: Design["content"]; problems: readonly Diagnostic[] }>();
  const redraw = (): void => {
    try {
      dispatch({ kind: "replace", framework: placed(withStatements(framework, text, "text")), text });
      setRefused(undefined);
    } catch (error) {
      setRefused({ drawn: design.content, problems: diagnosticsOf(error) });
    }
  };
  return (
    <section
      class="statements"
      aria-label="Text"
      onKeyDown={(event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && redraw()}
    >
      <div class="row tools">
        <h2>Text</h2>
        {text !== drawn && <span class="badge warn">Not drawn</span>}
        <Button
          label="Redraw"
          class={text === drawn ? "apart" : "apart primary"}
          title="Ctrl/Cmd+Enter"
          onClick={redraw}
        />
      </div>
      <TextEditor
        label="Statements"
        comment="%"
        value={text}
        onChange={(typed) => dispatch({ kind: "type", text: typed, time: performance.now() })}
        // The errors stay visible while the user corrects them.
        diagnostics={text !== drawn && refused?.drawn === design.content ? refused.problems : []}
        history={{ undo: () => dispatch({ kind: "undo" }), redo: () => dispatch({ kind: "redo" }) }}
      />
      <p class="syntax muted">
        <code>arg(a).</code> <code>att(a,b).</code> <code>support(a,b).</code> A weight goes last:{" "}
        <code>arg(a,0.5).</code>
      </p>
    </section>
  );
}

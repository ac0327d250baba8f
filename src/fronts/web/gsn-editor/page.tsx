import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { FileBar } from "../file/file-bar.tsx";
import { TextEditor } from "../file/text-editor.tsx";
import { useFile } from "../file/use-file.ts";
import { Workbench } from "../file/workbench.tsx";
import { Select } from "../ui/controls.tsx";
import { Diagram } from "./diagram.tsx";
import { useDrawing } from "./use-drawing.ts";

const NEW_NAME = "new.gsn.yaml";
const STARTER = `module:
  name: Main

G1:
  text: The system is safe to use
  supportedBy: [S1]
  inContextOf: [C1]

C1:
  text: Where and by whom it is used

S1:
  text: Argue over each hazard
  supportedBy: [G2, G3]

G2:
  text: The first hazard is controlled
  supportedBy: [Sn1]

G3:
  text: The second hazard is controlled
  undeveloped: true

Sn1:
  text: Test report
`;

export function GsnEditor(): VNode {
  const file = useFile(STARTER);
  const path = file.path ?? NEW_NAME;
  const { views, findings, fault, busy } = useDrawing(path, file.loaded ? file.text : undefined, file.diskChanges);
  const [chosen, setChosen] = useState<string>();
  const view = views.find(({ name }) => name === chosen) ?? views[0];

  const text = (
    <TextEditor label="GSN YAML" value={file.text} onChange={file.setText} diagnostics={findings} path={path} />
  );
  const result = (
    <main class="panel">
      <div class="toolbar">
        <h2>Diagram</h2>
        <span class="muted">{busy ? "Drawing…" : fault === undefined && findings.length === 0 && "No findings"}</span>
        {views.length > 1 && (
          <Select aria-label="View" options={views.map(({ name }) => name)} value={view?.name} onChange={setChosen} />
        )}
      </div>
      {view && <Diagram key={views.indexOf(view)} svg={view.svg} busy={busy} />}
    </main>
  );
  const outOfDate =
    fault && `${view ? "Out of date: this is the last diagram without errors." : "Not drawn."} ${fault}`;
  return (
    <>
      <FileBar file={file} suggestedName={NEW_NAME} />
      {file.loaded && <Workbench text={text} result={result} outOfDate={outOfDate} />}
    </>
  );
}

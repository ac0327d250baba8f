import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { GsnDrawing } from "../../../core/protocol/files.ts";
import { Canvas } from "../argue/canvas.tsx";
import { explain } from "../file/buffer.ts";
import { FileBar } from "../file/file-bar.tsx";
import { TextEditor } from "../file/text-editor.tsx";
import { useFile } from "../file/use-file.ts";
import { Workbench } from "../file/workbench.tsx";
import { ask } from "../ui/api.ts";
import { useDelayed } from "../ui/browser.ts";
import { Select } from "../ui/controls.tsx";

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
      <div class="toolbar flow">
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

interface Drawing extends GsnDrawing {
  /** Why `views` are from an earlier text, or missing. */
  readonly fault?: string;
}

const PAUSE_MS = 200;

/** Draws after a pause in typing, and again when `turn` changes. A newer text cancels the drawing of an older one. */
function useDrawing(path: string, text: string | undefined, turn: number): Drawing & { busy: boolean } {
  const [drawing, setDrawing] = useState<Drawing & { text?: string }>({ views: [], findings: [] });
  const draw = (signal: AbortSignal): void => {
    if (text === undefined) return;
    const settle = ({ views, ...rest }: Drawing): void => {
      if (!signal.aborted) setDrawing((last) => ({ ...rest, text, views: views.length > 0 ? views : last.views }));
    };
    ask<GsnDrawing>("POST", "/api/gsn", { path, text }, signal).then(
      (drawn) => settle(drawn.views.length > 0 ? drawn : { ...drawn, fault: "Mend the errors listed under the text." }),
      (error: unknown) => settle({ views: [], findings: [], fault: explain(error) }),
    );
  };
  useDelayed(draw, PAUSE_MS, [path, text, turn]);
  return { ...drawing, busy: drawing.text !== text };
}

/** Shows an SVG as an image, in which the browser runs no script, follows no link and fetches nothing. */
function Diagram({ svg, busy }: { readonly svg: string; readonly busy: boolean }): VNode {
  const [shown, setShown] = useState<{ svg: string; url: string; size: string }>();
  useEffect(() => {
    const url = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    const image = new Image();
    // The last picture stays until this one has loaded, so that typing does not flicker.
    image.onload = image.onerror = () => {
      image.onload = image.onerror = null;
      const [, width = "0", height = "0"] = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg) ?? [];
      setShown({ svg, url, size: `width="${width}" height="${height}"` });
    };
    image.src = url;
    return () => {
      if (image.onload) URL.revokeObjectURL(url);
      image.onload = image.onerror = null;
    };
  }, [svg]);
  useEffect(() => shown && (() => URL.revokeObjectURL(shown.url)), [shown]);
  const frame = shown
    ? `<svg role="img" aria-label="GSN diagram" ${shown.size}><image href="${shown.url}" ${shown.size}/></svg>`
    : "";
  return <Canvas svg={frame} busy={busy || shown?.svg !== svg} />;
}

import type { Core } from "cytoscape";
import type { RefObject, VNode } from "preact";
import { useRef } from "preact/hooks";
import { diagnosticsOf, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { EMPTY_FRAMEWORK } from "../../../notations/argumentation/edit.ts";
import { writeFramework, type Format } from "../../../notations/argumentation/formats/index.ts";
import { download } from "../ui/browser.ts";
import { Button } from "../ui/controls.tsx";
import { lostIn, open } from "./design-text.ts";
import type { History, Step } from "./history.ts";

interface Props {
  readonly history: History;
  readonly dispatch: (step: Step) => void;
  readonly notify: (problems: readonly Diagnostic[], heading?: string) => void;
  readonly core: RefObject<Core | null>;
  readonly path: string | undefined;
}

/** Browsers refuse a larger canvas. */
const MOST_PIXELS = 8000;

export function ProjectBar({ history: { past, present, future }, dispatch, notify, core, path }: Props): VNode {
  const { framework } = present;
  const picker = useRef<HTMLInputElement>(null);
  const stem = framework.name?.trim() ?? path?.replace(/^.*\/|\.\w+$/g, "") ?? "framework";
  const empty = framework.arguments.length === 0;

  async function importFile(file: File): Promise<void> {
    try {
      const { warnings, ...opened } = await open(await file.text(), file.name);
      dispatch({ kind: "replace", ...opened });
      notify(warnings);
    } catch (error) {
      notify(diagnosticsOf(error), `${file.name} was not imported.`);
    }
  }
  async function exportAs(format: Format, name: string): Promise<void> {
    download(name, (await writeFramework(framework, format)).text);
    const lost = await lostIn(format, present);
    const message = `${name} leaves out ${lost.join(", ")}.`;
    notify(lost.length === 0 ? [] : [warning("lost-in-conversion", message, "The editor still holds everything.")]);
  }
  function exportPicture(cy: Core): void {
    const { w, h } = cy.elements().removeClass("current").boundingBox();
    const scale = Math.min(2, MOST_PIXELS / Math.max(w, h));
    download(`${stem}.png`, cy.png({ output: "blob", full: true, bg: "#ffffff", scale }));
  }

  return (
    <div class="row project">
      <label class="inline">
        Project name
        <input
          value={framework.name ?? ""}
          autocomplete="off"
          onInput={({ currentTarget }) =>
            dispatch({ kind: "name", text: currentTarget.value, time: performance.now() })
          }
        />
      </label>
      <Button label="New project" onClick={() => dispatch({ kind: "replace", framework: EMPTY_FRAMEWORK })} />
      <Button label="Import…" onClick={() => picker.current?.click()} />
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ currentTarget: input }) => {
          const file = input.files?.[0];
          // Emptied, so that the same file can be chosen again.
          if (file) void importFile(file).finally(() => (input.value = ""));
        }}
      />
      <Button label="Export text" disabled={empty} onClick={() => void exportAs("designer", `${stem}.apx`)} />
      <Button label="Export JSON" disabled={empty} onClick={() => void exportAs("json", `${stem}.json`)} />
      <Button label="Export PNG" disabled={empty} onClick={() => core.current && exportPicture(core.current)} />
      <Button
        label="Undo"
        class="apart"
        title="Ctrl/Cmd+Z"
        disabled={past.length === 0}
        onClick={() => dispatch({ kind: "undo" })}
      />
      <Button
        label="Redo"
        title="Ctrl/Cmd+Shift+Z"
        disabled={future.length === 0}
        onClick={() => dispatch({ kind: "redo" })}
      />
    </div>
  );
}

import { diffLines } from "diff";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { OpenFile } from "../../../core/protocol/files.ts";
import { useWindowEvent } from "../ui/browser.ts";
import { Button, ThemeChoice } from "../ui/controls.tsx";
import { SaveAs } from "./save-as.tsx";
import type { EditedFile } from "./use-file.ts";
import "./file.css";

interface Props {
  readonly file: EditedFile;
  /** What "Save as" suggests for a new file. */
  readonly suggestedName?: string;
  /** Called on Ctrl/Cmd+S, which also saves a file that has a name. With it, the key never asks for a name. */
  readonly onRun?: () => void;
  /** The page's own controls. */
  readonly children?: ComponentChildren;
}

const PAGES = { "/": "Case", "/framework": "Framework", "/playground": "Playground", "/gsn": "GSN" };

function stateOf({ path, loaded, dirty, conflict, base, error }: EditedFile): [words: string, tone: string] {
  if (!loaded) return error === undefined ? ["Loading", ""] : ["Not open", "bad"];
  if (conflict) return ["Conflict", "bad"];
  if (dirty) return ["Unsaved changes", "warn"];
  return path === undefined || base.version === null ? ["Not on disk", ""] : ["Saved", "good"];
}

/** The head of a file's page, with the notices about that file. It takes Ctrl/Cmd+S. */
export function FileBar({ file, suggestedName = "", onRun, children }: Props): VNode {
  const [naming, setNaming] = useState(false);
  const name = file.path ?? "Untitled";
  const [state, tone] = stateOf(file);
  const save = (): void => (file.path === undefined ? setNaming(true) : void file.save());

  useLayoutEffect(() => {
    document.title = `${file.dirty ? "• " : ""}${name} · Surety`;
  });
  useWindowEvent("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== "s") return;
    event.preventDefault();
    onRun?.();
    if (file.path !== undefined || !onRun) save();
  });

  return (
    <header class="file-head">
      <div class="file-bar flow">
        <strong class="file-name">{name}</strong>
        <span class={`badge file-state ${tone}`} role="status">
          {state}
        </span>
        <Button label="Save" title="Ctrl/Cmd+S" disabled={!file.loaded} onClick={save} />
        {file.path !== undefined && <Button label="Save as…" disabled={!file.loaded} onClick={() => setNaming(true)} />}
        {children}
        <nav aria-label="Editors">
          {Object.entries(PAGES).map(([address, title]) => {
            const here = address === location.pathname;
            return (
              <a href={here ? address + location.search : address} aria-current={here ? "page" : undefined}>
                {title}
              </a>
            );
          })}
        </nav>
        <ThemeChoice />
      </div>
      {!file.connected && (
        <p class="file-notice warn" role="alert">
          The server does not answer. To save, keep this page open, run{" "}
          <code>
            surety serve {file.path} --port {location.port}
          </code>{" "}
          and open the address that it prints in another tab.
        </p>
      )}
      {file.error !== undefined && (
        <p class="file-notice bad" role="alert">
          {file.error}
        </p>
      )}
      {file.conflict && <Conflict file={file} disk={file.conflict} />}
      {file.drafts.map((draft) => (
        <div key={draft.key} class="file-notice file-draft warn">
          <p>Unsaved text from {new Date(draft.time).toLocaleString()} was kept.</p>
          <Button label="Restore" onClick={() => file.restore(draft)} />
          <Button label="Discard" onClick={() => file.discard(draft)} />
        </div>
      ))}
      {naming && (
        <SaveAs suggestion={file.path ?? suggestedName} saveAs={file.saveAs} onClose={() => setNaming(false)} />
      )}
    </header>
  );
}

/** Past this many changed lines the two versions are shown without marks. */
const MOST_EDITS = 1000;

/** Shows both versions. It is not a dialog, so that the user can merge by hand while looking at it. */
function Conflict({ file, disk }: { readonly file: EditedFile; readonly disk: OpenFile }): VNode {
  const parts = useMemo(() => diffLines(disk.text, file.text, { maxEditLength: MOST_EDITS }), [disk, file.text]);
  const side = (title: string, text: string, without: "added" | "removed"): VNode => (
    <div>
      <h3>{title}</h3>
      <pre tabIndex={0} role="group" aria-label={title}>
        {parts
          ?.filter((part) => !part[without])
          .map(({ added, removed, value }) => (added || removed ? <mark ref={reveal}>{value}</mark> : value)) ?? text}
      </pre>
    </div>
  );
  const deleted = disk.version === null;
  return (
    <section class="file-notice file-conflict bad" aria-label="Conflict">
      <p role="alert">
        <strong>{deleted ? "The file was deleted on disk." : "The file changed on disk."}</strong> Your version is not
        saved. Choose one, or first copy what you need into yours.
      </p>
      <Button label={deleted ? "Save mine again" : "Save mine over it"} onClick={() => void file.keepMine()} />
      {!deleted && <Button label="Use the one on disk" onClick={file.takeTheirs} />}
      <div class="file-versions">
        {side("On disk", disk.text, "added")}
        {side("Yours", file.text, "removed")}
      </div>
    </section>
  );
}

/** Scrolls a version to its first difference. */
function reveal(mark: HTMLElement | null): void {
  const version = mark?.parentElement;
  if (mark && version?.querySelector("mark") === mark) version.scrollTop = mark.offsetTop - 40;
}

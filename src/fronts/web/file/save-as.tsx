import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Refused } from "../ui/api.ts";
import { submitting } from "../ui/browser.ts";
import { Button } from "../ui/controls.tsx";
import { explain } from "./buffer.ts";

interface Props {
  readonly suggestion: string;
  readonly saveAs: (path: string) => Promise<void>;
  readonly onClose: () => void;
}

export function SaveAs({ suggestion, saveAs, onClose }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [path, setPath] = useState(suggestion);
  const [error, setError] = useState<string>();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();
  const refuse = (reason: unknown): void =>
    setError(
      reason instanceof Refused && reason.status === 409 ? `${path} exists. Choose another name.` : explain(reason),
    );
  return (
    <dialog ref={dialog} class="file-dialog" aria-label="Save as" onClose={onClose}>
      <form onSubmit={submitting(() => saveAs(path.trim()).then(close, refuse))}>
        <h2>Save as</h2>
        <label>
          Path in the project
          <input required value={path} onInput={(event) => setPath(event.currentTarget.value)} />
        </label>
        {error !== undefined && <p role="alert">{error}</p>}
        <footer>
          <Button label="Cancel" onClick={close} />
          <button type="submit">Save</button>
        </footer>
      </form>
    </dialog>
  );
}

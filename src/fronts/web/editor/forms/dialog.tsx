import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { submitting, useLeaveWarning } from "../../ui/browser.ts";
import { Button } from "../../ui/controls.tsx";
import { useSession } from "../session.ts";

interface Props {
  readonly title: string;
  readonly isWide: boolean;
  readonly submit: VNode;
  readonly onSubmit: () => void;
  readonly children: ComponentChildren;
}

/** A modal form that asks before discarding input. */
export function FormDialog({ title, isWide, submit, onSubmit, children }: Props): VNode {
  const { showForm } = useSession();
  const close = (): void => showForm(undefined);
  const dialog = useRef<HTMLDialogElement>(null);
  const keep = useRef<HTMLButtonElement>(null);
  const isDirty = useRef(false);
  const [isAsking, setAsking] = useState(false);
  const focusField = (): void =>
    dialog.current?.querySelector<HTMLElement>("textarea, input, select, [type=submit]")?.focus();
  useLayoutEffect(() => {
    const [element, opener] = [dialog.current, document.activeElement];
    element?.showModal();
    focusField();
    return () => {
      element?.close();
      if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    };
  }, []);
  useLeaveWarning(() => isDirty.current);
  useLayoutEffect(() => keep.current?.focus(), [isAsking]);
  const resume = (): void => {
    setAsking(false);
    focusField();
  };
  const leave = (event: Event): void => {
    event.preventDefault();
    if (!isDirty.current) close();
    else if (isAsking) resume();
    else setAsking(true);
  };
  return (
    <dialog
      ref={dialog}
      class={`editor-form ${isWide ? "editor-wide" : ""}`}
      aria-labelledby="editor-form-title"
      onCancel={leave}
      onKeyDown={(event) => {
        // A browser lets a page refuse only the first of several requests to close.
        if (event.key === "Escape" && !event.isComposing) leave(event);
        if (event.key === "Enter" && (event.ctrlKey || event.metaKey))
          event.currentTarget.querySelector("form")?.requestSubmit();
      }}
      onClose={({ currentTarget }) => {
        if (currentTarget.isConnected && !currentTarget.open) currentTarget.showModal();
      }}
    >
      <form
        onInput={() => (isDirty.current = true)}
        onSubmit={submitting(() => {
          setAsking(false);
          onSubmit();
        })}
      >
        <h2 id="editor-form-title">{title}</h2>
        {children}
        {isAsking ? (
          <footer class="flow" key="ask">
            <b role="alert">Your input is not saved.</b>
            <Button label="Discard it" class="danger" onClick={close} />
            <button type="button" class="primary" ref={keep} onClick={resume}>
              Keep editing
            </button>
          </footer>
        ) : (
          <footer class="flow" key="submit">
            <Button label="Cancel" onClick={leave} />
            {submit}
          </footer>
        )}
      </form>
    </dialog>
  );
}

import type { VNode } from "preact";
import { useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Diagnostic, Place } from "../../../core/model/diagnostic.ts";
import { Button } from "../ui/controls.tsx";
import { Findings } from "./findings.tsx";
import { endOfChange, indent, newLine, offsetOf, outdent, toggleComment, type Selected } from "./text-edits.ts";
import { TextHistory } from "./text-history.ts";
import "./text-editor.css";

interface Props {
  readonly label: string;
  /** A change from outside is one step of the history, so mount the editor once the text has loaded. */
  readonly value: string;
  readonly onChange: (text: string) => void;
  /** Marked in the text and listed under it. */
  readonly diagnostics?: readonly Diagnostic[];
  /** If given, diagnostics in other files are listed but not marked. */
  readonly path?: string;
  /** What starts a comment, for Ctrl/Cmd+/. */
  readonly comment?: string;
  /** For a page whose undo history covers more than the text. It replaces the editor's own history and buttons. */
  readonly history?: { readonly undo: () => void; readonly redo: () => void };
}

/** As in text-editor.css. */
const LINE_PIXELS = 20;
const TYPING = new Set(["insertText", "insertCompositionText", "deleteContentBackward", "deleteContentForward"]);

export function TextEditor({ label, value, onChange, diagnostics = [], path, comment = "#", history }: Props): VNode {
  const area = useRef<HTMLTextAreaElement>(null);
  const [own] = useState(() => new TextHistory(value));
  const [scrolled, setScrolled] = useState(0);
  /** Tab indents only after the user has started editing, and not after Escape, so that it can still move the focus. */
  const takesTab = useRef(false);
  const hint = useId();
  useMemo(() => own.record(value), [own, value]);

  useLayoutEffect(() => {
    const element = area.current;
    if (!element || element.value === value) return;
    const { selectionStart, selectionEnd, scrollTop } = element;
    element.value = value;
    element.setSelectionRange(selectionStart, selectionEnd);
    element.scrollTop = scrollTop;
  });

  function select(element: HTMLTextAreaElement, start: number, end = start): void {
    element.setSelectionRange(start, end);
    const top = (element.value.slice(0, start).split("\n").length - 1) * LINE_PIXELS;
    const { scrollTop, clientHeight } = element;
    if (top < scrollTop || top + 2 * LINE_PIXELS > scrollTop + clientHeight) element.scrollTop = top - clientHeight / 2;
  }
  function apply(edit: (selected: Selected) => Selected): void {
    const element = area.current;
    if (!element) return;
    const { text, start, end } = edit({
      text: element.value,
      start: element.selectionStart,
      end: element.selectionEnd,
    });
    element.value = text;
    select(element, start, end);
    own.record(text);
    onChange(text);
  }
  function travel(way: "undo" | "redo"): void {
    if (history) history[way]();
    else if (way === "undo" ? own.canUndo : own.canRedo) {
      apply((before) => {
        const text = own[way]();
        const caret = endOfChange(before.text, text);
        return { text, start: caret, end: caret };
      });
    }
  }
  function actionOf({ key, ctrlKey, metaKey, shiftKey, altKey, isComposing }: KeyboardEvent): (() => void) | undefined {
    if (altKey || isComposing) return undefined;
    if (ctrlKey || metaKey) {
      if (key === "/") return () => apply((selected) => toggleComment(selected, comment));
      if (key.toLowerCase() === "z") return () => travel(shiftKey ? "redo" : "undo");
      return key === "y" ? () => travel("redo") : undefined;
    }
    if (key === "Tab" && takesTab.current) return () => apply(shiftKey ? outdent : indent);
    return key === "Enter" ? () => apply(newLine) : undefined;
  }
  function goTo({ line = 1, column }: Place): void {
    if (!area.current) return;
    area.current.focus();
    select(area.current, offsetOf(value, line, column));
  }

  const isHere = (at: Place): boolean => path === undefined || at.file === path;
  const numbers = useMemo(() => Array.from(value.split("\n"), (_, at) => at + 1).join("\n"), [value]);
  // Errors come last, so that on a line with both, the error's mark shows.
  const marks = new Map(
    ["warning", "error"].flatMap((wanted) =>
      diagnostics.flatMap(({ at, severity }) =>
        severity === wanted && at?.line !== undefined && isHere(at) ? [[at.line, severity] as const] : [],
      ),
    ),
  );
  const shift = { transform: `translateY(${-scrolled}px)` };
  return (
    <div class="text-editor">
      <div class="text-sheet">
        <div class="text-marks" aria-hidden="true" style={shift}>
          {[...marks].map(([line, severity]) => (
            <div class={severity === "error" ? "bad" : "warn"} style={{ top: `${(line - 1) * LINE_PIXELS}px` }} />
          ))}
        </div>
        <div class="text-numbers" aria-hidden="true" style={shift}>
          {numbers}
        </div>
        <textarea
          ref={area}
          aria-label={label}
          aria-describedby={hint}
          aria-invalid={diagnostics.some(({ severity }) => severity === "error")}
          wrap="off"
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
          onPointerDown={() => (takesTab.current = true)}
          onBlur={() => (takesTab.current = false)}
          onInput={(event) => {
            const text = event.currentTarget.value;
            own.record(text, TYPING.has(event.inputType) ? event.timeStamp : undefined);
            onChange(text);
          }}
          onBeforeInput={(event) => {
            // From the browser's menus.
            if (!event.inputType.startsWith("history")) return;
            event.preventDefault();
            travel(event.inputType === "historyUndo" ? "undo" : "redo");
          }}
          onKeyDown={(event) => {
            if (event.key !== "Tab" && event.key !== "Shift") takesTab.current = event.key !== "Escape";
            const action = actionOf(event);
            if (!action) return;
            event.preventDefault();
            event.stopPropagation();
            action();
          }}
        />
      </div>
      {diagnostics.length > 0 && <Findings diagnostics={diagnostics} isHere={isHere} onGo={goTo} />}
      <div class="text-foot flow">
        {!history && (
          <>
            <Button label="Undo" title="Ctrl/Cmd+Z" disabled={!own.canUndo} onClick={() => travel("undo")} />
            <Button label="Redo" title="Ctrl/Cmd+Shift+Z" disabled={!own.canRedo} onClick={() => travel("redo")} />
          </>
        )}
        <span id={hint} class="muted">
          Ctrl/Cmd+/ comments. Esc, then Tab, leaves.
        </span>
      </div>
    </div>
  );
}

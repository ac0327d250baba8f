// What is on every page of the editor: its tools, and what is wrong.
import type { VNode } from "preact";
import { counted } from "../report/format.ts";
import { useDelayed, useWindowEvent } from "../ui/browser.ts";
import { Alert, Button } from "../ui/controls.tsx";
import type { Commands, CommandState } from "./commands.ts";
import type { LiveState } from "./live-case.ts";
import { Diagnostics } from "./problems.tsx";

interface Props {
  readonly state: LiveState;
  readonly commandState: CommandState;
  readonly commands: Commands;
  readonly onNew: (() => void) | undefined;
}

const SHOWN_MS = 5000;
const TYPED_IN = "textarea, [contenteditable], input:not([type=range], [type=checkbox], [type=radio])";

function useUndoKeys(commands: Commands): void {
  useWindowEvent("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== "z") return;
    if (document.querySelector("dialog[open]") ?? document.activeElement?.matches(TYPED_IN)) return;
    event.preventDefault();
    if (!event.repeat) commands.revert(event.shiftKey ? "redo" : "undo");
  });
}

export function Bar({ state, commandState, commands, onNew }: Props): VNode {
  useUndoKeys(commands);
  const step = (way: "undo" | "redo", label: string, keys: string): VNode => (
    <Button
      label={label}
      disabled={commandState[way].length === 0}
      title={`${commandState[way].at(-1)?.summary ?? `Nothing to ${way}`} (${keys})`}
      onClick={() => commands.revert(way)}
    />
  );
  return (
    <section class="editor-bar" aria-label="Editor">
      <div class="editor-tools">
        {onNew && <Button label="New claim" onClick={onNew} />}
        {step("undo", "Undo", "Ctrl+Z")}
        {step("redo", "Redo", "Ctrl+Shift+Z")}
        <Validators state={state} commands={commands} />
        <nav aria-label="Other editors">
          <a href="/framework">Framework editor</a>
          <a href="/playground">Playground</a>
          <a href="/gsn">GSN editor</a>
        </nav>
      </div>
      <Banners state={state} lacksToken={commandState.lacksToken} />
      <Toast message={commandState.message} dismiss={commands.dismiss} />
    </section>
  );
}

function Validators({ state: { update }, commands }: Pick<Props, "state" | "commands">): VNode | null {
  if (!update) return null;
  const { running, due } = update.validators;
  if (!running && due === 0) return null;
  return (
    <span class="editor-validators">
      <span role="status">
        {running
          ? "Validators are running…"
          : `Validators are due for ${counted(due, "claim")}. Until they run, the scores that rest on them are ranges.`}
      </span>
      <Button
        label={running ? "Cancel" : "Run validators"}
        onClick={() => commands.validators(running ? "cancel" : "run")}
      />
    </span>
  );
}

function Banners({ state, lacksToken }: { state: LiveState; lacksToken: boolean }): VNode {
  const { update, report, fault, isCurrent } = state;
  return (
    <>
      {fault?.status === 0 && (
        <Alert>
          <b>The server does not answer.</b> This page may be out of date, and nothing can be saved. Start{" "}
          <code>surety serve</code> again on this port, and the page will catch up.
        </Alert>
      )}
      {fault && fault.status !== 0 && (
        <div class="notice bad" role="alert">
          <b>The case could not be fetched.</b> {fault.message}
          <Diagnostics of={fault.diagnostics} said={fault.message} />
        </div>
      )}
      {update?.state === "broken" && (
        <div class="notice bad" role="alert">
          <b>{isCurrent ? "A file has a fault." : "The case cannot be read."}</b>{" "}
          {isCurrent
            ? "An item that cannot be read counts as unreviewed. It may be a defeater, so each score that it might lower is a range from 0. "
            : report && "This is how it last stood. "}
          Mend the file, and the page will catch up.
          <Diagnostics of={update.problems} />
        </div>
      )}
      {lacksToken && (
        <p class="notice warn" role="alert">
          <b>You can read, but not edit:</b> this page lacks the server's token. Open the address that{" "}
          <code>surety serve</code> printed, here or in another tab.
        </p>
      )}
    </>
  );
}

function Toast({ message, dismiss }: { message: CommandState["message"]; dismiss: () => void }): VNode {
  const stays = message?.isFault === true || Boolean(message?.diagnostics.length);
  useDelayed(() => message && !stays && dismiss(), SHOWN_MS, [message]);
  return (
    <div class="editor-toast" aria-live="polite">
      {message && (
        <div class={`notice ${message.isFault ? "bad" : stays ? "warn" : "good"}`}>
          {message.text}
          <Diagnostics of={message.diagnostics} said={message.text} />
          {stays && <Button label="Dismiss" onClick={dismiss} />}
        </div>
      )}
    </div>
  );
}

import type { VNode } from "preact";
import type { Diagnostic } from "../../../core/model/diagnostic.ts";
import type { Message } from "./commands.ts";

const MOST = 10;

export function Diagnostics({ of, said = "" }: { of: readonly Diagnostic[]; said?: string }): VNode | null {
  if (of.length === 0) return null;
  return (
    <ul class="diagnostics bare">
      {of.slice(0, MOST).map(({ at, message, nextStep }) => (
        <li>
          {at && <code>{at.line === undefined ? at.file : `${at.file}:${at.line}`} </code>}
          {!said.includes(message) && <>{message}. </>}
          {!said.includes(nextStep) && <span class="muted">Next: {nextStep}</span>}
        </li>
      ))}
      {of.length > MOST && <li>and {of.length - MOST} more</li>}
    </ul>
  );
}

export function Fault({ message: { text, diagnostics } }: { message: Message }): VNode {
  return (
    <div class="notice bad" role="alert">
      {text}
      <Diagnostics of={diagnostics} said={text} />
    </div>
  );
}

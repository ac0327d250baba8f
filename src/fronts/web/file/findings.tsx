import type { VNode } from "preact";
import { formatPlace, type Diagnostic, type Place } from "../../../core/model/diagnostic.ts";
import { Button } from "../ui/controls.tsx";

interface Props {
  readonly diagnostics: readonly Diagnostic[];
  /** Whether a place is in the text on screen. */
  readonly isHere: (at: Place) => boolean;
  readonly onGo: (at: Place) => void;
}

const MOST_LISTED = 200;

export function Findings({ diagnostics, isHere, onGo }: Props): VNode {
  return (
    <ul class="text-findings bare" aria-label="Findings" tabIndex={0}>
      {diagnostics.slice(0, MOST_LISTED).map(({ severity, message, nextStep, at }) => (
        <li>
          <span class={severity === "error" ? "badge bad" : "badge warn"}>{severity}</span>{" "}
          {at?.line !== undefined && isHere(at) ? (
            <Button label={`Line ${at.line}`} onClick={() => onGo(at)} />
          ) : (
            at && !isHere(at) && <code>{formatPlace(at)}</code>
          )}{" "}
          {message} <span class="muted">Next: {nextStep}</span>
        </li>
      ))}
      {diagnostics.length > MOST_LISTED && <li class="muted">And {diagnostics.length - MOST_LISTED} more.</li>}
    </ul>
  );
}

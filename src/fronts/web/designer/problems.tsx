import type { VNode } from "preact";
import type { Diagnostic } from "../../../core/model/diagnostic.ts";

export function Problems({ problems }: { readonly problems: readonly Diagnostic[] }): VNode | null {
  if (problems.length === 0) return null;
  return (
    <div role="alert">
      <ul class="faults">
        {problems.map(({ severity, message, nextStep, at }, index) => (
          <li key={index} class={severity === "error" ? "bad" : "warn"}>
            {at?.line !== undefined && (
              <strong>
                Line {at.line}
                {at.column !== undefined && `, column ${at.column}`}:{" "}
              </strong>
            )}
            {message.endsWith(".") ? `${message} ` : `${message}; `}
            {nextStep}
          </li>
        ))}
      </ul>
    </div>
  );
}

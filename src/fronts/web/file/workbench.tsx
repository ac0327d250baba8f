import type { ComponentChildren, VNode } from "preact";
import { Split } from "../argue/panel.tsx";
import "../argue/argue.css";
import "./workbench.css";

interface Props {
  readonly text: ComponentChildren;
  readonly result: ComponentChildren;
  /** Set if the result is out of date: the reason. */
  readonly outOfDate: string | undefined;
}

/** A text beside what is made from it. */
export function Workbench({ text, result, outOfDate }: Props): VNode {
  const first = (
    <section class="panel" aria-label="Text">
      {text}
    </section>
  );
  const second = (
    <div class={outOfDate === undefined ? "result" : "result stale"}>
      {outOfDate !== undefined && (
        <p class="file-notice warn" role="status">
          {outOfDate}
        </p>
      )}
      {result}
    </div>
  );
  return (
    <div class="workbench">
      <Split name="Text and result" direction="row" initial={33} first={first} second={second} />
    </div>
  );
}

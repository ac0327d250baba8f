import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../ui/controls.tsx";
import { faultMessage, type Message } from "./commands.ts";
import { Fault } from "./problems.tsx";

/** For a folder with no case, or a case with no claim. */
export function Welcome({ hasCase, onStart }: { hasCase: boolean; onStart: () => Promise<void> }): VNode {
  const [fault, setFault] = useState<Message>();
  const [isBusy, setBusy] = useState(false);
  const start = (): void => {
    setBusy(true);
    onStart()
      .finally(() => setBusy(false))
      .catch((error: unknown) => setFault(faultMessage(error)));
  };
  return (
    <section class="panel editor-welcome">
      <h1>{hasCase ? "This case has no claims yet" : "Start an assurance case"}</h1>
      <p>
        A case argues that something can be trusted. It is kept as plain files in this folder, beside what it argues
        for.
      </p>
      <ol>
        <li>State the top claim, such as “The pump never delivers an overdose”.</li>
        <li>Break it into sub-claims, until each can be checked.</li>
        <li>Attach evidence to those, score them, and review.</li>
      </ol>
      {fault && <Fault message={fault} />}
      <Button
        label={hasCase ? "Write the first claim" : "Start a case here"}
        class="primary"
        disabled={isBusy}
        onClick={start}
      />
    </section>
  );
}

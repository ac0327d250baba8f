import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { OpenItem } from "../../../../core/protocol/case.ts";
import { Button } from "../../ui/controls.tsx";
import { faultMessage, type Message } from "../commands.ts";
import { openItem } from "../items.ts";
import { useSession } from "../session.ts";

interface Props {
  readonly label: string;
  /** Tells a screen reader which of several such buttons this is. */
  readonly about?: string;
  readonly name: string;
  readonly other?: string;
  /** Without `other`, both arguments are the same item. */
  readonly form: (item: OpenItem, other: OpenItem) => VNode;
}

/** A button that opens a form on the items as they are now. The form keeps those versions. */
export function Opens({ label, about, name, other, form }: Props): VNode {
  const { showForm } = useSession();
  const [fault, setFault] = useState<Message>();
  const onClick = (): void => {
    setFault(undefined);
    const first = openItem(name);
    Promise.all([first, other === undefined ? first : openItem(other)]).then(
      (items) => {
        // A slow answer must not replace a form that was opened meanwhile.
        if (!document.querySelector("dialog[open]")) showForm(form(...items));
      },
      (error: unknown) => setFault(faultMessage(error)),
    );
  };
  return (
    <>
      <Button label={label} aria-label={about && `${label} ${about}`} onClick={onClick} />
      {fault && (
        <span class="notice bad" role="alert">
          {fault.text}
        </span>
      )}
    </>
  );
}

import { createContext, type VNode } from "preact";
import { useContext, useState } from "preact/hooks";
import type { OpenItem } from "../../../../core/protocol/case.ts";
import { faultMessage, type Message } from "../commands.ts";
import { openItem } from "../items.ts";

interface Forms {
  readonly open: (form: VNode) => void;
  readonly close: () => void;
}

export const FormContext = createContext<Forms | undefined>(undefined);

export function useForms(): Forms {
  const forms = useContext(FormContext);
  if (!forms) throw new Error("No editor is open.");
  return forms;
}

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
  const { open } = useForms();
  const [fault, setFault] = useState<Message>();
  const onClick = (): void => {
    setFault(undefined);
    const first = openItem(name);
    Promise.all([first, other === undefined ? first : openItem(other)]).then(
      (items) => {
        // A slow answer must not replace a form that was opened meanwhile.
        if (!document.querySelector("dialog[open]")) open(form(...items));
      },
      (error: unknown) => setFault(faultMessage(error)),
    );
  };
  return (
    <>
      <button type="button" aria-label={about && `${label} ${about}`} onClick={onClick}>
        {label}
      </button>
      {fault && (
        <span class="notice bad" role="alert">
          {fault.text}
        </span>
      )}
    </>
  );
}

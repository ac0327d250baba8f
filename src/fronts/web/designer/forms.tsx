import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { diagnosticsOf, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { LONGEST_NAME, LONGEST_NOTE } from "../../../notations/argumentation/edit.ts";
import type { Argument, Framework, TypedEdge } from "../../../notations/argumentation/framework.ts";
import { submitting, useLeaveWarning } from "../ui/browser.ts";
import { Button, Select } from "../ui/controls.tsx";

interface FormProps {
  readonly title: string;
  readonly action: string;
  /** Given the text of a field by its name. If it throws a `SuretyError`, the form stays open and shows it. */
  readonly onSubmit: (field: (name: string) => string) => void;
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

/** Enter confirms and Esc cancels. */
export function Form({ title, action, onSubmit, onClose, children }: FormProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [problems, setProblems] = useState<readonly Diagnostic[]>([]);
  const [typed, setTyped] = useState(false);
  useLeaveWarning(() => typed);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => {
    dialog.current?.close();
    onClose();
  };
  const submit = (form: HTMLFormElement): void => {
    const data = new FormData(form);
    try {
      onSubmit((name) => {
        const value = data.get(name);
        return typeof value === "string" ? value.trim() : "";
      });
      close();
    } catch (error) {
      setProblems(diagnosticsOf(error));
    }
  };
  return (
    <dialog ref={dialog} class="form" aria-label={title} onCancel={close}>
      <form
        onInput={() => setTyped(true)}
        onSubmit={submitting(submit)}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
          if (event.target instanceof HTMLButtonElement) return;
          event.preventDefault();
          event.currentTarget.requestSubmit();
        }}
      >
        <h2>{title}</h2>
        {children}
        <Problems problems={problems} />
        <div class="row end">
          <Button label="Cancel" onClick={close} />
          <button type="submit" class="primary">
            {action}
          </button>
        </div>
      </form>
    </dialog>
  );
}

const weightOf = (text: string): number | undefined => (text === "" ? undefined : Number(text));

function Weight({ weight }: { readonly weight: number | undefined }): VNode {
  return (
    <label>
      Weight, from 0 to 1
      <input
        name="weight"
        inputMode="decimal"
        autocomplete="off"
        placeholder="none"
        defaultValue={weight?.toString()}
      />
    </label>
  );
}

interface Editing<Value> {
  readonly value: Value;
  readonly isNew: boolean;
  readonly onSubmit: (value: Value) => void;
  readonly onClose: () => void;
}

export function ArgumentForm({ value, isNew, onSubmit, onClose }: Editing<Argument>): VNode {
  return (
    <Form
      title={isNew ? "New argument" : "Edit argument"}
      action={isNew ? "Add" : "Apply"}
      onClose={onClose}
      onSubmit={(field) =>
        onSubmit({ ...value, id: field("id"), weight: weightOf(field("weight")), note: field("note") || undefined })
      }
    >
      <label>
        Name
        <input name="id" required autocomplete="off" maxLength={LONGEST_NAME} defaultValue={value.id} />
      </label>
      <Weight weight={value.weight} />
      <label>
        Note, shown on hover
        <textarea name="note" rows={3} maxLength={LONGEST_NOTE} defaultValue={value.note} />
      </label>
    </Form>
  );
}

export function EdgeForm(props: Editing<TypedEdge> & { readonly framework: Framework }): VNode {
  const { framework, value, isNew, onSubmit, onClose } = props;
  const [ends, setEnds] = useState({ from: value.from, to: value.to });
  const options = framework.arguments.map(({ id }, at) => [String(at), id] as const);
  const end = (label: string, key: "from" | "to"): VNode => (
    <label>
      {label}
      <Select options={options} value={String(ends[key])} onChange={(at) => setEnds({ ...ends, [key]: Number(at) })} />
    </label>
  );
  return (
    <Form
      title={isNew ? "New edge" : "Edit edge"}
      action={isNew ? "Add" : "Apply"}
      onClose={onClose}
      onSubmit={(field) =>
        onSubmit({
          ...ends,
          type: field("type") === "support" ? "support" : "attack",
          weight: weightOf(field("weight")),
        })
      }
    >
      <div class="row" role="radiogroup" aria-label="Type">
        <label class="inline">
          <input type="radio" name="type" value="attack" defaultChecked={value.type === "attack"} /> Attack
        </label>
        <label class="inline">
          <input type="radio" name="type" value="support" defaultChecked={value.type === "support"} /> Support
        </label>
      </div>
      <div class="row fields">
        {end("Source", "from")}
        {end("Target", "to")}
      </div>
      <Weight weight={value.weight} />
    </Form>
  );
}

export function Problems({ problems }: { readonly problems: readonly Diagnostic[] }): VNode | null {
  if (problems.length === 0) return null;
  return (
    <div role="alert">
      <ul class="faults bare">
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

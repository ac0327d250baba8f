import type { VNode } from "preact";
import { useId } from "preact/hooks";
import type { OpenItem } from "../../../../core/protocol/case.ts";
import { Markdown } from "../../ui/text.tsx";

interface Value {
  readonly label: string;
  readonly value: string;
  readonly onValue: (value: string) => void;
  readonly hint?: string | undefined;
}

interface FieldProps extends Value {
  readonly optional?: boolean | undefined;
  readonly options?: Iterable<string>;
  /** Makes it a number from 0 to this. */
  readonly most?: number;
}

export function Field({ label, value, onValue, hint, optional, options, most }: FieldProps): VNode {
  const id = useId();
  const shared = { id, value, required: !optional, "aria-describedby": hint && `${id}-hint` };
  const kind =
    most === undefined
      ? ({ type: "text", autocomplete: "off", list: options && `${id}-list` } as const)
      : ({ type: "number", min: 0, max: Number.isFinite(most) ? most : undefined, step: "any" } as const);
  return (
    <div class="editor-field">
      <label for={id}>{label}</label>
      {optional && <span class="muted"> (optional)</span>}
      <input {...shared} {...kind} onInput={(event) => onValue(event.currentTarget.value)} />
      {options && (
        <datalist id={`${id}-list`}>
          {[...options].map((option) => (
            <option value={option} />
          ))}
        </datalist>
      )}
      {hint && (
        <p class="note" id={`${id}-hint`}>
          {hint}
        </p>
      )}
    </div>
  );
}

/** Markdown, with its preview. */
export function Prose({ label, value, onValue, hint }: Value): VNode {
  const id = useId();
  return (
    <div class="editor-field">
      <label for={id}>{label}</label>
      <textarea id={id} rows={4} required value={value} onInput={(event) => onValue(event.currentTarget.value)} />
      {hint && <p class="note">{hint}</p>}
      <section class="editor-preview" aria-label="Preview">
        {value.trim() === "" ? (
          <p class="muted">A preview appears here. You can use markdown.</p>
        ) : (
          <Markdown text={value} />
        )}
      </section>
    </div>
  );
}

/** The statement, in the version that the form was opened on. */
export function Statement({ role, item: { details } }: { role?: string; item: OpenItem }): VNode {
  return (
    <div class="quoted">
      {role && <span class="muted">{role} </span>}
      <span class="name">{details.name}</span>
      <Markdown text={details.text} />
    </div>
  );
}

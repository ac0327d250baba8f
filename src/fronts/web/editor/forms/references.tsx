import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { OpenItem } from "../../../../core/protocol/case.ts";
import type { Preview } from "../../../../core/protocol/edits.ts";
import type { ReportReference } from "../../../../core/protocol/report.ts";
import { Reference } from "../../report/evidence.tsx";
import { ask } from "../../ui/api.ts";
import { useDelayed } from "../../ui/browser.ts";
import { Button, Select, Tick } from "../../ui/controls.tsx";
import { faultMessage, type Message } from "../commands.ts";
import { Fault } from "../problems.tsx";
import { useSession } from "../session.ts";
import { EditForm } from "./edit-form.tsx";
import { Field } from "./fields.tsx";
import { isNeeded, referenceOf, SHARED_KEYS, TYPES, type Key } from "./reference-types.ts";

const TYPE_LABELS = Array.from(TYPES, ([type, { label }]) => [type, label] as const);

const PAUSE_MS = 300;

export function AddReferenceForm({ item }: { item: OpenItem }): VNode {
  const { name } = item.details;
  const [type, setType] = useState("file");
  const [typed, setTyped] = useState<ReadonlyMap<string, string>>(new Map());
  const { keys = [], isRemote = false } = TYPES.get(type) ?? {};
  const target = referenceOf(type, keys, typed);
  const reference = referenceOf(type, [...keys, ...SHARED_KEYS], typed);
  const field = (one: Key): VNode => {
    const { key, label, hint, as } = one;
    const set = (value: string): void => setTyped((now) => new Map(now).set(key, value));
    return as === "flag" ? (
      <Tick
        class="editor-tick"
        key={key}
        label={label}
        checked={Boolean(typed.get(key))}
        onChange={(on) => set(on ? "true" : "")}
      />
    ) : (
      <Field key={key} label={label} hint={hint} optional={!isNeeded(one)} value={typed.get(key) ?? ""} onValue={set} />
    );
  };
  return (
    <EditForm
      title={`Attach a reference to ${name}`}
      verb="Attach"
      items={[item]}
      build={() => (reference ? { kind: "add-reference", name, reference } : "Say what to cite first.")}
    >
      <div class="editor-field">
        <label for="editor-reference-type">What to cite</label>
        <Select id="editor-reference-type" options={TYPE_LABELS} value={type} onChange={setType} />
      </div>
      <div class="editor-row">{keys.map(field)}</div>
      <section class="editor-preview" aria-label="Preview">
        {target ? (
          <Cites key={JSON.stringify(target)} name={name} reference={target} isRemote={isRemote} />
        ) : (
          <p class="muted">What it cites appears here.</p>
        )}
      </section>
      <div class="editor-row">{SHARED_KEYS.map(field)}</div>
      <p class="note">The claim will need a new review, now and whenever what it cites changes.</p>
    </EditForm>
  );
}

function Cites({ name, reference, isRemote }: { name: string; reference: object; isRemote: boolean }): VNode {
  const { view } = useSession();
  const [isWanted, setWanted] = useState(!isRemote);
  const [answer, setAnswer] = useState<Preview | Message>();
  const preview = (): Promise<void> =>
    ask<Preview>("POST", "/api/preview", { name, reference }).catch(faultMessage).then(setAnswer);
  useDelayed(() => isWanted && void preview(), PAUSE_MS, [isWanted]);
  if (!isWanted) return <Button label="Fetch a preview" onClick={() => setWanted(true)} />;
  if (!answer) return <p class="muted">Looking…</p>;
  if ("text" in answer) return <Fault message={answer} />;
  if (answer.reference.problem) return <Fault message={{ text: answer.reference.problem, diagnostics: [] }} />;
  const contents = new Map(answer.content ? [[0, answer.content]] : []);
  return <Reference view={view} reference={{ ...answer.reference, content: 0 }} contents={contents} />;
}

export function RemoveReferenceForm(props: { item: OpenItem; reference: ReportReference; index: number }): VNode {
  const { item, reference, index } = props;
  const { view } = useSession();
  const { name } = item.details;
  const isIt = (other?: ReportReference): boolean =>
    other?.type === reference.type && other.origin === reference.origin && other.why === reference.why;
  return (
    <EditForm
      title={`Detach a reference from ${name}`}
      verb="Detach"
      isDanger
      items={[item]}
      build={({ items }) => {
        // In another version of the item, its old place may hold another reference.
        const all = items[0]?.details.references ?? [];
        const at = isIt(all[index]) ? index : all.findIndex(isIt);
        return at < 0 ? `${name} no longer has this reference.` : { kind: "remove-reference", name, index: at };
      }}
    >
      <Reference view={view} reference={reference} contents={new Map()} />
      <p>What it cites is left alone. The claim will need a new review.</p>
    </EditForm>
  );
}

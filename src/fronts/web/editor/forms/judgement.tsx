import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { OpenItem } from "../../../../core/protocol/case.ts";
import { withStorage } from "../../ui/browser.ts";
import { Button, Tick } from "../../ui/controls.tsx";
import { EditForm } from "./edit-form.tsx";
import { Field, Statement } from "./fields.tsx";
import { expertsOf } from "./other-version.tsx";

const KEY = "surety-expert";

const KINDS = {
  "set-score": {
    label: "Score",
    hint: "From 0 to 1: how confident you are that the statement is true, given its evidence.",
    given: expertsOf,
  },
  "set-completeness": {
    label: "Completeness",
    hint: "From 0 to 1: how far its sub-claims or evidence, if all true, establish this claim.",
    given: (item: OpenItem) => item.completeness,
  },
};

/** One expert's score, or judgement of completeness. */
export function JudgementForm({ item, kind }: { item: OpenItem; kind: keyof typeof KINDS }): VNode {
  const { name, references, validators } = item.details;
  const { label, hint } = KINDS[kind];
  const given = KINDS[kind].given(item);
  const [typedExpert, setExpert] = useState(() =>
    given[0]?.expert === "" ? "" : (withStorage((storage) => storage.getItem(KEY)) ?? ""),
  );
  const [typedValue, setValue] = useState<string>();
  const [isTicked, setTicked] = useState(false);
  const expert = typedExpert.trim();
  const own = given.find((one) => one.expert === expert);
  const value = typedValue ?? String(own?.value ?? "");
  const isWithdrawn = isTicked && own !== undefined;
  return (
    <EditForm
      title={`${label} of ${name}`}
      verb="Save"
      items={[item]}
      build={() => {
        if (expert) withStorage((storage) => storage.setItem(KEY, expert));
        return { kind, name, expert, value: isWithdrawn ? null : Number(value) };
      }}
    >
      <Statement item={item} />
      {given.length > 0 && (
        <p class="editor-small">
          So far:
          {given.map((one) => (
            <Button
              label={`${one.expert || "Not named"} ${one.value}`}
              title="Change this one"
              onClick={() => setExpert(one.expert)}
            />
          ))}
        </p>
      )}
      <Field
        label="Expert"
        optional={!given[0]?.expert}
        value={typedExpert}
        onValue={setExpert}
        options={given.map((one) => one.expert)}
        hint="Whose judgement this is. Those of several experts are averaged."
      />
      {!isWithdrawn && <Field label={label} most={1} value={value} onValue={setValue} hint={hint} />}
      {own && (
        <Tick
          class="editor-tick"
          label={`Withdraw ${expert ? `that of ${expert}` : "it"}`}
          checked={isTicked}
          onChange={setTicked}
        />
      )}
      {kind === "set-score" && references.length + validators.length === 0 && (
        <p class="notice warn">This claim cites no evidence yet. Attach a reference, so that the score counts.</p>
      )}
    </EditForm>
  );
}

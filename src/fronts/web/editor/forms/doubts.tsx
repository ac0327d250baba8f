// Defeaters and waivers.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { prefixOf } from "../../../../core/model/name.ts";
import type { OpenItem } from "../../../../core/protocol/case.ts";
import { Tick } from "../../ui/controls.tsx";
import { useSession } from "../session.ts";
import { EditForm } from "./edit-form.tsx";
import { Field, Prose, Statement } from "./fields.tsx";
import { proposeId } from "./new-claim.tsx";

export function DefeaterForm({ item }: { item: OpenItem }): VNode {
  const { view } = useSession();
  const claim = item.details.name;
  const [text, setText] = useState("");
  const [typedName, setName] = useState<string>();
  const [strength, setStrength] = useState("1");
  const [confirmed, setConfirmed] = useState(false);
  const prefix = prefixOf(claim) || "DOUBT";
  const name = typedName ?? `${prefix}-${proposeId(`Doubt ${text}`, prefix, view.claims.keys())}`;
  return (
    <EditForm
      title={`Raise a defeater against ${claim}`}
      verb="Raise"
      items={[item]}
      build={() => ({
        kind: "create-defeater",
        claim,
        name: name.trim(),
        text,
        ...(Number(strength) !== 1 && { strength: Number(strength) }),
        ...(confirmed && { confirmed }),
      })}
    >
      <Statement item={item} />
      <Prose
        label="The doubt"
        value={text}
        onValue={setText}
        hint="Why the claim may be false. To answer it later, give the defeater evidence or sub-claims that rule it out."
      />
      <div class="editor-row">
        <Field label="Name" value={name} onValue={setName} />
        <Field
          label="Strength"
          most={1}
          value={strength}
          onValue={setStrength}
          hint="The share of its score that the claim loses until the doubt is answered."
        />
      </div>
      <Tick
        class="editor-tick"
        label="The doubt has proved true, so the claim scores 0"
        checked={confirmed}
        onChange={setConfirmed}
      />
    </EditForm>
  );
}

export function WaiverForm({ item, isWaived }: { item: OpenItem; isWaived: boolean }): VNode {
  const { name, sum } = item.details;
  const [reason, setReason] = useState("");
  return (
    <EditForm
      title={isWaived ? `Withdraw the waiver of ${name}` : `Waive ${name}`}
      verb={isWaived ? "Withdraw" : "Waive"}
      items={[item]}
      build={() => ({ kind: "waive", name, reason: isWaived ? null : reason })}
    >
      <Statement item={item} />
      {isWaived ? (
        <p>The need must then be met again. The reason given was: {sum?.waived}</p>
      ) : (
        <Field
          label="Reason"
          value={reason}
          onValue={setReason}
          hint="Why the need is not met. It will score 0, stop failing the gate, and be listed in every report."
        />
      )}
    </EditForm>
  );
}

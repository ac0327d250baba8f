// Rewording, renaming and removing an item.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { OpenItem } from "../../../../core/protocol/case.ts";
import { counted } from "../../report/format.ts";
import { pageHref } from "../../report/route.ts";
import { useSession } from "../session.ts";
import { EditForm } from "./edit-form.tsx";
import { Field, Prose, Statement } from "./fields.tsx";

export function RewordForm({ item }: { item: OpenItem }): VNode {
  const { name } = item.details;
  const { view } = useSession();
  const need = view.claims.get(name)?.need;
  const hint =
    need && need !== "passed on"
      ? "These are upstream's words: with any others, the need fails the gate."
      : "The claim and its links will need a new review.";
  const [text, setText] = useState(item.details.text);
  return (
    <EditForm
      title={`Reword ${name}`}
      verb="Save"
      items={[item]}
      build={() => (text.trim() === "" ? "Write the statement first." : { kind: "reword", name, text })}
    >
      <Prose label="Statement" value={text} onValue={setText} hint={hint} />
    </EditForm>
  );
}

export function RenameForm({ item }: { item: OpenItem }): VNode {
  const { name } = item.details;
  const [to, setTo] = useState(name);
  return (
    <EditForm
      title={`Rename ${name}`}
      verb="Rename"
      items={[item]}
      build={() => ({ kind: "rename-item", name, to: to.trim() })}
    >
      <Statement item={item} />
      <Field
        label="New name"
        value={to}
        onValue={setTo}
        hint="In the form DOCUMENT-ID. Its file is renamed too, and its links and reviews are kept."
      />
    </EditForm>
  );
}

export function RemoveForm({ item }: { item: OpenItem }): VNode {
  const { view } = useSession();
  const { name, path } = item.details;
  const [parents, children] = [view.parents.get(name) ?? [], view.children.get(name) ?? []];
  const links = parents.length + children.length;
  return (
    <EditForm
      title={`Remove ${name}`}
      verb="Remove"
      isDanger
      items={[item]}
      build={() => ({ kind: "remove-item", name })}
      next={parents[0] ? view.hrefOf(parents[0].parent) : pageHref("", "claims")}
    >
      <Statement item={item} />
      <p>
        It leaves the case{links > 0 && `, with its ${counted(links, "link")}`}.{" "}
        {children.length > 0 && "Its sub-claims stay. "}
        The file <code>{path}</code> is kept.
      </p>
    </EditForm>
  );
}

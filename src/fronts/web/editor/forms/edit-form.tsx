// Sends a form's edit with the versions that the user saw, and deals with a refusal.
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { OpenItem } from "../../../../core/protocol/case.ts";
import type { Edit } from "../../../../core/protocol/edits.ts";
import type { View } from "../../report/view.ts";
import { Refused } from "../../ui/api.ts";
import { Button } from "../../ui/controls.tsx";
import { faultMessage, type Message } from "../commands.ts";
import { openItem } from "../items.ts";
import { Fault } from "../problems.tsx";
import { useSession } from "../session.ts";
import { FormDialog } from "./dialog.tsx";
import { OtherVersion } from "./other-version.tsx";

/** The versions that the user saw, on which an edit is based. */
export interface Basis {
  readonly items: readonly OpenItem[];
  readonly view: View;
}

interface Props {
  readonly title: string;
  readonly verb: string;
  readonly isDanger?: boolean;
  /** Every existing item that the edit names. */
  readonly items: readonly OpenItem[];
  /** The edit, or a message that says why it cannot be made. */
  readonly build: (basis: Basis) => Edit | string;
  /** Describes anything else in the newer version that the edit would overwrite. */
  readonly replaces?: (basis: Basis) => string;
  /** Where to go afterwards, if the edit names no new item. */
  readonly next?: string;
  readonly children: ComponentChildren;
}

const nameOf = ({ details }: OpenItem): string => details.name;

export function EditForm({ title, verb, isDanger, items, build, replaces, next, children }: Props): VNode {
  const { view, edit, showForm } = useSession();
  const [opened] = useState(view);
  const latest = useRef(view);
  latest.current = view;
  const [refusal, setRefusal] = useState<Basis & { readonly why: string }>();
  const [fault, setFault] = useState<Message>();
  const [isBusy, setBusy] = useState(false);
  const names = items.map(nameOf);
  const conflict = refusal?.items.map(nameOf).join("\n") === names.join("\n") ? refusal : undefined;
  const gone = isBusy ? [] : names.filter((name) => !view.claims.has(name));
  const notices = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (fault) notices.current?.scrollIntoView({ block: "center" });
  }, [fault]);

  async function send(basis: Basis): Promise<void> {
    const built = build(basis);
    if (typeof built === "string") throw new Error(built);
    try {
      const seen = basis.items.map((item) => ({ name: nameOf(item), version: item.version }));
      const { item } = await edit(built, seen);
      showForm(undefined);
      const to = item === undefined ? next : view.hrefOf(item);
      if (to !== undefined) location.hash = to;
    } catch (error) {
      if (!(error instanceof Refused) || error.status !== 409 || names.length === 0) throw error;
      const now = await Promise.all(names.map(openItem)).catch(() => Promise.reject(error));
      setRefusal({ items: now, view: latest.current, why: error.message });
    }
  }
  function attempt(basis: Basis): void {
    if (isBusy) return;
    setBusy(true);
    setFault(undefined);
    send(basis)
      .catch((error: unknown) => setFault(faultMessage(error)))
      .finally(() => setBusy(false));
  }

  const submit = (
    <button type="submit" class={isDanger ? "danger" : "primary"} disabled={isBusy || conflict !== undefined}>
      {verb}
    </button>
  );
  return (
    <FormDialog
      title={title}
      isWide={conflict !== undefined}
      submit={submit}
      onSubmit={() => {
        if (!conflict) attempt({ items, view: opened });
      }}
    >
      <div class="editor-sides">
        {/* What is typed while it saves would be lost when the form closes. */}
        <div class="editor-fields" onBeforeInput={(event) => isBusy && event.preventDefault()}>
          {children}
        </div>
        {conflict && (
          <section class="editor-conflict" aria-label="The other version">
            <p class="notice warn" role="alert">
              <b>Not saved: it changed while you were editing.</b> Your input is kept. Compare it with how things stand
              now.
            </p>
            <p class="note">{conflict.why}</p>
            {replaces && <p>{replaces(conflict)}</p>}
            {conflict.items.map(
              (now, at) =>
                now.version !== items[at]?.version && <OtherVersion view={view} now={now} before={items[at]} />,
            )}
            <Button
              label="Apply mine to this version"
              class="danger"
              disabled={isBusy}
              onClick={({ currentTarget }) => currentTarget.form?.reportValidity() && attempt(conflict)}
            />
          </section>
        )}
      </div>
      <div ref={notices}>
        {gone.length > 0 && (
          <p class="notice warn" role="alert">
            {gone.join(" and ")} is no longer in the case: it was renamed or removed. Your input stays here, so that you
            can copy it.
          </p>
        )}
        {fault && <Fault message={fault} />}
      </div>
    </FormDialog>
  );
}

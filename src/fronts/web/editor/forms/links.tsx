import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { OpenItem } from "../../../../core/protocol/case.ts";
import type { Claim } from "../../../../core/protocol/report.ts";
import { wordSearch, type View } from "../../report/view.ts";
import { ClaimSearch } from "../../ui/controls.tsx";
import { faultMessage, type Message } from "../commands.ts";
import { openItem } from "../items.ts";
import { Fault } from "../problems.tsx";
import { useSession } from "../session.ts";
import { EditForm } from "./edit-form.tsx";
import { Field, Statement } from "./fields.tsx";

type Ends = readonly [parent: OpenItem, child: OpenItem];

const namesOf = ([parent, child]: Ends): { parent: string; child: string } => ({
  parent: parent.details.name,
  child: child.details.name,
});

function BothEnds({ ends: [parent, child] }: { ends: Ends }): VNode {
  return (
    <>
      <Statement item={parent} />
      <Statement role="is supported by" item={child} />
    </>
  );
}

export function LinkForm({ item }: { item: OpenItem }): VNode {
  const { view } = useSession();
  const { name } = item.details;
  const [isParent, setParent] = useState(true);
  const [choice, setChoice] = useState<{ name: string; other?: OpenItem; fault?: Message }>();
  const pick = (picked: string): void => {
    const settle = (result: { other?: OpenItem; fault?: Message }): void =>
      setChoice((now) => (now?.name === picked ? { name: picked, ...result } : now));
    setChoice({ name: picked });
    openItem(picked).then(
      (other) => settle({ other }),
      (error: unknown) => settle({ fault: faultMessage(error) }),
    );
  };
  const ends: Ends | undefined = choice?.other && (isParent ? [item, choice.other] : [choice.other, item]);
  const links = [...(view.parents.get(name) ?? []), ...(view.children.get(name) ?? [])];
  const linked = new Set([name, ...links.flatMap(({ parent, child }) => [parent, child])]);
  return (
    <EditForm
      title={`Link ${name}`}
      verb="Link"
      items={choice?.other ? [item, choice.other] : [item]}
      build={() => (ends ? { kind: "create-link", ...namesOf(ends) } : "Choose the other claim first.")}
    >
      <ClaimPicker
        claims={view.report.claims.filter((claim) => claim.normative && !linked.has(claim.name))}
        picked={choice?.name}
        onPick={pick}
      />
      <div role="radiogroup" aria-label="Direction">
        {[true, false].map((way) => (
          <label class="editor-tick">
            <input type="radio" name="way" checked={isParent === way} onChange={() => setParent(way)} />{" "}
            {way ? `The other claim supports ${name}` : `${name} supports the other claim`}
          </label>
        ))}
      </div>
      {choice?.fault && <Fault message={choice.fault} />}
      {ends && <BothEnds ends={ends} />}
      <p class="note">A new link counts as reviewed by you, so read both statements first.</p>
    </EditForm>
  );
}

export function UnlinkForm({ ends }: { ends: Ends }): VNode {
  return (
    <EditForm
      title="Remove this link"
      verb="Unlink"
      isDanger
      items={ends}
      build={() => ({ kind: "remove-link", ...namesOf(ends) })}
    >
      <BothEnds ends={ends} />
      <p>Both claims stay in the case.</p>
    </EditForm>
  );
}

export function WeightForm({ ends }: { ends: Ends }): VNode {
  const { parent, child } = namesOf(ends);
  const { combine = "mean" } = ends[0];
  const weightIn = (view: View): number => view.children.get(parent)?.find((link) => link.child === child)?.weight ?? 1;
  const [weight, setWeight] = useState(String(weightIn(useSession().view)));
  return (
    <EditForm
      title="Weigh this link"
      verb="Save"
      items={ends}
      build={({ view }) => ({ kind: "set-weight", parent, child, was: weightIn(view), weight: Number(weight) })}
      replaces={({ view }) => `The link now has weight ${weightIn(view)}.`}
    >
      <BothEnds ends={ends} />
      <Field
        label="Weight"
        most={Infinity}
        value={weight}
        onValue={setWeight}
        hint="Its share in the mean of the parent's children. At 2 it counts twice as much as a usual link."
      />
      {combine !== "mean" && (
        <p class="notice warn">
          {parent} combines its children by {combine}, so weights do not move its score.
        </p>
      )}
    </EditForm>
  );
}

const MOST = 30;

interface Props {
  readonly claims: readonly Claim[];
  readonly picked: string | undefined;
  readonly onPick: (name: string) => void;
}

/** Enter must not submit the form before the user has read both statements. */
const ignoreEnter = (event: KeyboardEvent): unknown => event.key === "Enter" && event.preventDefault();

function ClaimPicker({ claims, picked, onPick }: Props): VNode {
  const [search, setSearch] = useState("");
  const found = claims.filter(wordSearch(search));
  return (
    <div class="editor-field">
      <ClaimSearch label="Find the other claim" value={search} onValue={setSearch} onKeyDown={ignoreEnter} />
      <div class="editor-picker" role="radiogroup" aria-label="The other claim">
        {found.slice(0, MOST).map(({ name, summary }) => (
          <label key={name}>
            <input type="radio" name="other" checked={name === picked} onChange={() => onPick(name)} />
            <span>
              <span class="name">{name}</span> <span class="muted">{summary}</span>
            </span>
          </label>
        ))}
      </div>
      <p class="note" role="status">
        {found.length === 0 && "No claim that could be linked matches."}
        {found.length > MOST && `${MOST} of ${found.length.toLocaleString("en")} are shown. Type to narrow them.`}
      </p>
    </div>
  );
}

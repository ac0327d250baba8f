import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Framework, Semantics } from "../../../notations/argumentation/framework.ts";
import { formatExtension } from "../../../notations/argumentation/labellings.ts";
import { semanticsName } from "../../../notations/argumentation/text/semantics-names.ts";
import { Button, Tick } from "../ui/controls.tsx";
import { useJob, type Run } from "./workers.ts";

export interface Highlight {
  readonly view: Framework;
  readonly semantics: Semantics;
  readonly members: readonly string[];
}

interface Props {
  readonly view: Framework;
  readonly run: Run;
  readonly highlight: Highlight | undefined;
  readonly onHighlight: (highlight: Highlight | undefined) => void;
}

const USUAL: readonly Semantics[] = ["grounded", "stable", "complete", "preferred"];
const OPTIONAL: readonly Semantics[] = ["conflict_free", "admissible", "semi_stable", "stage", "ideal"];
const PAGE = 50;
const MEMBERS_SHOWN = 30;

export function Extensions(props: Props): VNode {
  const [all, setAll] = useState(false);
  const [toggled, setToggled] = useState<Partial<Record<Semantics, boolean>>>({});
  const used = new Set(props.view.decisions?.map(({ semantics }) => semantics));
  const isShown = (semantics: Semantics) =>
    toggled[semantics] ?? (used.has(semantics) || (USUAL.includes(semantics) && (all || used.size === 0)));
  const toggle = (semantics: Semantics, on: boolean) => {
    setToggled({ ...toggled, [semantics]: on });
    if (props.highlight?.semantics === semantics) props.onHighlight(undefined);
  };
  const showAll = (on: boolean) => {
    setAll(on);
    if (!on) props.onHighlight(undefined);
  };
  return (
    <>
      <div class="toggles">
        {used.size > 0 && <Tick label="Show all" checked={all} onChange={showAll} />}
        {(all || used.size === 0 ? OPTIONAL : OPTIONAL.filter((semantics) => toggled[semantics] !== undefined)).map(
          (semantics) => (
            <Tick
              key={semantics}
              label={semanticsName(semantics)}
              checked={isShown(semantics)}
              onChange={(on) => toggle(semantics, on)}
            />
          ),
        )}
      </div>
      {[...USUAL, ...OPTIONAL].filter(isShown).map((semantics) => (
        <Row key={semantics} {...props} semantics={semantics} />
      ))}
    </>
  );
}

function Row({ view, run, semantics, highlight, onHighlight }: Props & { readonly semantics: Semantics }): VNode {
  const [asked, setAsked] = useState({ view, limit: PAGE });
  const limit = asked.view === view ? asked.limit : PAGE;
  const job = useMemo(
    () => ({ kind: "extensions", framework: view, semantics, limit }) as const,
    [view, semantics, limit],
  );
  const { done, result, error } = useJob<"extensions">(run, job);
  const { sets = [], capped = false } = result ?? {};
  const name = semanticsName(semantics);
  const chosen = highlight?.semantics === semantics ? JSON.stringify(highlight.members) : undefined;
  return (
    <div class="semantics" data-semantics={semantics} aria-busy={!done}>
      <h3>
        {name}
        {done && result && <span class="badge">{capped ? `more than ${sets.length}` : sets.length}</span>}
      </h3>
      <ul class="bare">
        {sets.map((members) => {
          const key = JSON.stringify(members);
          const pressed = key === chosen;
          const left = pressed ? 0 : members.length - MEMBERS_SHOWN;
          return (
            <li key={key}>
              <button
                type="button"
                class="extension"
                aria-pressed={pressed}
                onClick={() => onHighlight(pressed ? undefined : { view, semantics, members })}
              >
                {formatExtension(left > 0 ? [...members.slice(0, MEMBERS_SHOWN), `… ${left} more`] : members)}
              </button>
            </li>
          );
        })}
      </ul>
      {!done && <p class="muted">Computing…</p>}
      {error !== undefined && <p>No answer: {error}</p>}
      {done && result && sets.length === 0 && <p class="muted">There is no {name} extension.</p>}
      {capped && (
        <p class="muted">
          Only the first {sets.length} found are listed.{" "}
          <Button label="List more" onClick={() => setAsked({ view, limit: limit * 2 })} />
        </p>
      )}
    </div>
  );
}

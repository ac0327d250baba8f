import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Claim } from "../../../../core/protocol/report.ts";
import { wordSearch } from "../../report/view.ts";
import { ClaimSearch } from "../../ui/controls.tsx";

const MOST = 30;

interface Props {
  readonly claims: readonly Claim[];
  readonly picked: string | undefined;
  readonly onPick: (name: string) => void;
}

/** Enter must not submit the form before the user has read both statements. */
const ignoreEnter = (event: KeyboardEvent): unknown => event.key === "Enter" && event.preventDefault();

export function ClaimPicker({ claims, picked, onPick }: Props): VNode {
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

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { WhatIf, WhatIfResult } from "../../../../core/protocol/case.ts";
import { Title } from "../../report/marks.tsx";
import type { View } from "../../report/view.ts";
import { ask } from "../../ui/api.ts";
import { submitting } from "../../ui/browser.ts";
import { Alert, ClaimSearch } from "../../ui/controls.tsx";
import { useSession } from "../session.ts";
import { useAnswer } from "../use-answer.ts";
import { mostUseful, search, type Adjustment } from "./choice.ts";
import { Effects } from "./effects.tsx";
import { Sliders } from "./sliders.tsx";
import "./what-if.css";

const MATCHES = 8;

/** Kept outside the component, so that the sliders survive a visit to a claim's page. */
let kept: readonly Adjustment[] | undefined;

export function WhatIfPage(): VNode {
  const { view, revision } = useSession();
  const [chosen, setChosen] = useState(() => kept ?? mostUseful(view));
  const choose = (next: readonly Adjustment[]): void => setChosen((kept = next));
  // An item may be renamed or removed meanwhile.
  const adjustments = chosen.flatMap((adjustment) => {
    const claim = view.claims.get(adjustment.name);
    return claim?.normative ? { adjustment, claim } : [];
  });
  const supposed = (key: "score" | "completeness"): WhatIf["scores"] =>
    adjustments.flatMap(({ adjustment: { name, [key]: value } }) =>
      value === undefined ? [] : [[name, value] as const],
    );
  const question = { scores: supposed("score"), completeness: supposed("completeness") };
  const isMoved = question.scores.length + question.completeness.length > 0;
  const { value, error, waiting } = useAnswer(JSON.stringify([revision, question]), () =>
    isMoved ? ask<WhatIfResult>("POST", "/api/what-if", question) : Promise.resolve({ changed: [] }),
  );
  return (
    <div class="what-if">
      <Title text="What if" />
      <p class="notice warn">
        <b>Hypothetical: nothing here is saved.</b> A score that you suppose takes the place of the item's evidence,
        review and defeaters. A suspect link still carries 0.
      </p>
      <div class="pair">
        <section class="panel">
          <div class="lever-head">
            <h2>Suppose</h2>
            <button disabled={!isMoved} onClick={() => choose(chosen.map(({ name }) => ({ name })))}>
              Reset
            </button>
          </div>
          <Adder view={view} chosen={chosen} onAdd={(name) => choose([{ name }, ...chosen])} />
          <ul class="rows bare">
            {adjustments.map(({ adjustment, claim }) => (
              <Sliders
                key={adjustment.name}
                claim={claim}
                adjustment={adjustment}
                onChange={(next) => choose(chosen.map((each) => (each === adjustment ? next : each)))}
                onRemove={() => choose(chosen.filter((each) => each !== adjustment))}
              />
            ))}
          </ul>
        </section>
        <div class="outcome" aria-busy={isMoved && waiting}>
          {isMoved && error ? (
            <Alert>{error.message}</Alert>
          ) : (
            <Effects view={view} changed={isMoved && value ? value.changed : []} />
          )}
        </div>
      </div>
    </div>
  );
}

function Adder(props: { view: View; chosen: readonly Adjustment[]; onAdd: (name: string) => void }): VNode {
  const { view, chosen, onAdd } = props;
  const [query, setQuery] = useState("");
  const found = search(view, query).filter((claim) => !chosen.some(({ name }) => name === claim.name));
  const add = (name: string): void => {
    onAdd(name);
    setQuery("");
  };
  return (
    <form role="search" onSubmit={submitting(() => found[0] && add(found[0].name))}>
      <div class="filters">
        <ClaimSearch label="Add an item" value={query} onValue={setQuery} />
      </div>
      {found.slice(0, MATCHES).map(({ name, summary }) => (
        <button key={name} type="button" class="match" onClick={() => add(name)}>
          <span class="name">{name}</span> <span class="muted">{summary}</span>
        </button>
      ))}
      <p class="note" role="status">
        {query.trim() && found.length === 0 && "No other item matches."}
        {found.length > MATCHES && `${found.length - MATCHES} more match. Type more to narrow them down.`}
      </p>
    </form>
  );
}

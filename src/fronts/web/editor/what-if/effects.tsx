import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { WhatIfResult } from "../../../../core/protocol/case.ts";
import type { Claim } from "../../../../core/protocol/report.ts";
import { figure, scoreText } from "../../report/format.ts";
import { Badge, Name, Section } from "../../report/marks.tsx";
import type { View } from "../../report/view.ts";

interface Effect {
  readonly claim: Claim;
  readonly after: Pick<Claim, "score" | "upTo" | "standing">;
}

const ROWS = 25;
const stepOf = ({ claim, after }: Effect): number => after.score - claim.score;

export function Effects({ view, changed }: { view: View; changed: WhatIfResult["changed"] }): VNode {
  const after = new Map(changed.map((each) => [each.name, each]));
  const top = new Set(view.report.overview.top.map(({ name }) => name));
  const effectsOn = (names: readonly string[]): Effect[] =>
    names
      .flatMap((name) => view.claims.get(name) ?? [])
      .map((claim) => ({ claim, after: after.get(claim.name) ?? claim }))
      .sort((a, b) => Math.abs(stepOf(b)) - Math.abs(stepOf(a)));
  const others = effectsOn([...after.keys()].filter((name) => !top.has(name)));
  return (
    <>
      <Section view={view} title="Top claims">
        <Table view={view} effects={effectsOn([...top])} />
      </Section>
      <Section view={view} title="Others that would move" count={others.length}>
        {others.length > 0 ? <Table view={view} effects={others} /> : <p class="muted">None. Move a slider.</p>}
      </Section>
    </>
  );
}

function Table({ view, effects }: { view: View; effects: readonly Effect[] }): VNode {
  const [most, setMost] = useState(ROWS);
  return (
    <>
      <table class="effects">
        <thead>
          <tr>
            <th>Claim</th>
            <th>Now</th>
            <th>Would be</th>
            <th>Change</th>
          </tr>
        </thead>
        <tbody>
          {effects.slice(0, most).map((effect) => (
            <tr key={effect.claim.name}>
              <th scope="row">
                <Name view={view} name={effect.claim.name} />
              </th>
              {[effect.claim, effect.after].map(({ score, upTo, standing }) => (
                <td>
                  <b title={upTo === undefined ? String(score) : "Not known exactly"}>{scoreText({ score, upTo })}</b>{" "}
                  {upTo !== undefined && <small>at worst </small>}
                  {standing && <Badge state={standing} />}
                </td>
              ))}
              <Step effect={effect} />
            </tr>
          ))}
        </tbody>
      </table>
      {effects.length > most && (
        <button class="more" onClick={() => setMost(most + 8 * ROWS)}>
          Show more of the other {effects.length - most}
        </button>
      )}
    </>
  );
}

function Step({ effect }: { effect: Effect }): VNode {
  const { claim, after } = effect;
  if (after !== claim && (claim.upTo ?? after.upTo) !== undefined) return <td class="step">not known</td>;
  const step = stepOf(effect);
  if (Math.abs(step) < 1e-12) return <td class="step">none</td>;
  return (
    <td class={`step ${step > 0 ? "good" : "bad"}`}>
      {step > 0 ? "+" : "−"}
      {figure(Math.abs(step))}
    </td>
  );
}

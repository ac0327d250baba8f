import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import {
  AGGREGATIONS,
  GRADUAL_NAMES,
  GRADUAL_SEMANTICS,
  isTunable,
  type GradualSemantics,
} from "../../../notations/argumentation/gradual/index.ts";
import { formatStrengths } from "../../../notations/argumentation/text/lines.ts";
import { downloadLines, submitting } from "../ui/browser.ts";
import { Button, Select } from "../ui/controls.tsx";
import { strengthColour } from "./elements.ts";
import { Progress, useSolving, type PanelProps } from "./solving.tsx";

const NAMED = GRADUAL_SEMANTICS.map((one) => [one, `${one}: ${GRADUAL_NAMES[one]}`] as const);
const DEFAULTS = { semantics: "drl" as GradualSemantics, aggregation: "sum", gamma: "1", epsilon: "0.01" };
/** With a larger ε, the decimals shown may not be those of the limit. */
const NEARLY_EXACT = 1e-6;

export function Strengths({ framework, run, onColouring }: PanelProps): VNode {
  const [settings, setSettings] = useState(DEFAULTS);
  const solving = useSolving<"strengths">(run, framework);
  const { result } = solving;
  const { semantics, aggregation, gamma, epsilon } = settings;
  const tunable = isTunable(semantics);
  useLayoutEffect(() => onColouring(result?.converged ? { strengths: result.strengths } : undefined), [result]);

  const change = (changed: Partial<typeof DEFAULTS>): void => {
    setSettings({ ...settings, ...changed });
    solving.clear();
  };
  const compute = (): void => {
    const options = { semantics, epsilon: Number(epsilon), ...(tunable && { aggregation, gamma: Number(gamma) }) };
    solving.start({ kind: "strengths", framework, options });
  };
  const fraction = (label: string, key: "gamma" | "epsilon", disabled: boolean): VNode => (
    <label>
      {label}
      <input
        type="number"
        required
        min={0}
        max={1}
        step="any"
        disabled={disabled}
        value={settings[key]}
        onInput={(event) => change({ [key]: event.currentTarget.value })}
      />
    </label>
  );
  return (
    <section aria-label="Strengths">
      <h2>Strengths</h2>
      <form onSubmit={submitting(compute)}>
        <label>
          Semantics
          <Select options={NAMED} value={semantics} onChange={(value) => change({ semantics: value })} />
        </label>
        <label>
          Aggregation
          <Select<string>
            options={AGGREGATIONS}
            value={aggregation}
            disabled={!tunable}
            onChange={(value) => change({ aggregation: value })}
          />
        </label>
        <div class="row fields">
          {fraction("Gamma (γ)", "gamma", !tunable)}
          {fraction("Epsilon (ε)", "epsilon", false)}
          <button type="submit" class="primary">
            Compute
          </button>
        </div>
      </form>
      <Progress of={solving} />
      {result?.converged === false && (
        <p role="alert">{result.message} There is no result. Try another semantics, or a larger ε.</p>
      )}
      {result?.converged && (
        <>
          <table>
            <thead>
              <tr>
                <th>Argument</th>
                <th>Weight</th>
                <th>Strength</th>
              </tr>
            </thead>
            <tbody>
              {framework.arguments.map(({ id, weight = 1 }, at) => (
                <tr key={id}>
                  <td>{id}</td>
                  <td>{weight}</td>
                  <td>
                    <span class="swatch" style={{ background: strengthColour(result.strengths[at] ?? 0) }} />
                    {result.strengths[at]?.toFixed(3)}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
          {result.rounds > 1 && result.settings.epsilon > NEARLY_EXACT && (
            <p class="muted">
              Approximate: a cycle was iterated only until no change was above ε. Try 1e-9 for all three decimals.
            </p>
          )}
          <Button
            label="Download strength.txt"
            onClick={() => downloadLines("strength.txt", formatStrengths(framework, result.strengths))}
          />
        </>
      )}
    </section>
  );
}

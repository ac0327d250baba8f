import type { VNode } from "preact";
import type { OpenItem } from "../../../../core/protocol/case.ts";
import type { Claim } from "../../../../core/protocol/report.ts";
import { figure, scoreText } from "../../report/format.ts";
import { Name } from "../../report/marks.tsx";
import { ask } from "../../ui/api.ts";
import { useSession } from "../session.ts";
import { useAnswer } from "../use-answer.ts";
import { isLeaf, type Adjustment } from "./choice.ts";

interface Props {
  readonly claim: Claim;
  readonly adjustment: Adjustment;
  readonly onChange: (adjustment: Adjustment) => void;
  readonly onRemove: () => void;
}

export function Sliders({ claim: { name, summary, score, upTo }, adjustment, onChange, onRemove }: Props): VNode {
  const { view, revision } = useSession();
  const { value: item } = useAnswer(revision, () => ask<OpenItem>("GET", "/api/item", { name }));
  const completeness = item?.details.sum?.completeness;
  const hasCompleteness = !isLeaf(view, name) || completeness !== 1 || adjustment.completeness !== undefined;
  return (
    <li>
      <div class="lever-head">
        <Name view={view} name={name} />
        <button aria-label={`Remove the sliders of ${name}`} title="Remove its sliders" onClick={onRemove}>
          ✕
        </button>
      </div>
      <p class="note">{summary}</p>
      <Slider
        of={name}
        label="Score"
        actual={score}
        upTo={upTo}
        value={adjustment.score}
        onChange={(value) => onChange({ ...adjustment, score: value })}
      />
      {completeness !== undefined && hasCompleteness && (
        <Slider
          of={name}
          label="Completeness"
          actual={completeness}
          value={adjustment.completeness}
          onChange={(value) => onChange({ ...adjustment, completeness: value })}
        />
      )}
      {adjustment.score !== undefined && adjustment.completeness !== undefined && (
        <p class="note">While its score is supposed, its completeness has no effect.</p>
      )}
    </li>
  );
}

interface SliderProps {
  readonly of: string;
  readonly label: string;
  readonly actual: number;
  /** The actual value lies from `actual` to this. */
  readonly upTo?: number | undefined;
  readonly value: number | undefined;
  readonly onChange: (value: number | undefined) => void;
}

function Slider({ of, label, actual, upTo, value, onChange }: SliderProps): VNode {
  const moved = value !== undefined;
  const asItIs = scoreText({ score: actual, upTo });
  return (
    <div class={`slider ${moved ? "moved" : ""}`}>
      <span>{label}</span>
      <input
        type="range"
        aria-label={`${label} of ${of}`}
        min={0}
        max={1}
        step={0.01}
        value={value ?? actual}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
      <b>{moved ? figure(value) : asItIs}</b>
      {moved ? (
        <button aria-label={`Back to ${asItIs}: ${label} of ${of}`} onClick={() => onChange(undefined)}>
          Back to {asItIs}
        </button>
      ) : (
        <small>as it is</small>
      )}
    </div>
  );
}

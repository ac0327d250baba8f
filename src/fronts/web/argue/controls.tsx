import type { VNode } from "preact";
import type { UNASSIGNED } from "../../../notations/argumentation/view.ts";
import { Button, Tick } from "../ui/controls.tsx";

interface StepsProps {
  readonly steps: readonly number[];
  /** Null at the end, where everything shows. */
  readonly step: number | null;
  readonly onChange: (step: number | null) => void;
}

export function Steps({ steps, step, onChange }: StepsProps): VNode {
  const at = step === null ? steps.length : steps.indexOf(step);
  const button = (label: string, sign: string, to: number) => {
    // Not `disabled`, which would drop the keyboard's focus at either end.
    const off = to === at || to < 0 || to > steps.length;
    return (
      <Button
        label={sign}
        aria-label={label}
        title={label}
        aria-disabled={off}
        onClick={off ? undefined : () => onChange(steps[to] ?? null)}
      />
    );
  };
  return (
    <div class="joined" role="group" aria-label="Steps">
      {button("First step", "«", 0)}
      {button("Previous step", "‹", at - 1)}
      <output>{step === null ? "End" : `Step ${step}`}</output>
      {button("Next step", "›", at + 1)}
      {button("Last step", "»", steps.length)}
    </div>
  );
}

export type SetName = string | typeof UNASSIGNED;

interface SetsProps {
  readonly names: readonly SetName[];
  readonly hidden: readonly SetName[];
  readonly onChange: (hidden: readonly SetName[]) => void;
}

export function SetFilter({ names, hidden, onChange }: SetsProps): VNode {
  const off = names.filter((name) => hidden.includes(name));
  return (
    <div class="toolbar sets flow" role="group" aria-label="Sets">
      <span class="muted">Sets</span>
      <Tick
        label="Select all"
        checked={off.length === 0}
        mixed={off.length > 0 && off.length < names.length}
        onChange={(on) => onChange(on ? [] : names)}
      />
      {names.map((name) => (
        <Tick
          key={JSON.stringify(name)}
          label={name ?? "unassigned"}
          checked={!off.includes(name)}
          onChange={(on) => onChange(on ? off.filter((other) => other !== name) : [...off, name])}
        />
      ))}
    </div>
  );
}

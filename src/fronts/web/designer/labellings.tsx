import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { diagnosticsOf, type Diagnostic } from "../../../core/model/diagnostic.ts";
import {
  parseConstraints,
  parsePreferences,
  unknownArguments,
  type Condition,
} from "../../../notations/argumentation/filter.ts";
import { SEMANTICS, type Semantics } from "../../../notations/argumentation/framework.ts";
import { semanticsName } from "../../../notations/argumentation/text/semantics-names.ts";
import { Button, Select } from "../ui/controls.tsx";
import { Problems } from "./forms.tsx";
import { LabellingList } from "./labelling-list.tsx";
import { useSolving, type PanelProps } from "./solving.tsx";

const PAGE = 100;

interface Conditions {
  readonly text: string;
  readonly problems: readonly Diagnostic[];
}

export function Labellings(props: PanelProps): VNode {
  const { framework, run, onColouring } = props;
  const [semantics, setSemantics] = useState<Semantics>("grounded");
  const [constraints, setConstraints] = useState<Conditions>({ text: "", problems: [] });
  const [preferences, setPreferences] = useState<Conditions>({ text: "", problems: [] });
  const [ranking, setRanking] = useState<readonly Condition[]>([]);
  const all = useSolving<"labellings">(run, framework);
  const kept = useSolving<"labellings">(run, framework);
  const job = { kind: "labellings", framework, semantics, limit: PAGE, constraints: [] } as const;

  const filterSection = useRef<HTMLElement>(null);
  // Under a long list, the filter's answer would be out of sight.
  useLayoutEffect(() => {
    if (kept.job && kept.done) filterSection.current?.scrollIntoView({ block: "nearest" });
  }, [kept.job, kept.done]);

  const clear = (): void => {
    all.clear();
    kept.clear();
    onColouring(undefined);
  };
  const choose = (chosen: Semantics): void => {
    setSemantics(chosen);
    clear();
  };
  function read(parse: typeof parseConstraints, { text }: Conditions, set: (next: Conditions) => void) {
    try {
      const conditions = parse(text);
      set({ text, problems: unknownArguments(framework, conditions) });
      return conditions;
    } catch (error) {
      set({ text, problems: diagnosticsOf(error) });
      return undefined;
    }
  }
  const filter = (): void => {
    const required = read(parseConstraints, constraints, setConstraints);
    const preferred = read(parsePreferences, preferences, setPreferences);
    if (!required || !preferred) return;
    setRanking(preferred);
    // A search of its own, so that a filter also finds labellings that a capped list leaves out.
    kept.start({ ...job, constraints: required });
  };
  const field = (label: string, example: string, { text, problems }: Conditions, set: (next: Conditions) => void) => (
    <>
      <label>
        {label}
        <textarea
          rows={2}
          spellcheck={false}
          placeholder={example}
          value={text}
          onInput={(event) => {
            set({ text: event.currentTarget.value, problems: [] });
            kept.clear();
          }}
        />
      </label>
      <Problems problems={problems} />
    </>
  );
  const name = semanticsName(semantics);

  return (
    <>
      <section aria-label="Labellings">
        <h2>Labellings</h2>
        <div class="row fields">
          <label>
            Semantics
            <Select
              options={SEMANTICS.map((one) => [one, semanticsName(one)] as const)}
              value={semantics}
              onChange={choose}
            />
          </label>
          <Button
            label="Compute"
            class="primary"
            disabled={framework.arguments.length === 0}
            onClick={() => {
              clear();
              all.start(job);
            }}
          />
        </div>
        <LabellingList {...props} of={all} file="labellings" none={`There is no ${name} extension.`} />
      </section>
      <section aria-label="Filter" ref={filterSection}>
        <h2>Filter</h2>
        {field("Constraints, one a line", "in(a), !ou(b); un(c)", constraints, setConstraints)}
        {field("Preferences, one a line", "in(a) > in(b)", preferences, setPreferences)}
        <p>
          <Button label="Apply filter" disabled={!all.done || !all.result?.labellings.length} onClick={filter} />
        </p>
        <LabellingList
          {...props}
          of={kept}
          ranking={ranking}
          file="filtered"
          none="No labelling meets the constraints."
        />
      </section>
    </>
  );
}

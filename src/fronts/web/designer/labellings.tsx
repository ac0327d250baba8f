import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { diagnosticsOf, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { counted } from "../../../core/model/wording.ts";
import {
  parseConstraints,
  parsePreferences,
  rankByPreferences,
  unknownArguments,
  type Condition,
} from "../../../notations/argumentation/filter.ts";
import { SEMANTICS, type Semantics } from "../../../notations/argumentation/framework.ts";
import { formatLabelling } from "../../../notations/argumentation/labellings.ts";
import { semanticsName } from "../../../notations/argumentation/text/semantics-names.ts";
import { downloadLines } from "../ui/browser.ts";
import { Button, Select } from "../ui/controls.tsx";
import { Problems } from "./forms.tsx";
import { Progress, useSolving, type PanelProps, type Solving } from "./solving.tsx";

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

interface ListProps extends PanelProps {
  readonly of: Solving<"labellings">;
  readonly ranking?: readonly Condition[];
  readonly file: keyof typeof FILES;
  readonly none: string;
}

// The Designer's spelling.
const FILES = { labellings: "labelings.txt", filtered: "filtered_labelings.txt" };

function LabellingList({ of, framework, ranking, file, none, colouring, onColouring }: ListProps): VNode {
  const { job } = of;
  const result = of.done ? of.result : undefined;
  const ranked = useMemo(
    () => rankByPreferences(framework, result?.labellings ?? [], ranking ?? []),
    [framework, result, ranking],
  );
  useLayoutEffect(() => {
    if (result) onColouring(ranked[0] && { labelling: ranked[0].labelling });
  }, [result]);
  if (!job || !result) return <Progress of={of} />;
  if (ranked.length === 0) return <p role="status">{none}</p>;

  const lines = ranked.map(({ labelling }) => formatLabelling(framework, labelling));
  const shown = colouring && "labelling" in colouring ? colouring.labelling : undefined;
  const ranks = ranking?.length ?? 0;
  return (
    <>
      <p role="status">
        {result.capped
          ? `There are more than ${lines.length}. Only the first ${lines.length} found are ${ranks > 0 ? "ranked, " : ""}listed and saved.`
          : counted(lines.length, "labelling")}
      </p>
      <ul class="labellings bare">
        {ranked.map(({ labelling, met }, at) => (
          <li key={at}>
            <button type="button" aria-pressed={labelling === shown} onClick={() => onColouring({ labelling })}>
              <code>{lines[at]}</code>
              {!labelling.includes("in") && <small>the empty extension</small>}
              {ranks > 0 && (
                <small>
                  {met} of {ranks} preferences met
                </small>
              )}
            </button>
          </li>
        ))}
      </ul>
      <p class="row">
        {result.capped && <Button label="List more" onClick={() => of.start({ ...job, limit: job.limit * 2 })} />}
        <Button label={`Download ${FILES[file]}`} onClick={() => downloadLines(FILES[file], lines)} />
      </p>
    </>
  );
}

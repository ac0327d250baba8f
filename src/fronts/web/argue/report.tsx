import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Decision, Framework } from "../../../notations/argumentation/framework.ts";
import { distinctSteps, ranksOf, setsOf, UNASSIGNED, viewOf } from "../../../notations/argumentation/view.ts";
import { Select } from "../ui/controls.tsx";
import { SetFilter, Steps, type SetName } from "./controls.tsx";
import { Extensions, type Highlight } from "./extensions.tsx";
import { Graph } from "./graph.tsx";
import { Panel, Split } from "./panel.tsx";
import { useStored } from "./stored.ts";
import { useJob, type Run } from "./workers.ts";

const DETAILS = { id: "Id", summary: "Summary", details: "Details" };
const DIRECTIONS = { top: "From top", bottom: "From bottom" };
const THEMES = { green: "Green", blue: "Blue" };

function useChoice<Value extends string>(
  label: string,
  options: Record<Value, string>,
  initial: NoInfer<Value>,
): [Value, VNode] {
  const [value, setValue] = useStored<Value>(label, initial, (stored) =>
    Object.keys(options).some((key) => key === stored),
  );
  const entries = Object.entries(options) as [Value, string][];
  return [value, <Select aria-label={label} title={label} options={entries} value={value} onChange={setValue} />];
}

/** The whole report of one framework. */
export function FrameworkReport({ framework, title, run }: { framework: Framework; title: string; run: Run }): VNode {
  const steps = useMemo(() => distinctSteps(framework), [framework]);
  const names = useMemo(() => [...setsOf(framework), UNASSIGNED], [framework]);
  const [step, setStep] = useStored<number | null>("step", null, (stored) => steps.some((one) => one === stored));
  const [hidden, setHidden] = useState<readonly SetName[]>([]);
  const [detail, detailChoice] = useChoice("Detail", DETAILS, "summary");
  const [direction, directionChoice] = useChoice("Rank", DIRECTIONS, "top");
  const [theme, themeChoice] = useChoice("Theme", THEMES, "green");
  const [chosen, setChosen] = useState<Highlight>();

  const stepView = useMemo(() => viewOf(framework, { step: step ?? undefined }), [framework, step]);
  const view = useMemo(
    () => (names.length > 1 ? viewOf(stepView, { sets: names.filter((name) => !hidden.includes(name)) }) : stepView),
    [stepView, names, hidden],
  );
  const highlight = chosen?.view === view ? chosen : undefined;
  const picture = useMemo(() => {
    // Ranks belong to the step, so that hiding a set leaves the other arguments in their order.
    const ranks = ranksOf(framework, direction, { step: step ?? undefined });
    const rankOf = new Map(stepView.arguments.map(({ id }, at) => [id, ranks[at]]));
    const fresh = view.arguments.filter((argument) => argument.step === step && step !== steps[0]).map(({ id }) => id);
    const highlighted = highlight?.members;
    return { ranks: view.arguments.map(({ id }) => rankOf.get(id)), direction, detail, theme, fresh, highlighted };
  }, [framework, stepView, view, step, steps, direction, detail, theme, highlight]);

  const { exhibit, decisions = [] } = framework;
  const exhibitPanel = (
    <Panel title="Exhibit">
      {exhibit ? <div class="exhibit">{exhibit}</div> : <p class="muted">This framework has no exhibit.</p>}
    </Panel>
  );
  const decisionsPanel = (
    <Panel title="Decisions">
      {decisions.map((decision) => (
        <DecisionAnswer key={decision.question} decision={decision} view={view} run={run} />
      ))}
    </Panel>
  );
  const graphPanel = (
    <section class="panel" aria-label="Graph">
      <div class="toolbar flow">
        <h2>Graph</h2>
        <Steps steps={steps} step={step} onChange={setStep} />
        {detailChoice}
        {directionChoice}
        {themeChoice}
      </div>
      {names.length > 1 && <SetFilter names={names} hidden={hidden} onChange={setHidden} />}
      <Graph view={view} picture={picture} run={run} />
    </section>
  );
  const extensionsPanel = (
    <Panel title="Extensions">
      <Extensions view={view} run={run} highlight={highlight} onHighlight={setChosen} />
    </Panel>
  );
  const left =
    decisions.length > 0 ? (
      <Split
        name="Exhibit and Decisions"
        direction="column"
        initial={45}
        first={exhibitPanel}
        second={decisionsPanel}
      />
    ) : (
      exhibitPanel
    );
  const right = (
    <Split name="Graph and Extensions" direction="row" initial={71} first={graphPanel} second={extensionsPanel} />
  );
  return (
    <div class="argue" data-palette={theme}>
      <header>
        <h1>{title}</h1>
        <span class="muted">
          Arguments: {view.arguments.length} of {framework.arguments.length} · Attacks: {view.attacks.length}
          {framework.supports.length > 0 && ` · Supports: ${view.supports.length}`}
        </span>
      </header>
      <main>
        <Split name="Exhibit and Graph" direction="row" initial={22} first={left} second={right} />
      </main>
    </div>
  );
}

function DecisionAnswer({ decision, view, run }: { decision: Decision; view: Framework; run: Run }): VNode {
  const job = useMemo(() => ({ kind: "decision", framework: view, decision }) as const, [view, decision]);
  const { done, result, error } = useJob<"decision">(run, job);
  return (
    <article class="decision" aria-busy={!done} aria-live="polite">
      <h3>
        {decision.question}
        {result && <span class={result.answer ? "badge good" : "badge bad"}>{result.answer ? "Yes" : "No"}</span>}
      </h3>
      <p class="muted">{error === undefined ? (result?.sentence ?? "Computing…") : `No answer: ${error}`}</p>
    </article>
  );
}

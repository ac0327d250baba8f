import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Decision, Framework } from "../../../notations/argumentation/framework.ts";
import { useJob, type Run } from "./workers.ts";

interface Props {
  readonly decision: Decision;
  readonly view: Framework;
  readonly run: Run;
}

export function DecisionAnswer({ decision, view, run }: Props): VNode {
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

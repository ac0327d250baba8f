import type { VNode } from "preact";
import type { CaseReport } from "../../../core/protocol/report.ts";

export function Verdict({ report: { overview, provisional, upstream } }: { report: CaseReport }): VNode {
  const { blockers } = overview;
  const [tone, answer] =
    blockers.length > 0
      ? ["bad", upstream ? "This case has open points" : "Not ready to ship"]
      : provisional
        ? ["warn", "Not known until the validators run"]
        : upstream
          ? ["", "As its publisher reported it"]
          : ["good", "Nothing in the case stands in the way of shipping"];
  return (
    <section class={`panel verdict ${tone}`}>
      <h2>{answer}</h2>
      {blockers.length > 0 && (
        <ul>
          {blockers.map((blocker) => (
            <li>{blocker}</li>
          ))}
        </ul>
      )}
      {upstream?.warnings.map((warning) => (
        <p>{warning}</p>
      ))}
      {upstream?.publicOnly && <p>Only the claims that its publisher made public are shown.</p>}
      <p class="muted">
        A score, from 0 to 1, summarises judgements and test results. It is not a probability of safety.
      </p>
    </section>
  );
}

export function NoVerdict({ why }: { why: string }): VNode {
  return (
    <section class="panel verdict">
      <h2>{why}</h2>
      <p class="muted">What follows may be out of date.</p>
    </section>
  );
}

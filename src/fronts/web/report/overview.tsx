import type { VNode } from "preact";
import type { CaseReport } from "../../../core/protocol/report.ts";
import { CAUSES, type Action, type Cause, type Missing } from "../../../core/score/explain/types.ts";
import { Histograms, HistoryCharts } from "./charts.tsx";
import { counted, day, figure } from "./format.ts";
import { ClaimRow, List, ListSection, Name, Section, Title } from "./marks.tsx";
import { Defeaters, Needs, OpenReviews, Problems } from "./open-points.tsx";
import { pageHref } from "./route.ts";
import type { View } from "./view.ts";

const CAUSE_TEXT: Readonly<Record<Cause, string>> = {
  unreviewed: "open reviews",
  no_evidence: "missing evidence",
  weak_evidence: "weak evidence",
  incompleteness: "gaps in the argument",
  defeaters: "defeaters",
};

const ACTION_TEXT: Readonly<Record<Action["kind"], string>> = {
  review: "Review",
  review_link: "Review the link to",
  add_evidence: "Find evidence for",
  strengthen: "Strengthen the evidence of",
  complete: "Close the gap in the argument for",
  resolve: "Remove the cause of",
};

/** A defeater's evidence and children are what rules it out. */
const DEFEATER_ACTION_TEXT: typeof ACTION_TEXT = {
  ...ACTION_TEXT,
  add_evidence: "Find evidence that rules out",
  strengthen: "Strengthen the evidence against",
  complete: "Close the gap in the argument against",
};

export function OverviewPage({ view }: { view: View }): VNode {
  const { report } = view;
  const { top } = report.overview;
  return (
    <>
      <Title text={report.name}>{facts(report).join(" · ")}</Title>
      {view.unsettled === undefined ? <Verdict report={report} /> : <NoVerdict why={view.unsettled} />}
      <Section view={view} title="Top claims" count={top.length}>
        <List
          view={view}
          of={top}
          row={({ name, missing }) => (
            <ClaimRow view={view} name={name}>
              {missing && <Losses missing={missing} />}
            </ClaimRow>
          )}
        />
      </Section>
      <Actions view={view} />
      <Problems view={view} />
      <OpenReviews view={view} />
      <Defeaters view={view} />
      <Needs view={view} />
      <Nested view={view} />
      <Histograms view={view} />
      <HistoryCharts view={view} names={top.map(({ name }) => name)} />
    </>
  );
}

function facts({ commit, claims, links, upstream }: CaseReport): string[] {
  return [
    upstream?.release && `release ${upstream.release}`,
    commit?.tag,
    commit?.sha && `commit ${commit.sha.slice(0, 10)}${commit.dirty ? ", with uncommitted changes" : ""}`,
    commit?.date && day(commit.date),
    counted(claims.length, "item"),
    counted(links.length, "link"),
  ].filter((fact): fact is string => Boolean(fact));
}

function Losses({ missing }: { missing: Missing }): VNode | null {
  const causes = CAUSES.filter((cause) => missing[cause] > 1e-9).sort((a, b) => missing[b] - missing[a]);
  if (causes.length === 0) return null;
  return (
    <p class="note">Loses {causes.map((cause) => `${figure(missing[cause])} to ${CAUSE_TEXT[cause]}`).join(", ")}.</p>
  );
}

function Actions({ view }: { view: View }): VNode {
  const { actions } = view.report.overview;
  return (
    <ListSection
      view={view}
      title="What would help most"
      uncounted
      of={actions}
      first={5}
      row={({ kind, id, parent, gain, claim, how }) => (
        <div class="claim-row">
          <div>
            {(view.claims.get(id)?.defeats?.length ? DEFEATER_ACTION_TEXT : ACTION_TEXT)[kind]}{" "}
            <Name view={view} name={id} />
            {parent && (
              <>
                {" "}
                from <Name view={view} name={parent} />
              </>
            )}
            <p class="note">{how.startsWith("surety ") ? <code>{how}</code> : how}</p>
          </div>
          <span class="gain">
            <b>+{figure(gain)}</b>{" "}
            <small>
              for <Name view={view} name={claim} />
            </small>
          </span>
        </div>
      )}
    />
  );
}

function Nested({ view }: { view: View }): VNode {
  const { nested } = view.report;
  return (
    <ListSection
      view={view}
      title="Cited modules and artifacts"
      of={nested}
      row={(inner) => (
        <>
          <a class="name" href={pageHref(inner.key)}>
            {inner.name}
          </a>
          <p class="note">
            {[`${inner.upstream?.kind ?? ""} ${inner.upstream?.source ?? ""}`, ...facts(inner)].join(" · ")}
          </p>
        </>
      )}
    />
  );
}

function Verdict({ report: { overview, provisional, upstream } }: { report: CaseReport }): VNode {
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

function NoVerdict({ why }: { why: string }): VNode {
  return (
    <section class="panel verdict">
      <h2>{why}</h2>
      <p class="muted">What follows may be out of date.</p>
    </section>
  );
}

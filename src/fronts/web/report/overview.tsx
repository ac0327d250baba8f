import type { VNode } from "preact";
import type { CaseReport, Loss, ReportAction } from "../../../core/protocol/report.ts";
import { CAUSES, type Cause, type Missing } from "../../../core/score/explain/types.ts";
import { Histograms, HistoryCharts } from "./charts.tsx";
import { counted, day, figure } from "./format.ts";
import { ClaimRow, List, ListSection, Name, Section, Title } from "./marks.tsx";
import { Defeaters, Needs, OpenReviews, Problems } from "./open-points.tsx";
import { pageHref } from "./route.ts";
import type { View } from "./view.ts";

const CAUSE_TEXT: Readonly<Record<Cause | Loss["kind"], string>> = {
  unreviewed: "open reviews",
  no_evidence: "missing evidence",
  weak_evidence: "weak evidence",
  incompleteness: "gaps in the argument",
  defeaters: "defeaters",
  waiver: "the waiver of",
  missing_report: "the missing report of",
};

const ACTION_TEXT: Readonly<Record<ReportAction["kind"], string>> = {
  review: "Review",
  review_link: "Review the link to",
  add_evidence: "Find evidence for",
  strengthen: "Strengthen the evidence of",
  complete: "Close the gap in the argument for",
  resolve: "Remove the cause of",
  waiver: "Replace with evidence the waiver of",
  missing_report: "Supply the missing report of",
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
          row={({ name, missing, losses }) => (
            <ClaimRow view={view} name={name}>
              {missing && <Losses missing={missing} losses={losses} />}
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

function Losses({ missing, losses = [] }: { missing: Missing; losses: readonly Loss[] | undefined }): VNode | null {
  const rest = { ...missing };
  const named = (["waiver", "missing_report"] as const).map((kind) => {
    const own = losses.filter((loss) => loss.kind === kind);
    const points = own.reduce((sum, loss) => sum + loss.points, 0);
    rest[kind === "waiver" ? "no_evidence" : "weak_evidence"] -= points;
    const more = own.length > 1 ? ` and ${own.length - 1} more` : "";
    return { points, cause: `${CAUSE_TEXT[kind]} ${own[0]?.item ?? ""}${more}` };
  });
  const parts = [...named, ...CAUSES.map((cause) => ({ points: rest[cause], cause: CAUSE_TEXT[cause] }))]
    .filter(({ points }) => points > 1e-9)
    .sort((a, b) => b.points - a.points);
  if (parts.length === 0) return null;
  return <p class="note">Loses {parts.map(({ points, cause }) => `${figure(points)} to ${cause}`).join(", ")}.</p>;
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

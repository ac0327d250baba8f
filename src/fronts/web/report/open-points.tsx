// The overview's lists of what is not settled.
import type { VNode } from "preact";
import type { Defeater, Need } from "../../../core/protocol/report.ts";
import { term } from "./format.ts";
import { Badge, ClaimRow, List, ListSection, Name, Names, Section } from "./marks.tsx";
import type { View } from "./view.ts";

const DEFEATER_ORDER: readonly Defeater["state"][] = ["confirmed", "open", "accepted", "answered"];
const NEED_ORDER: readonly Need["status"][] = ["unmet", "waived", "passed on", "met"];

export function Problems({ view }: { view: View }): VNode {
  const { problems, onCopy } = view.report.overview;
  return (
    <>
      <ListSection
        view={view}
        title="Problems"
        of={problems}
        first={5}
        row={({ code, message, item }) => (
          <>
            {item && <Name view={view} name={item} />} <span class="badge bad">{code}</span>
            <p class="summary">{message}</p>
          </>
        )}
      />
      <ListSection
        view={view}
        title="Resting on a stored copy of a remote source"
        of={onCopy}
        first={5}
        row={(name) => <ClaimRow view={view} name={name} />}
      />
    </>
  );
}

export function OpenReviews({ view }: { view: View }): VNode {
  const { overview, claims } = view.report;
  const { suspect } = overview;
  const unreviewed = [...overview.unreviewed, ...claims.filter(({ termsDue }) => termsDue).map(({ name }) => name)];
  const count = unreviewed.length + suspect.length;
  return (
    <Section view={view} title="Open reviews" count={count}>
      {count === 0 && <p class="muted">No item or link awaits review.</p>}
      {unreviewed.length > 0 && (
        <List view={view} of={unreviewed} first={5} row={(name) => <ClaimRow view={view} name={name} />} />
      )}
      {suspect.length > 0 && (
        <List
          view={view}
          of={suspect}
          first={5}
          row={({ parent, child }) => (
            <>
              <Name view={view} name={parent} /> → <Name view={view} name={child} /> <Badge state="suspect link" />
            </>
          )}
        />
      )}
    </Section>
  );
}

export function Defeaters({ view }: { view: View }): VNode {
  const defeaters = view.report.overview.defeaters.toSorted(
    (a, b) => DEFEATER_ORDER.indexOf(a.state) - DEFEATER_ORDER.indexOf(b.state),
  );
  return (
    <Section view={view} title="Defeaters" count={defeaters.length}>
      {defeaters.length === 0 ? (
        <p class="muted">No doubt has been recorded.</p>
      ) : (
        <List
          view={view}
          of={defeaters}
          row={(defeater) => (
            <ClaimRow view={view} name={defeater.name}>
              <Doubt view={view} defeater={defeater} />
            </ClaimRow>
          )}
        />
      )}
    </Section>
  );
}

export function Doubt({ view, defeater: { defeats, strength, accepted } }: { view: View; defeater: Defeater }): VNode {
  return (
    <p class="note">
      A doubt about <Names view={view} names={defeats} />, of strength {term(strength)}.
      {accepted && ` Reason for accepting it: ${accepted}`}
    </p>
  );
}

export function Needs({ view }: { view: View }): VNode {
  const needs = view.report.overview.needs.toSorted(
    (a, b) => NEED_ORDER.indexOf(a.status) - NEED_ORDER.indexOf(b.status),
  );
  return (
    <ListSection
      view={view}
      title="Needs"
      of={needs}
      row={({ name, status, summary, reason }) => (
        <>
          <Name view={view} name={name} /> <Badge state={status} />
          <p class="summary">{summary}</p>
          {reason && <p class="note">Reason for the waiver: {reason}</p>}
        </>
      )}
    />
  );
}

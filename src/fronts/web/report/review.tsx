import type { VNode } from "preact";
import { remembered } from "../../../core/model/remembered.ts";
import type { RecordedBy, ReportChange, ReviewReport } from "../../../core/protocol/report.ts";
import { day } from "./format.ts";
import { Badge } from "./marks.tsx";

const PARTS: Readonly<Record<ReportChange["part"], string>> = {
  name: "Name",
  text: "Statement",
  normative: "Normative",
  reference: "Reference",
};

export function Review(props: { reviewed: boolean; termsDue?: boolean | undefined; review: ReviewReport }): VNode {
  const {
    reviewed,
    termsDue,
    review: { by, terms, links = [], note, changes },
  } = props;
  return (
    <>
      <p>
        <Badge state={reviewed && termsDue ? "terms unreviewed" : reviewed ? "reviewed" : "unreviewed"} />{" "}
        {reviewed &&
          termsDue &&
          "No review covers its present score, validators, children, defeaters or the like. Only its statement and references are reviewed. "}
        {by && (
          <>
            {reviewed ? "Recorded" : "The last review was recorded"} <Person by={by} />.
            {!reviewed && " It no longer holds."}
          </>
        )}
      </p>
      {note && <p class="muted">{note}</p>}
      {terms?.by && (
        <p>
          Its {termsDue ? "earlier terms" : "terms"} were accepted <Person by={terms.by} />.
        </p>
      )}
      {terms?.note && terms.note !== note && <p class="muted">Nobody is named for its terms. {terms.note}</p>}
      {byAcceptance(links).map(({ children, suspect, by }) => (
        <p>
          {children.length === 1 ? "The link" : "Each link"} to {children.join(", ")} was {suspect && "last "}accepted{" "}
          <Person by={by} />.{suspect && " It no longer holds."}
        </p>
      ))}
      {changes.map((change) => (
        <Change change={change} />
      ))}
    </>
  );
}

function Person({ by }: { by: RecordedBy }): VNode {
  return (
    <>
      by {by.author} on {day(by.date)}, in commit <code>{by.commit.slice(0, 10)}</code>
      {by.carried && ", and carried over a change"}
    </>
  );
}

/** Links that were accepted together are named together. */
function byAcceptance(
  links: NonNullable<ReviewReport["links"]>,
): { children: string[]; suspect: boolean; by: RecordedBy }[] {
  const groups = new Map<string, { children: string[]; suspect: boolean; by: RecordedBy }>();
  for (const { child, suspect, by } of links)
    remembered(groups, `${by.commit} ${by.carried} ${suspect}`, () => ({ children: [], suspect, by })).children.push(
      child,
    );
  return [...groups.values()];
}

export function ChangeHeading({ change: { part, kind, origin } }: { change: ReportChange }): VNode {
  return (
    <p>
      <b>{PARTS[part]}</b> {origin && <code>{origin}</code>} {kind === "present" ? "as it is now" : kind}
    </p>
  );
}

function Change({ change }: { change: ReportChange }): VNode {
  const { hunks, note } = change;
  return (
    <div class="evidence">
      <ChangeHeading change={change} />
      {hunks.map(({ oldStart, oldLines, newStart, newLines, lines }) => (
        <pre class="diff">
          <span class="muted">{`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`}</span>
          {lines.map((line) =>
            line.startsWith("+") ? <ins>{line}</ins> : line.startsWith("-") ? <del>{line}</del> : <span>{line}</span>,
          )}
        </pre>
      ))}
      {note && <p class="note">{note}</p>}
    </div>
  );
}

import type { VNode } from "preact";
import type { ReportChange, ReviewReport } from "../../../core/protocol/report.ts";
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
    review: { by, note, changes },
  } = props;
  return (
    <>
      <p>
        <Badge state={termsDue ? "terms unreviewed" : reviewed ? "reviewed" : "unreviewed"} />{" "}
        {termsDue &&
          "No review covers its present score, validators, children, defeaters or the like. Only its statement and references are reviewed. "}
        {by && (
          <>
            {reviewed ? "Recorded" : "The last review was recorded"} by {by.author} on {day(by.date)}, in commit{" "}
            <code>{by.commit.slice(0, 10)}</code>
            {by.carried && ", and carried over a change"}.{!reviewed && " It no longer holds."}
          </>
        )}
      </p>
      {note && <p class="muted">{note}</p>}
      {changes.map((change) => (
        <Change change={change} />
      ))}
    </>
  );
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

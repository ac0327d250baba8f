import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { ReportChange } from "../../../../core/protocol/report.ts";
import { ChangeHeading } from "../../report/review.tsx";
import { rowsOf, type Line } from "./rows.ts";

/** Characters that draw nothing, or that reorder their neighbours. */
const UNSEEN = /((?!\t)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}])/u;

export function SideBySide({ change }: { change: ReportChange }): VNode {
  const { kind, note } = change;
  const hunks = useMemo(() => change.hunks.map(rowsOf), [change]);
  const compared = kind === "changed" || kind === "reordered";
  // Content that could not be compared comes as one hunk in which nothing differs.
  const both = compared && hunks.some((rows) => rows.some(({ same }) => !same));
  const [hasBefore, hasAfter] = [both || kind === "removed", kind !== "removed"];
  return (
    <div class="evidence">
      <ChangeHeading change={change} />
      {note && <p class="notice warn">{note}</p>}
      {hunks.length > 0 && (
        <table class="side-by-side">
          <colgroup>
            {[hasBefore, hasAfter].filter(Boolean).map(() => (
              <>
                <col class="numbers" />
                <col />
              </>
            ))}
          </colgroup>
          {both && (
            <thead>
              <tr>
                <th colSpan={2}>As last reviewed</th>
                <th colSpan={2}>Now</th>
              </tr>
            </thead>
          )}
          {hunks.map((rows) => (
            <tbody>
              {rows.map(({ before, after, same }) => (
                <tr>
                  {hasBefore && <Cells line={before} Mark={same ? undefined : "del"} />}
                  {hasAfter && <Cells line={after} Mark={same ? undefined : "ins"} />}
                </tr>
              ))}
            </tbody>
          ))}
        </table>
      )}
    </div>
  );
}

function Cells({ line, Mark }: { line: Line | undefined; Mark: "del" | "ins" | undefined }): VNode {
  if (!line) return <td class="absent" colSpan={2} />;
  const text = line.pieces.map(({ text, changed }) => (changed ? <mark>{visible(text)}</mark> : visible(text)));
  return (
    <>
      <td class={`number ${Mark ?? ""}`}>{line.number}</td>
      <td class={`line ${Mark ?? ""}`}>{Mark ? <Mark>{text}</Mark> : text}</td>
    </>
  );
}

function visible(text: string): ComponentChildren {
  return text.split(UNSEEN).map((piece, index) => {
    if (index % 2 === 0) return piece;
    return <span class="unseen">U+{piece.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}</span>;
  });
}

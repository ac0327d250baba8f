import type { VNode } from "preact";
import type { OpenItem } from "../../../../core/protocol/case.ts";
import { Reference } from "../../report/evidence.tsx";
import type { View } from "../../report/view.ts";

const listed = (all: OpenItem["completeness"]): string =>
  all.map(({ expert, value }) => (expert ? `${expert} ${value}` : value)).join(", ") || "none";

export const expertsOf = ({ details }: OpenItem): OpenItem["completeness"] =>
  details.experts.map(({ expert, score }) => ({ expert, value: score }));

/** The parts of an item that an edit could overwrite or mark as reviewed. */
export function OtherVersion(props: { view: View; now: OpenItem; before: OpenItem | undefined }): VNode {
  const { view, now, before } = props;
  const { name, text, references, sum } = now.details;
  const changed = (part: (item: OpenItem) => unknown): VNode | false =>
    JSON.stringify(part(now)) !== JSON.stringify(before && part(before)) && <span class="badge warn">changed</span>;
  const cited = ({ details, contents }: OpenItem): unknown => [
    details.references.map(({ origin, why, problem }) => [origin, why, problem]),
    contents.map(([, content]) => content),
  ];
  return (
    <>
      <h3>
        {name} now says {changed(({ details }) => details.text)}
      </h3>
      <pre>{text}</pre>
      <p>
        Expert scores: {listed(expertsOf(now))} {changed(expertsOf)}
        <br />
        Completeness: {listed(now.completeness)} {changed(({ completeness }) => completeness)}
      </p>
      {sum?.waived !== undefined && (
        <p>
          Waived: {sum.waived} {changed(({ details }) => details.sum?.waived)}
        </p>
      )}
      <details open={changed(cited) !== false}>
        <summary>
          References: {references.length} {changed(cited)}
        </summary>
        {references.map((reference) => (
          <Reference view={view} reference={reference} contents={new Map(now.contents)} />
        ))}
      </details>
    </>
  );
}

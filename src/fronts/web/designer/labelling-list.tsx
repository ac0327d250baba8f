import type { VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { counted } from "../../../core/model/wording.ts";
import { rankByPreferences, type Condition } from "../../../notations/argumentation/filter.ts";
import { formatLabelling } from "../../../notations/argumentation/labellings.ts";
import { downloadLines } from "../ui/browser.ts";
import { Button } from "../ui/controls.tsx";
import { Progress, type PanelProps, type Solving } from "./solving.tsx";

interface ListProps extends PanelProps {
  readonly of: Solving<"labellings">;
  readonly ranking?: readonly Condition[];
  readonly file: keyof typeof FILES;
  readonly none: string;
}

// The Designer's spelling.
const FILES = { labellings: "labelings.txt", filtered: "filtered_labelings.txt" };

export function LabellingList({ of, framework, ranking, file, none, colouring, onColouring }: ListProps): VNode {
  const { job } = of;
  const result = of.done ? of.result : undefined;
  const ranked = useMemo(
    () => rankByPreferences(framework, result?.labellings ?? [], ranking ?? []),
    [framework, result, ranking],
  );
  useLayoutEffect(() => {
    if (result) onColouring(ranked[0] && { labelling: ranked[0].labelling });
  }, [result]);
  if (!job || !result) return <Progress of={of} />;
  if (ranked.length === 0) return <p role="status">{none}</p>;

  const lines = ranked.map(({ labelling }) => formatLabelling(framework, labelling));
  const shown = colouring && "labelling" in colouring ? colouring.labelling : undefined;
  const ranks = ranking?.length ?? 0;
  return (
    <>
      <p role="status">
        {result.capped
          ? `There are more than ${lines.length}. Only the first ${lines.length} found are ${ranks > 0 ? "ranked, " : ""}listed and saved.`
          : counted(lines.length, "labelling")}
      </p>
      <ul class="labellings">
        {ranked.map(({ labelling, met }, at) => (
          <li key={at}>
            <button type="button" aria-pressed={labelling === shown} onClick={() => onColouring({ labelling })}>
              <code>{lines[at]}</code>
              {!labelling.includes("in") && <small>the empty extension</small>}
              {ranks > 0 && (
                <small>
                  {met} of {ranks} preferences met
                </small>
              )}
            </button>
          </li>
        ))}
      </ul>
      <p class="row">
        {result.capped && <Button label="List more" onClick={() => of.start({ ...job, limit: job.limit * 2 })} />}
        <Button label={`Download ${FILES[file]}`} onClick={() => downloadLines(FILES[file], lines)} />
      </p>
    </>
  );
}

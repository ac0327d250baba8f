import type { ComponentChildren, VNode } from "preact";
import type { Content, ReportReference, ValidatorReport } from "../../../core/protocol/report.ts";
import { Address, Code, Quoted } from "../ui/text.tsx";
import { term } from "./format.ts";
import { claimHref, pageHref } from "./route.ts";
import type { View } from "./view.ts";

/** Longer content starts folded, so that the page can be taken in. */
const OPEN_LINES = 40;

interface ReferenceProps {
  readonly view: View;
  readonly reference: ReportReference;
  readonly contents: ReadonlyMap<number, Content>;
  readonly action?: ComponentChildren;
}

export function Reference({ view, reference, contents, action }: ReferenceProps): VNode {
  const { type, origin, why, format, problem, onCopy, report } = reference;
  const content = reference.content === undefined ? undefined : contents.get(reference.content);
  return (
    <div class="evidence">
      <p>
        <Address address={origin} /> <span class="badge">{type}</span>{" "}
        {onCopy && <span class="badge warn">stored copy</span>}
        {action}
      </p>
      {why && (
        <p>
          <span class="muted">Why:</span> {why}
        </p>
      )}
      {format && (
        <p>
          <span class="muted">Format:</span> <Address address={format} />
        </p>
      )}
      {problem && <p class="notice bad">{problem}</p>}
      {report && <Cited view={view} cited={report} />}
      {content && <Shown content={content} whole={view.whole} />}
    </div>
  );
}

function Cited({ view, cited }: { view: View; cited: NonNullable<ReportReference["report"]> }): VNode | null {
  const { key, roots } = cited;
  const report = view.reports.get(key);
  if (!report) return null;
  const shown = report.claims.filter(({ name }) => roots.includes(name));
  return (
    <p>
      <a href={pageHref(key)}>Open the report of {report.name}</a>
      {shown.map(({ name }, index) => (
        <>
          {index === 0 ? ", or go to " : ", "}
          <a class="name" href={claimHref(key, name)}>
            {name}
          </a>
        </>
      ))}
    </p>
  );
}

function Shown({ content, whole }: { content: Content; whole: boolean | undefined }): VNode {
  const { kind, text, language, note } = content;
  if (kind === "summary") return <p class="muted">{text}</p>;
  const lines = text.trimEnd().split("\n").length;
  return (
    <details open={whole === true || lines <= OPEN_LINES}>
      <summary>Content{lines > 1 && `, ${lines} lines`}</summary>
      {kind === "code" ? <Code text={text} language={language} /> : <Quoted text={text} />}
      {note && <p class="note">{note}</p>}
    </details>
  );
}

export function Validator({ validator }: { validator: ValidatorReport }): VNode {
  const { type, configuration, score, bounds, markdown, measuredAt, messages } = validator;
  return (
    <div class="evidence">
      <p>
        <code>{type}</code>{" "}
        {score === undefined ? (
          <span class="badge warn">not run</span>
        ) : (
          <>
            gave <b>{term(score)}</b>
          </>
        )}
        {bounds && ` (${term(bounds[0])} to ${term(bounds[1])})`}
        {score !== undefined && (
          <span class="muted"> · {measuredAt ? `measured ${measuredAt}` : "no time of measurement given"}</span>
        )}
      </p>
      {messages.map(({ severity, text }) => (
        <p class={`notice ${severity === "error" ? "bad" : "warn"}`}>
          <b>{severity}:</b> {text}
        </p>
      ))}
      {markdown && <Quoted text={markdown} />}
      {configuration && (
        <details>
          <summary>Configuration</summary>
          <Code text={configuration} language="json" />
        </details>
      )}
    </div>
  );
}

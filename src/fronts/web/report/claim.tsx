import type { ComponentChildren, VNode } from "preact";
import type { Claim, ReportLink, ReportReference } from "../../../core/protocol/report.ts";
import { ClaimDiagram } from "../graph/claim-diagram.tsx";
import { Markdown } from "../ui/text.tsx";
import { HistoryCharts } from "./charts.tsx";
import { Reference, Validator } from "./evidence.tsx";
import { term } from "./format.ts";
import type { Loaded } from "./load.ts";
import { Badge, Badges, ClaimRow, ListSection, Name, Names, Score, Section } from "./marks.tsx";
import { Doubt } from "./open-points.tsx";
import { Review } from "./review.tsx";
import { SumRow, SumTable } from "./sum.tsx";
import type { View } from "./view.ts";

/** What an editor offers on the claim, and on each of its links and references. */
export interface ClaimActions {
  readonly claim: ComponentChildren;
  readonly link: (link: ReportLink) => ComponentChildren;
  readonly reference: (reference: ReportReference, index: number) => ComponentChildren;
}

export function ClaimPage(props: { view: View; claim: Claim; loaded: Loaded; actions?: ClaimActions }): VNode {
  const {
    view,
    claim,
    loaded: { details, contents },
    actions,
  } = props;
  const { report, hrefOf, whole } = view;
  const { name } = claim;
  const { text, path, sum, references, experts, validators, fallacies, review, sensitivity = [] } = details;
  const [parents, children] = [view.parents.get(name) ?? [], view.children.get(name) ?? []];
  const own = report.overview.defeaters.find((defeater) => defeater.name === name);
  const against = report.overview.defeaters.filter(({ defeats }) => defeats.includes(name)).map((each) => each.name);
  const linked = parents.length + children.length + against.length > 0 || own !== undefined;
  const Heading = whole ? "h2" : "h1";
  const linkRow = (end: "parent" | "child") => (link: ReportLink) => (
    <ClaimRow view={view} name={link[end]}>
      {link.suspect && (
        <p class="note">
          <Badge state="suspect link" /> It carries 0 until it is reviewed.
        </p>
      )}
      {link.weight !== undefined && <p class="note">The link has weight {link.weight}.</p>}
      {actions?.link(link)}
    </ClaimRow>
  );
  const reviewSection = (
    <Section view={view} title="Review">
      <Review reviewed={claim.reviewed} termsDue={claim.termsDue} review={review} />
    </Section>
  );
  return (
    // In print, the id lets links lead to their place in the PDF.
    <article class="claim" id={whole ? hrefOf(name).slice(1) : undefined}>
      <div class="panel claim-row lead">
        <div>
          <Heading>{name}</Heading>
          <div class="statement">
            <Markdown text={text} />
          </div>
          {own && <Doubt view={view} defeater={own} />}
          {against.length > 0 && (
            <p class="note">
              Challenged by <Names view={view} names={against} />.
            </p>
          )}
          <p class="note">
            <Badges claim={claim} /> {path && <code>{path}</code>}
          </p>
        </div>
        <Score claim={claim} />
      </div>
      {actions?.claim}
      <div class="pair">
        {sum && claim.normative && (
          <Section view={view} title="The sum behind its score">
            <SumTable view={view} claim={claim} sum={sum} />
          </Section>
        )}
        {claim.reviewed && reviewSection}
      </div>
      {!claim.reviewed && reviewSection}
      {linked && !whole && (
        <Section view={view} title="In the argument">
          <ClaimDiagram report={report} name={name} hrefOf={hrefOf} />
        </Section>
      )}
      <ListSection view={view} title="Parents" of={parents} first={25} row={linkRow("parent")} />
      <ListSection view={view} title="Children" of={children} first={25} row={linkRow("child")} />
      {references.length > 0 && (
        <Section view={view} title="References" count={references.length}>
          {references.map((reference, index) => (
            <Reference
              view={view}
              reference={reference}
              contents={contents}
              action={actions?.reference(reference, index)}
            />
          ))}
        </Section>
      )}
      {validators.length > 0 && (
        <Section view={view} title="Validators" count={validators.length}>
          {validators.map((validator) => (
            <Validator validator={validator} />
          ))}
        </Section>
      )}
      <div class="pair">
        <Figures
          view={view}
          title="Expert scores"
          rows={experts.map(({ expert, score }) => [expert || "Not named", score])}
        />
        <Figures
          view={view}
          title="How fast top claims rise with it"
          rows={sensitivity.map(({ claim: top, value }) => [<Name view={view} name={top} />, value])}
        />
      </div>
      {fallacies.length > 0 && (
        <Section view={view} title="Fallacies" count={fallacies.length}>
          {fallacies.map(({ id, description, reference }) => (
            <>
              <p>
                <b>{id}:</b> {description}
              </p>
              {reference && <Reference view={view} reference={reference} contents={contents} />}
            </>
          ))}
        </Section>
      )}
      {!whole && <HistoryCharts view={view} names={[name]} />}
    </article>
  );
}

function Figures({ view, title, rows }: { view: View; title: string; rows: [VNode | string, number][] }): VNode | null {
  if (rows.length === 0) return null;
  return (
    <Section view={view} title={title}>
      <table class="sum">
        <tbody>
          {rows.map(([label, value]) => (
            <SumRow value={term(value)}>{label}</SumRow>
          ))}
        </tbody>
      </table>
    </Section>
  );
}

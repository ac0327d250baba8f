// The report's page for a claim, kept current, with what can be done to it.
import type { VNode } from "preact";
import type { OpenItem } from "../../../core/protocol/case.ts";
import type { Claim } from "../../../core/protocol/report.ts";
import { ClaimPage, type ClaimActions } from "../report/claim.tsx";
import { Loading } from "../report/loading.tsx";
import { pageHref } from "../report/route.ts";
import type { View } from "../report/view.ts";
import { DefeaterForm, WaiverForm } from "./forms/doubts.tsx";
import { RemoveForm, RenameForm, RewordForm } from "./forms/item.tsx";
import { JudgementForm } from "./forms/judgement.tsx";
import { LinkForm, UnlinkForm, WeightForm } from "./forms/links.tsx";
import { NewClaimForm } from "./forms/new-claim.tsx";
import { Opens } from "./forms/open.tsx";
import { AddReferenceForm, RemoveReferenceForm } from "./forms/references.tsx";
import { loadedOf, openItem } from "./items.ts";
import { useSession } from "./session.ts";

export function LiveClaim({ view, claim }: { view: View; claim: Claim }): VNode {
  const { revision } = useSession();
  return (
    <Loading
      again={revision}
      load={() => openItem(claim.name)}
      show={(item) => (
        <ClaimPage view={view} claim={claim} loaded={loadedOf(item)} actions={actionsOn(view, claim, item)} />
      )}
    />
  );
}

function actionsOn(view: View, claim: Claim, shown: OpenItem): ClaimActions {
  const { name, normative, need, reviewed } = claim;
  const isScored = !view.children.get(name)?.length || shown.details.experts.length > 0;
  // A need also counts as waived by a waiver above or below it, which cannot be withdrawn here.
  const isWaived = shown.details.sum?.waived !== undefined;
  const awaitsValidators =
    shown.details.sum?.validators !== undefined && shown.details.validators.some(({ score }) => score === undefined);
  const queue = <a href={pageHref("", "review")}>Go to the review queue</a>;
  const opens = (label: string, Form: (props: { item: OpenItem }) => VNode): VNode => (
    <Opens key={label} label={label} name={name} form={(item) => <Form item={item} />} />
  );
  return {
    claim: (
      <div class="editor-actions" role="group" aria-label={`Edit ${name}`}>
        <span>
          {opens("Reword", RewordForm)}
          {opens("Rename", RenameForm)}
          {opens("Remove", RemoveForm)}
        </span>
        {normative && (
          <span>
            {opens("Add sub-claim", NewClaimForm)}
            {opens("Link", LinkForm)}
            {opens("Raise defeater", DefeaterForm)}
          </span>
        )}
        <span>
          {opens("Attach reference", AddReferenceForm)}
          {normative && isScored && opens("Score", (props) => <JudgementForm {...props} kind="set-score" />)}
          {normative && opens("Completeness", (props) => <JudgementForm {...props} kind="set-completeness" />)}
          {need &&
            need !== "passed on" &&
            opens(isWaived ? "Withdraw waiver" : "Waive", (props) => <WaiverForm {...props} isWaived={isWaived} />)}
        </span>
        {!reviewed && queue}
        {reviewed && shown.hasNewTerms && (
          <p class="notice warn">
            <b>Its terms await review:</b> a score, waiver, child, defeater or the like. The review below is of its
            statement and references alone. {queue}
          </p>
        )}
        {awaitsValidators && (
          <p class="notice warn">
            Its score is a range from 0 until its validators have run on the files as they are now.
          </p>
        )}
      </div>
    ),
    link({ parent, child }) {
      const link = { about: `${parent} → ${child}`, name: parent, other: child };
      return (
        <span class="editor-small">
          <Opens {...link} label="Weight" form={(...ends) => <WeightForm ends={ends} />} />
          <Opens {...link} label="Unlink" form={(...ends) => <UnlinkForm ends={ends} />} />
        </span>
      );
    },
    reference: (reference, index) => (
      <span class="editor-small editor-aside">
        <Opens
          label="Detach"
          about={reference.origin}
          name={name}
          form={(item) => <RemoveReferenceForm item={item} reference={reference} index={index} />}
        />
      </span>
    ),
  };
}

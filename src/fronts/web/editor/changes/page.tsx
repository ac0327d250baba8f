import type { ComponentChildren, VNode } from "preact";
import type { Uncommitted } from "../../../../core/protocol/review.ts";
import { ListSection, Name, Title } from "../../report/marks.tsx";
import { ask } from "../../ui/api.ts";
import { Alert } from "../../ui/controls.tsx";
import { useSession } from "../session.ts";
import { useAnswer, useReturns } from "../use-answer.ts";

export function ChangesPage(): VNode {
  const { view, revision } = useSession();
  const { value, error, waiting } = useAnswer([revision, useReturns()].join(), () =>
    ask<Uncommitted>("GET", "/api/changes"),
  );
  const changes = error ? undefined : value;
  const row = (line: string): ComponentChildren =>
    line
      .split(/([\s:,()]+)/)
      .map((word) => (view.claims.has(word) ? <Name view={view} name={word} /> : word === "->" ? "→" : word));
  return (
    <div class="uncommitted" aria-busy={waiting}>
      <Title text="Uncommitted changes">
        How the case on disk differs from the last commit, as <code>surety diff HEAD</code> says. The editor saves to
        the files; committing them is left to you.
      </Title>
      {error && <Alert>{error.message}</Alert>}
      {!value && !error && <p class="muted">Loading…</p>}
      {changes?.sections.length === 0 && (
        <section class="panel verdict">
          <p>{changes.note ?? "No change to the case since the last commit."}</p>
        </section>
      )}
      {changes?.note && changes.sections.length > 0 && <p class="notice">{changes.note}</p>}
      {changes?.sections.map(({ title, lines }) => {
        // An indented line continues the entry above it.
        const entries = lines.join("\n").split(/\n(?! )/);
        return <ListSection key={title} view={view} title={title} of={entries} first={20} row={row} />;
      })}
    </div>
  );
}

import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { CaseReport } from "../../../core/protocol/report.ts";
import { allReports } from "../../../core/protocol/report-parts.ts";
import type { Queue } from "../../../core/protocol/review.ts";
import { App, type Host } from "../report/app.tsx";
import { viewOf, type View } from "../report/view.ts";
import { ask } from "../ui/api.ts";
import { useDelayed } from "../ui/browser.ts";
import { ThemeChoice } from "../ui/controls.tsx";
import { Bar } from "./bar.tsx";
import { ChangesPage } from "./changes/page.tsx";
import { LiveClaim } from "./claim.tsx";
import { useCommands } from "./commands.ts";
import { NewClaimForm } from "./forms/new-claim.tsx";
import { loadLive } from "./items.ts";
import { useLiveCase, type LiveState } from "./live-case.ts";
import { QueuePage } from "./queue/page.tsx";
import { SessionContext } from "./session.ts";
import { Welcome } from "./welcome.tsx";
import { WhatIfPage } from "./what-if/page.tsx";

const COUNT_DELAY_MS = 150;

function unsettledOf({ update, fault, isCurrent }: LiveState): string | undefined {
  if (fault) return "No verdict without the server";
  if (!update || !isCurrent) return "No verdict while the case cannot be read";
  return update.settling ? "Working out the verdict…" : undefined;
}

/** Only the server knows which terms changed. It is asked once it has finished rescoring. */
function useQueueLength({ update }: LiveState): number {
  const [total, setTotal] = useState(0);
  const isSettled = update?.state === "ready" && !update.settling;
  const count = (signal: AbortSignal): void => {
    if (!isSettled) return;
    ask<Queue>("GET", "/api/queue", { limit: 0 }).then(
      (queue) => !signal.aborted && setTotal(queue.total),
      // The Review page and the banners say what is wrong.
      () => undefined,
    );
  };
  useDelayed(count, COUNT_DELAY_MS, [update?.revision, isSettled]);
  return total;
}

/** Keeps the last view if the case becomes unreadable, since an open form still needs it. */
function useView(report: CaseReport | undefined): View | undefined {
  const [held] = useState<{ view?: View }>({});
  if (report && held.view?.report !== report)
    held.view = viewOf(report, new Map(allReports(report).map((each) => [each.key, each])));
  return held.view;
}

export function Editor(): VNode {
  const [state, live] = useLiveCase();
  const [commandState, commands] = useCommands(live);
  // The form is held here, so that it stays open when the page or the case changes.
  const [form, setForm] = useState<VNode>();
  const { update, report } = state;
  const view = useView(report);
  const revision = update?.revision ?? "";
  const { edit } = commands;
  const session = useMemo(() => view && { view, revision, edit, showForm: setForm }, [view, revision, edit]);
  const count = useQueueLength(state);
  const onNew = (): void => setForm(<NewClaimForm />);
  const start = async (): Promise<void> => {
    if (!report) await edit({ kind: "init" }, []);
    onNew();
  };
  const bar = <Bar state={state} commandState={commandState} commands={commands} onNew={report && onNew} />;
  const host: Host = {
    tabs: new Map([
      ["review", { label: "Review", count, Page: QueuePage }],
      ["what-if", { label: "What if", Page: WhatIfPage }],
      ["changes", { label: "Changes", Page: ChangesPage }],
    ]),
    bar,
    load: loadLive,
    Claim: LiveClaim,
    unsettled: unsettledOf(state),
  };
  return (
    <SessionContext.Provider value={session}>
      {report && report.claims.length > 0 ? (
        <App root={report} host={host} />
      ) : (
        <>
          <header class="masthead flow">
            <span class="case">{report?.name ?? "Surety"}</span>
            <ThemeChoice />
          </header>
          {bar}
          <main>
            {update && update.state !== "broken" && <Welcome hasCase={report !== undefined} onStart={start} />}
            {!update && !state.fault && (
              <p class="muted" aria-busy="true">
                Reading the case…
              </p>
            )}
          </main>
        </>
      )}
      {session && form}
    </SessionContext.Provider>
  );
}

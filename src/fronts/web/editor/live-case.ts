// The page's copy of the case, kept in step with the server.
import { useLayoutEffect, useState } from "preact/hooks";
import type { CasePatch, CaseUpdate } from "../../../core/protocol/case.ts";
import type { CaseReport, ReportLink } from "../../../core/protocol/report.ts";
import { ask, listen, Refused } from "../ui/api.ts";

export interface LiveState {
  /** The server's last answer. */
  readonly update?: Omit<CaseUpdate, "report" | "patch">;
  /** The last report that could be read. It is kept while the case is broken. */
  readonly report?: CaseReport | undefined;
  /** Whether `report` came with that answer. It does while only items have faults. */
  readonly isCurrent?: boolean;
  /** Why the copy may be out of date. */
  readonly fault?: Refused | undefined;
}

export interface LiveCase {
  readonly now: () => LiveState;
  /** Resolves once the copy shows all that happened before the call, or has a `fault`. */
  readonly refresh: () => Promise<void>;
}

const LOST = new Refused(0, { error: "The server does not answer." });

function follow(onChange: (state: LiveState) => void): LiveCase & { start(): () => void } {
  let state: LiveState = {};
  let since: string | undefined;
  let last = Promise.resolve();
  let isQueued = false;
  const set = (next: LiveState): void => onChange((state = next));

  async function fetchNews(): Promise<void> {
    isQueued = false;
    try {
      const { report, patch, ...update } = await ask<CaseUpdate>("GET", "/api/case", since ? { since } : {});
      const held = update.state === "absent" ? undefined : state.report;
      since = (report ?? patch) ? update.revision : undefined;
      set({ update, isCurrent: since !== undefined, report: report ?? (held && patch ? patched(held, patch) : held) });
    } catch (error) {
      set({ ...state, fault: error instanceof Refused ? error : LOST });
    }
  }
  // One request at a time, since a patch builds on the answer before it.
  function refresh(): Promise<void> {
    if (!isQueued) last = last.then(fetchNews);
    isQueued = true;
    return last;
  }
  function onConnection(connected: boolean): void {
    if (connected) void refresh();
    else {
      // The server may have restarted, so the next request asks for everything.
      since = undefined;
      set({ ...state, fault: LOST });
    }
  }
  return {
    now: () => state,
    refresh,
    start() {
      void refresh();
      return listen("case", () => void refresh(), onConnection);
    },
  };
}

export function useLiveCase(): [LiveState, LiveCase] {
  const [state, setState] = useState<LiveState>({});
  const [live] = useState(() => follow(setState));
  useLayoutEffect(() => live.start(), [live]);
  return [state, live];
}

const endsOf = ({ parent, child }: ReportLink): string => `${parent}\n${child}`;

function replaced<Entry>(all: readonly Entry[], news: readonly Entry[], keyOf: (entry: Entry) => string): Entry[] {
  const byKey = new Map(news.map((entry) => [keyOf(entry), entry]));
  return byKey.size === 0 ? [...all] : all.map((entry) => byKey.get(keyOf(entry)) ?? entry);
}

/** `claims` stays the same array unless a claim or link changed, so that diagrams are not laid out again. */
function patched(report: CaseReport, { claims, links, overview }: CasePatch): CaseReport {
  const next = overview ? { ...report, overview } : report;
  if (claims.length + links.length === 0) return next;
  return {
    ...next,
    claims: replaced(report.claims, claims, ({ name }) => name),
    links: replaced(report.links, links, endsOf),
  };
}

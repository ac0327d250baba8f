import type { ComponentChildren, ComponentType, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { CaseReport, Claim } from "../../../core/protocol/report.ts";
import { allReports } from "../../../core/protocol/report-parts.ts";
import { GraphExplorer } from "../graph/graph-explorer.tsx";
import { useWindowEvent } from "../ui/browser.ts";
import { ThemeChoice } from "../ui/controls.tsx";
import { ClaimPage } from "./claim.tsx";
import { ClaimsPage } from "./claims.tsx";
import { GsnPage } from "./gsn.tsx";
import { loadClaim, type Loader } from "./load.ts";
import { Loading } from "./loading.tsx";
import { Title } from "./marks.tsx";
import { OverviewPage } from "./overview.tsx";
import { PrintPage } from "./print.tsx";
import { pageHref, parseRoute, type Route } from "./route.ts";
import { viewOf, type View } from "./view.ts";

/** What an editor adds to the report. A published report has none. */
export interface Host {
  /** By page, after the report's own. */
  readonly tabs: ReadonlyMap<string, { readonly label: string; readonly count?: number; readonly Page: ComponentType }>;
  /** Between the masthead and the page. */
  readonly bar: ComponentChildren;
  readonly load: Loader;
  /** The page of one of the case's own claims. */
  readonly Claim: ComponentType<{ view: View; claim: Claim }>;
  readonly unsettled: View["unsettled"];
}

const TABS = new Map([
  ["", "Overview"],
  ["graph", "Graph"],
  ["gsn", "GSN"],
  ["claims", "Claims"],
  ["print", "Print"],
]);

export function App({ root, host }: { root: CaseReport; host?: Host }): VNode {
  const [route, setRoute] = useState(() => parseRoute(location.hash));
  const reports = useMemo(() => new Map(allReports(root).map((each) => [each.key, each])), [root]);
  const report = reports.get(route.key) ?? root;
  const indexed = useMemo(() => viewOf(report, reports), [report, reports]);
  const unsettled = report === root ? host?.unsettled : undefined;
  const view = useMemo(() => ({ ...indexed, unsettled }), [indexed, unsettled]);
  const main = useRef<HTMLElement>(null);
  const focusMain = (): void => main.current?.focus({ preventScroll: true });
  useWindowEvent("hashchange", () => {
    setRoute(parseRoute(location.hash));
    scrollTo(0, 0);
    focusMain();
  });
  useLayoutEffect(() => {
    document.title = `${route.name || (TABS.get(route.page) ?? host?.tabs.get(route.page)?.label ?? "Not found")} · ${report.name}`;
  }, [route, report]);
  const onQuery = (query: URLSearchParams): void => {
    history.replaceState(null, "", `${pageHref(route.key, route.page)}?${query.toString()}`);
    setRoute({ ...route, query });
  };
  return (
    <>
      <header class="masthead flow">
        <button class="skip" onClick={focusMain}>
          Skip to the content
        </button>
        <span class="case">
          <a href={pageHref("")}>{root.name}</a>
          {report !== root && (
            <>
              {" "}
              › <a href={pageHref(report.key)}>{report.name}</a>
            </>
          )}
        </span>
        <nav aria-label="Report">
          {[...TABS].map(([page, label]) => (
            <a href={pageHref(report.key, page)} aria-current={page === route.page ? "page" : undefined}>
              {label}
            </a>
          ))}
          {[...(host?.tabs ?? [])].map(([page, { label, count }]) => (
            <a href={pageHref("", page)} aria-current={page === route.page ? "page" : undefined}>
              {label} {count ? <span class="badge warn">{count}</span> : null}
            </a>
          ))}
        </nav>
        <ThemeChoice />
      </header>
      {host?.bar}
      <main ref={main} tabIndex={-1} class={route.page === "graph" || route.page === "gsn" ? "wide" : undefined}>
        {report.upstream && (
          <p class="notice">
            This is the report of the cited {report.upstream.kind} <code>{report.upstream.source}</code>. Its scores and
            reviews are its publisher's.
          </p>
        )}
        {report.provisional && <p class="notice warn">Validators were not run, so these scores may be too high.</p>}
        {reports.has(route.key) ? (
          <Page
            key={`${route.key}/${route.page}/${route.name}`}
            view={view}
            route={route}
            onQuery={onQuery}
            host={host}
          />
        ) : (
          <NotFound />
        )}
      </main>
    </>
  );
}

interface PageProps {
  readonly view: View;
  readonly route: Route;
  readonly onQuery: (query: URLSearchParams) => void;
  readonly host: Host | undefined;
}

function Page({ view, route, onQuery, host }: PageProps): VNode {
  const { report } = view;
  const load = host?.load ?? loadClaim;
  const Extra = host?.tabs.get(route.page)?.Page;
  if (Extra) return <Extra />;
  if (route.page === "") return <OverviewPage view={view} />;
  if (route.page === "claims") return <ClaimsPage view={view} query={route.query} onQuery={onQuery} />;
  if (route.page === "gsn") return <GsnPage view={view} name={route.name} />;
  if (route.page === "print") return <PrintPage view={view} load={load} />;
  if (route.page === "graph")
    return (
      <>
        <Title text="Graph" />
        <GraphExplorer report={report} hrefOf={view.hrefOf} />
      </>
    );
  const claim = route.page === "claim" && view.claims.get(route.name);
  if (!claim) return <NotFound />;
  if (host && report.key === "") return <host.Claim view={view} claim={claim} />;
  return (
    <Loading
      again={report}
      load={(signal) => load(report, report.claims.indexOf(claim), signal)}
      show={(loaded) => <ClaimPage view={view} claim={claim} loaded={loaded} />}
    />
  );
}

function NotFound(): VNode {
  return (
    <div class="title">
      <h1>Not found</h1>
      <p>
        This report has no such page. The item may have been renamed or removed:{" "}
        <a href={pageHref("", "claims")}>search the claims</a>.
      </p>
    </div>
  );
}

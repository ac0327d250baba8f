import type { VNode } from "preact";
import type { History } from "../../../core/protocol/report.ts";
import { histogramSvg, timePoints, timeSeriesSvg } from "../../../notations/draw/charts.ts";
import { counted, day } from "./format.ts";
import { Section } from "./marks.tsx";
import type { View } from "./view.ts";

const MOST_SERIES = 12;

function Chart({ svg }: { svg: string }): VNode {
  return <div dangerouslySetInnerHTML={{ __html: svg.slice(svg.indexOf("<svg")) }} />;
}

export function Histograms({ view }: { view: View }): VNode | null {
  const { all, evidence, expectations, experts } = view.report.overview.scores;
  if (all.length === 0) return null;
  const unknown = view.report.claims.filter(({ upTo }) => upTo !== undefined).length;
  const sets = [
    { title: "All claims", scores: all },
    { title: "Expectations", scores: expectations },
    { title: "Evidence", scores: evidence },
    ...experts.map(({ expert, scores }) => ({ title: `Expert: ${expert || "not named"}`, scores })),
  ];
  return (
    <Section view={view} title="How the scores are spread">
      {unknown > 0 && <p class="muted">Left out until the validators run: {counted(unknown, "claim")}.</p>}
      <div class="charts">
        {sets.map(
          ({ title, scores }) => scores.length > 0 && <Chart svg={histogramSvg(scores, { title, themed: true })} />,
        )}
      </div>
    </Section>
  );
}

/** Nothing is drawn for fewer than two points. */
export function HistoryCharts({ view, names }: { view: View; names: readonly string[] }): VNode | null {
  const { history } = view.report.overview;
  const series = history?.series.filter(({ name }) => names.includes(name)) ?? [];
  if (!history || history.points.length < 2 || series.length === 0) return null;
  const borrowed = [...new Set(history.points.flatMap((point) => point.borrowed ?? []))];
  return (
    <Section view={view} title="History">
      {series.some(({ upTo }) => upTo) && (
        <p class="muted">Where validators were not run, a band shows the range in which the score lies.</p>
      )}
      {borrowed.length > 0 && (
        <p class="muted">Hollow points were read with these files as they are today: {borrowed.join(", ")}.</p>
      )}
      <div class="charts">
        {series.slice(0, MOST_SERIES).map((each) => (
          <Chart svg={seriesSvg(history, each)} />
        ))}
      </div>
      {series.length > MOST_SERIES && <p class="muted">The other top claims show theirs on their own pages.</p>}
    </Section>
  );
}

function seriesSvg(history: History, series: History["series"][number]): string {
  const points = timePoints(history, series, ({ commit, date }) => `${day(date)} ${commit.slice(0, 7)}`);
  return timeSeriesSvg(points, { title: series.name, themed: true });
}

import type { VNode } from "preact";
import type { History } from "../../../core/protocol/report.ts";
import { histogramSvg, timeSeriesSvg } from "../../../notations/draw/charts.ts";
import { day } from "./format.ts";
import { Section } from "./marks.tsx";
import type { View } from "./view.ts";

const MOST_SERIES = 12;

function Chart({ svg }: { svg: string }): VNode {
  return <div dangerouslySetInnerHTML={{ __html: svg.slice(svg.indexOf("<svg")) }} />;
}

export function Histograms({ view }: { view: View }): VNode | null {
  const { all, evidence, expectations, experts } = view.report.overview.scores;
  if (all.length === 0) return null;
  const sets = [
    { title: "All claims", scores: all },
    { title: "Expectations", scores: expectations },
    { title: "Evidence", scores: evidence },
    ...experts.map(({ expert, scores }) => ({ title: `Expert: ${expert || "not named"}`, scores })),
  ];
  return (
    <Section view={view} title="How the scores are spread">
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
  return (
    <Section view={view} title="History">
      {history.provisional && <p class="muted">Some validators were not run for past commits, and count as 0 there.</p>}
      <div class="charts">
        {series.slice(0, MOST_SERIES).map((each) => (
          <Chart svg={seriesSvg(history, each)} />
        ))}
      </div>
      {series.length > MOST_SERIES && <p class="muted">The other top claims show theirs on their own pages.</p>}
    </Section>
  );
}

function seriesSvg({ points }: History, { name, scores }: History["series"][number]): string {
  const values = points.map(({ commit, date }, index) => ({
    label: `${day(date)} ${commit.slice(0, 7)}`,
    value: scores[index] ?? undefined,
  }));
  return timeSeriesSvg(values, { title: name, themed: true });
}

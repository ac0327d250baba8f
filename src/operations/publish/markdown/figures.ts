import { histogramSvg, timePoints, timeSeriesSvg } from "../../../notations/draw/charts.ts";
import { element, svgDocument } from "../../../notations/draw/svg.ts";
import { fileStem, uniqueNames, type Layout } from "./layout.ts";
import { text } from "./text.ts";

/** Stores the charts of one report under `figs/`, and gives the markdown that shows each. */
export class Figures {
  readonly files = new Map<string, string>();
  readonly #name = uniqueNames([]);

  histogram(name: string, title: string, scores: readonly number[]): string {
    return this.#add(`${name}_hist`, title, histogramSvg(scores, { title }));
  }

  /** For each item with a past: its scores over time, and its children's. */
  histories({ report, places }: Layout): Map<string, string> {
    const { history } = report.overview;
    const charts = new Map(
      history?.series.map((series) => [series.name, timePoints(history, series, ({ date }) => date.slice(0, 10))]),
    );
    const images = new Map<string, string>();
    for (const [name, { children }] of places) {
      if (!charts.get(name)?.some(({ value }) => value !== undefined)) continue;
      const panels = [name, ...children.map(({ child }) => child)].flatMap((title) => {
        const chart = charts.get(title);
        return chart ? [timeSeriesSvg(chart, { title })] : [];
      });
      const title = `Scores of ${name} over time`;
      images.set(name, this.#add(name, title, grid(panels, title)));
    }
    return images;
  }

  #add(name: string, title: string, svg: string): string {
    // Sphinx does not find an image whose address needs encoding.
    const path = `figs/${this.#name(fileStem(name).replace(/[^\w.-]/gu, "_"))}.svg`;
    this.files.set(path, svg);
    return `![${text(title)}](${path})`;
  }
}

const PANEL = { width: 480, height: 240 };

/** A chart for each item, since many lines in one could be told apart only by colour. */
function grid(panels: readonly string[], title: string): string {
  const columns = Math.min(2, panels.length);
  const size = { width: columns * PANEL.width, height: Math.ceil(panels.length / columns) * PANEL.height };
  const placed = panels.map((svg, index) => {
    const place = { x: (index % columns) * PANEL.width, y: Math.floor(index / columns) * PANEL.height };
    return element("image", { ...place, ...PANEL, href: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  });
  return svgDocument({ ...size, title, background: "#ffffff" }, placed);
}

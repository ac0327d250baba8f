import { basename, extname } from "node:path";
import * as v from "valibot";
import { scoreCase, type Scoring } from "../../case/scores.ts";
import { fail, type Diagnostic } from "../../core/model/diagnostic.ts";
import { summaryOf } from "../../core/model/item.ts";
import { prefixOf } from "../../core/model/name.ts";
import { didYouMean } from "../../core/model/wording.ts";
import { PLOT_TEXT, plotDot, plotMarkdown } from "../../notations/draw/plot/dot.ts";
import type { Plot, PlotItem, PlotLink } from "../../notations/draw/plot/model.ts";
import { linkGraph, picked } from "../../notations/draw/plot/select.ts";
import { plotSvg } from "../../notations/draw/plot/svg.ts";
import { isSafeLink } from "../../notations/draw/svg.ts";
import { wrapToColumns } from "../../notations/draw/text.ts";
import { translate } from "../../notations/gsn/bridge/from-items.ts";
import { plainName, uniqueNames } from "../../notations/gsn/bridge/names.ts";
import { statementOf } from "../../notations/gsn/bridge/statement.ts";
import { pictureOf } from "../../notations/gsn/draw/case-picture.ts";
import type { ViewOptions } from "../../notations/gsn/draw/diagram.ts";
import { architectureView, argumentView, completeView } from "../../notations/gsn/draw/index.ts";
import { writeOutput } from "../../system/files/output.ts";
import { LAYOUT_SECONDS, layOutWithin, loadGraphviz } from "../../system/image/layout.ts";
import { IMAGE_EXTENSIONS, writeImage } from "../../system/image/write.ts";
import { defineOperation } from "../operation.ts";
import { figure } from "../publish/markdown/cells.ts";
import { count, diagnostics, flag, list, names, text, version } from "../schema-parts.ts";

const TEXT_FORMATS = new Map([
  [".dot", plotDot],
  [".gv", plotDot],
  [".md", plotMarkdown],
]);

export const PLOT_EXTENSIONS: readonly string[] = [...IMAGE_EXTENSIONS, ...TEXT_FORMATS.keys()];
export const LINE_LENGTH = 32;

const extensionOf = (path: string): string => extname(path).toLowerCase();
const levels = v.pipe(v.number(), v.minValue(0));

/** What a plot in Goal Structuring Notation takes too. */
const drawing = {
  /** Its extension names the format. */
  path: v.pipe(
    text,
    v.check((path) => PLOT_EXTENSIONS.includes(extensionOf(path)), `must end with ${PLOT_EXTENSIONS.join(", ")}`),
  ),
  lineLength: v.optional(count),
  /** Links each item to the report published at this address. */
  url: v.optional(v.pipe(text, v.check(isSafeLink, "must be an http, https or file address, or a path"))),
  /** How many seconds the layout may take. */
  timeout: v.optional(v.pipe(v.number(), v.gtValue(0))),
  /** True by default. */
  validate: flag,
};

const input = v.object({
  ...drawing,
  title: v.optional(text),
  /** Draws only these items, each with so many levels above and below it. */
  picks: v.optional(list(v.object({ name: text, up: levels, down: levels }))),
  /** Draws items that have no link too. */
  orphans: flag,
  sameRank: v.optional(list(names)),
  /** Puts the first of each pair before the second, as a link would. */
  invisible: v.optional(list(v.tuple([text, text]))),
  direction: v.optional(v.picklist(["down", "right"])),
});

export const plotOperation = defineOperation({
  summary: "Draw the graph, with scores, reviews and defeaters",
  input,
  output: v.object({ version, written: names, title: text, problems: diagnostics }),
  async run(open, options) {
    const { path, validate = true, timeout = LAYOUT_SECONDS } = options;
    const plot = plotOf(await scoreCase(open, { validate }), options);
    const problems = [...open.problems];
    const asText = TEXT_FORMATS.get(extensionOf(path));
    if (asText) await writeOutput(open.workspace.root, path, asText(plot), PLOT_TEXT);
    else {
      const graphviz = await loadGraphviz(timeout, "draw a part with --pick ITEM UP:DOWN, or raise --timeout");
      problems.push(...(await writeImage(open.workspace.root, path, plotSvg(plot, graphviz))));
    }
    return { version: 1, written: [path], title: plot.title, problems };
  },
});

export const gsnPlotOperation = defineOperation({
  summary: "Draw the case in Goal Structuring Notation, with a file for each document",
  input: v.pipe(
    v.object(drawing),
    v.check(({ path }) => extensionOf(path) !== ".md", "a GSN plot cannot be markdown"),
  ),
  output: v.object({ version, written: names, problems: diagnostics }),
  async run(open, { path, lineLength = LINE_LENGTH, url, timeout = LAYOUT_SECONDS, validate = true }) {
    const scored = await scoreCase(open, { validate });
    const urlOf = (name: string): string | undefined => itemUrl(url, name);
    const plots = layOutWithin(timeout, "raise --timeout", () => gsnPlots(scored, { path, lineLength, urlOf }));
    const problems = [...open.problems];
    for (const [file, plot] of plots) problems.push(...(await writeGsnPlot(open.workspace.root, file, plot)));
    return { version: 1, written: [...plots.keys()], problems };
  },
});

const MOST_LINES = 12;
/** With more leaves than this, a plot that grows down is a ribbon too wide to read. */
const MOST_LEAVES_ACROSS = 12;

function plotOf(scored: Scoring, options: v.InferOutput<typeof input>): Plot {
  const { scores, items, reviews } = scored;
  const { title = "Assurance case", lineLength = LINE_LENGTH, picks = [], sameRank = [], invisible = [] } = options;
  for (const name of [...picks.map((pick) => pick.name), ...sameRank.flat(), ...invisible.flat()]) {
    if (scores.has(name)) continue;
    const nextStep = didYouMean(name, scores.keys(), "surety score lists the items that can be plotted");
    fail("unknown-item", `there is no normative item ${name}`, nextStep);
  }
  const links = linksOf(scored);
  const whole = linkGraph(scores.keys(), links);
  const shown =
    picks.length > 0
      ? picked(whole, picks)
      : whole.filterNodes(
          (name) => options.orphans === true || links.length === 0 || (whole.neighbors(name) ?? []).length > 0,
        );
  const isShown = (name: string): boolean => shown.hasNode(name);
  const plotted = [...scores]
    .filter(([name]) => isShown(name))
    .map(([name, score]): PlotItem => ({
      ...score,
      name,
      lines: statementLines(items.get(name)?.text ?? "", lineLength),
      reviewed: reviews.isReviewed(name),
      hidden: (whole.successors(name) ?? []).filter((below) => !isShown(below)).length,
      url: itemUrl(options.url, name),
    }));
  const part = plotted.length < scores.size ? `, ${plotted.length} of ${scores.size} items` : "";
  const isWide = shown.sinks().length > MOST_LEAVES_ACROSS && sameRank.length + invisible.length === 0;
  return {
    title: `${title}${part}${scored.provisional ? " (provisional: validators were not run)" : ""}`,
    items: plotted,
    links: links.filter(({ above, below }) => isShown(above) && isShown(below)),
    sameRank: sameRank.map((names) => names.filter(isShown)).filter((names) => names.length > 1),
    invisible: invisible.filter((pair) => pair.every(isShown)),
    direction: options.direction ?? (isWide ? "right" : "down"),
  };
}

function linksOf({ graph, scores, items, reviews }: Scoring): PlotLink[] {
  const support = graph.links.map((link): PlotLink => ({
    above: link.parent,
    below: link.child,
    kind: reviews.isSound(link) ? "reviewed" : "suspect",
  }));
  const doubts = [...scores.keys()].flatMap((below) =>
    (items.get(below)?.defeats ?? []).map((above): PlotLink => ({ above, below, kind: "defeats" })),
  );
  return [...support, ...doubts].filter(({ above, below }) => scores.has(above) && scores.has(below));
}

/** The first paragraph. An ellipsis says that there is more. */
function statementLines(statement: string, columns: number): string[] {
  const summary = summaryOf(statement);
  const lines = wrapToColumns(summary.slice(0, 4 * columns * MOST_LINES), columns).slice(0, MOST_LINES);
  const isWhole = lines.join("").replace(/\s/g, "") === statement.replace(/\s/g, "");
  return lines.map((line, index) => (isWhole || index < lines.length - 1 ? line : `${line} …`));
}

function itemUrl(base: string | undefined, name: string): string | undefined {
  if (base === undefined) return undefined;
  return `${base.replace(/\/+$/, "")}/${encodeURIComponent(prefixOf(name))}.html#${encodeURIComponent(name.toLowerCase())}`;
}

const DOT_MARK = "// Written by surety plot --gsn.";

export interface GsnPlotOptions {
  readonly path: string;
  readonly lineLength: number;
  readonly urlOf: (name: string) => string | undefined;
}

/** By path: the whole case and, if it has several documents, their architecture and a view of each. */
function gsnPlots(scored: Scoring, options: GsnPlotOptions): Map<string, string> {
  const { graph, items, scores, reviews, provisional } = scored;
  const { path, lineLength, urlOf } = options;
  const { gsn, decorate } = pictureOf(translate(Array.from(items.values(), statementOf), graph.links), {
    score(name) {
      const score = scores.get(name)?.score;
      return score === undefined ? undefined : `${figure(score)}${provisional ? " (provisional)" : ""}`;
    },
    isReviewed: (name) => reviews.isReviewed(name),
    isSuspect(parent, child) {
      const link = graph.link(parent, child);
      return link !== undefined && !reviews.isSound(link);
    },
    urlOf,
  });
  if (gsn.elements.size === 0) fail("empty-graph", "there is no item to draw", "add one: surety manage create-item");

  const extension = extname(path);
  const newPath = uniqueNames();
  const beside = (part: string): string => newPath(`${path.slice(0, -extension.length)}.${part}`, extension);
  const architecture = beside("architecture");
  const paths = new Map(Array.from(gsn.modules.keys(), (name) => [name, beside(plainName(name))]));
  const view: ViewOptions = {
    format: isImage(path) ? "svg" : "dot",
    wrap: lineLength,
    decorate,
    linkTo: (module) => encodeURIComponent(basename(paths.get(module) ?? path)),
  };
  const plots = new Map([[path, completeView(gsn, view)]]);
  if (paths.size === 1) return plots;
  plots.set(architecture, architectureView(gsn, view));
  for (const [module, file] of paths) plots.set(file, argumentView(gsn, module, view));
  return plots;
}

/** Returns warnings. */
async function writeGsnPlot(root: string, path: string, plot: string): Promise<Diagnostic[]> {
  if (isImage(path)) return writeImage(root, path, plot);
  await writeOutput(root, path, `${DOT_MARK}\n${plot}`, new RegExp(`^${DOT_MARK}`));
  return [];
}

const isImage = (path: string): boolean => IMAGE_EXTENSIONS.includes(extname(path).toLowerCase());

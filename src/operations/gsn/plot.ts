import { basename, extname } from "node:path";
import type { Scoring } from "../../case/scores.ts";
import { fail, type Diagnostic } from "../../core/model/diagnostic.ts";
import { translate } from "../../notations/gsn/bridge/from-items.ts";
import { plainName, uniqueNames } from "../../notations/gsn/bridge/names.ts";
import { statementOf } from "../../notations/gsn/bridge/statement.ts";
import { pictureOf } from "../../notations/gsn/draw/case-picture.ts";
import type { ViewOptions } from "../../notations/gsn/draw/diagram.ts";
import { architectureView, argumentView, completeView } from "../../notations/gsn/draw/index.ts";
import { writeOutput } from "../../system/files/output.ts";
import { IMAGE_EXTENSIONS, writeImage } from "../../system/image/write.ts";
import { figure } from "../publish/markdown/cells.ts";

const DOT_MARK = "// Written by surety plot --gsn.";

export interface GsnPlotOptions {
  readonly path: string;
  readonly lineLength: number;
  readonly urlOf: (name: string) => string | undefined;
}

/** By path: the whole case and, if it has several documents, their architecture and a view of each. */
export function gsnPlots(scored: Scoring, options: GsnPlotOptions): Map<string, string> {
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
export async function writeGsnPlot(root: string, path: string, plot: string): Promise<Diagnostic[]> {
  if (isImage(path)) return writeImage(root, path, plot);
  await writeOutput(root, path, `${DOT_MARK}\n${plot}`, new RegExp(`^${DOT_MARK}`));
  return [];
}

const isImage = (path: string): boolean => IMAGE_EXTENSIONS.includes(extname(path).toLowerCase());

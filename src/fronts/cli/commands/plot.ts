import { extname } from "node:path";
import { readCase } from "../../../case/open.ts";
import { scoreCase } from "../../../case/scores.ts";
import { PLOT_TEXT, plotDot, plotMarkdown } from "../../../notations/draw/plot/dot.ts";
import type { Pick } from "../../../notations/draw/plot/select.ts";
import { plotSvg } from "../../../notations/draw/plot/svg.ts";
import { isSafeLink } from "../../../notations/draw/svg.ts";
import { plotOf, type PlotOptions } from "../../../operations/plot/plot.ts";
import { writeOutput } from "../../../system/files/output.ts";
import { LAYOUT_SECONDS, layOutWithin, loadGraphviz } from "../../../system/image/layout.ts";
import { IMAGE_EXTENSIONS, writeImage } from "../../../system/image/write.ts";
import { defineCommand, VALIDATE_OPTION } from "../command.ts";
import { reportProblems } from "../problems.ts";
import { badUsage } from "../usage.ts";

const TEXT_FORMATS = new Map([
  [".dot", plotDot],
  [".gv", plotDot],
  [".md", plotMarkdown],
]);

export default defineCommand({
  summary: "Draw the graph, with scores, reviews and defeaters",
  example: ["surety plot -o graph.png", "surety plot --pick PUMP-SAFE 0:2 -o top.pdf"],
  options: {
    "output-file-path": {
      type: "string",
      alias: "o",
      default: "graph.svg",
      describe: "A .svg, .png, .pdf, .dot or .md file",
    },
    "line-length": { type: "number", alias: "l", default: 32, describe: "Wrap statements at so many characters" },
    url: { type: "string", alias: "u", describe: "Link each item to the report published at this address" },
    "same-rank": { type: "string", alias: "s", many: true, describe: "A,B: put these items on one level" },
    "invis-deps": {
      type: "string",
      alias: "i",
      many: true,
      words: 2,
      describe: "A B: put A before B, as a link would",
    },
    pick: { type: "string", many: true, words: 2, describe: "ITEM UP:DOWN: draw the item and so many levels round it" },
    "orphan-nodes": { type: "boolean", describe: "Draw items that have no link too" },
    direction: { type: "string", choices: ["down", "right"], describe: "Where children go; right if the plot is wide" },
    timeout: { type: "number", default: LAYOUT_SECONDS, describe: "Give up the layout after so many seconds" },
    gsn: { type: "boolean", describe: "Draw in Goal Structuring Notation, with a file for each document" },
    validate: VALIDATE_OPTION,
  },
  async run({ options, workspace, graphName, out }) {
    const { "output-file-path": path, "line-length": lineLength, url, timeout, validate } = options;
    const extension = extname(path).toLowerCase();
    const extensions = [...IMAGE_EXTENSIONS, ...TEXT_FORMATS.keys()];
    if (!extensions.includes(extension))
      badUsage(`${path} names no format of plot`, `end it with one of ${extensions.join(", ")}`);
    if (!Number.isInteger(lineLength) || lineLength < 1)
      badUsage("--line-length must be a whole number above 0", "try 32");
    if (!(timeout > 0)) badUsage("--timeout must be above 0", "give it in seconds");
    if (url !== undefined && !isSafeLink(url))
      badUsage("--url is not the address of a report", "give an http, https or file address, or a path");
    const wanted: PlotOptions = {
      title: graphName === "G" ? "Assurance case" : graphName,
      lineLength,
      url,
      picks: pairs(options.pick).map(parsePick),
      orphans: options["orphan-nodes"],
      sameRank: options["same-rank"].map((list) => list.split(",").flatMap((name) => name.trim() || [])),
      invisible: pairs(options["invis-deps"]),
      direction: options.direction,
    };
    if (options.gsn) {
      const { picks, sameRank, invisible, direction } = wanted;
      if (picks.length + sameRank.length + invisible.length > 0 || direction === "right")
        badUsage("--gsn takes no --pick, --same-rank, --invis-deps or --direction", "it draws each document apart");
      if (extension === ".md") badUsage("--gsn does not write markdown", "end the path with .svg, .png, .pdf or .dot");
      const { gsnPlots, writeGsnPlot } = await import("../../../operations/gsn/plot.ts");
      return readCase(workspace, async (open) => {
        const scored = await scoreCase(open, { validate });
        const found = [...open.problems];
        const plots = layOutWithin(timeout, "raise --timeout", () => gsnPlots(scored, { path, lineLength, url }));
        for (const [file, drawn] of plots) {
          found.push(...(await writeGsnPlot(workspace.root, file, drawn)));
          out.line(`Wrote ${file}`);
        }
        return reportProblems(workspace, found);
      });
    }
    const { plot, problems } = await readCase(workspace, async (open) => {
      const scored = await scoreCase(open, { validate });
      return { plot: plotOf(scored, wanted), problems: [...open.problems] };
    });
    const asText = TEXT_FORMATS.get(extension);
    if (asText) await writeOutput(workspace.root, path, asText(plot), PLOT_TEXT);
    else {
      const graphviz = await loadGraphviz(timeout, "draw a part with --pick ITEM UP:DOWN, or raise --timeout");
      problems.push(...(await writeImage(workspace.root, path, plotSvg(plot, graphviz))));
    }
    out.line(`Wrote ${path}: ${plot.title}`);
    return reportProblems(workspace, problems);
  },
});

function pairs(words: readonly string[]): [string, string][] {
  return words.flatMap((word, index): [string, string][] => (index % 2 === 0 ? [[word, words[index + 1] ?? ""]] : []));
}

function parsePick([name, levels]: readonly [string, string]): Pick {
  const [whole, up, down] = /^(\d*):(\d*)$/.exec(levels) ?? [];
  if (whole === undefined)
    badUsage(`--pick ${name} ${levels}: the levels are not UP:DOWN`, "write 1:2, or leave a side empty for all levels");
  return { name, up: up ? Number(up) : Infinity, down: down ? Number(down) : Infinity };
}

import { extname } from "node:path";
import type { Pick } from "../../../notations/draw/plot/select.ts";
import { isSafeLink } from "../../../notations/draw/svg.ts";
import { perform } from "../../../operations/operation.ts";
import { gsnPlotOperation, LINE_LENGTH, PLOT_EXTENSIONS, plotOperation } from "../../../operations/plot/plot.ts";
import { LAYOUT_SECONDS } from "../../../system/image/layout.ts";
import { badUsage, defineCommand, reportProblems, VALIDATE_OPTION } from "../command.ts";

export default defineCommand({
  summary: plotOperation.summary,
  example: ["surety plot -o graph.png", "surety plot --pick PUMP-SAFE 0:2 -o top.pdf"],
  options: {
    "output-file-path": {
      value: "FILE",
      alias: "o",
      default: "graph.svg",
      describe: "A .svg, .png, .pdf, .dot or .md file",
    },
    "line-length": {
      type: "number",
      alias: "l",
      default: LINE_LENGTH,
      describe: "Wrap statements at so many characters",
    },
    url: { value: "URL", alias: "u", describe: "Link each item to the report published at this address" },
    "same-rank": { value: "A,B", alias: "s", many: true, describe: "Put these items on one level" },
    "invis-deps": { value: "A B", alias: "i", many: true, words: 2, describe: "Put A before B, as a link would" },
    pick: { value: "ITEM UP:DOWN", many: true, words: 2, describe: "Draw the item and so many levels round it" },
    "orphan-nodes": { type: "boolean", describe: "Draw items that have no link too" },
    direction: { choices: ["down", "right"], describe: "Where children go; right if the plot is wide" },
    timeout: { type: "number", default: LAYOUT_SECONDS, describe: "Give up the layout after so many seconds" },
    gsn: { type: "boolean", describe: "Draw in Goal Structuring Notation, with a file for each document" },
    validate: VALIDATE_OPTION,
  },
  async run({ options, workspace, graphName, out }) {
    const { "output-file-path": path, "line-length": lineLength, url, timeout, validate } = options;
    const extension = extname(path).toLowerCase();
    if (!PLOT_EXTENSIONS.includes(extension))
      badUsage(`${path} names no format of plot`, `end it with one of ${PLOT_EXTENSIONS.join(", ")}`);
    if (!Number.isInteger(lineLength) || lineLength < 1)
      badUsage("--line-length must be a whole number above 0", "try 32");
    if (!(timeout > 0)) badUsage("--timeout must be above 0", "give it in seconds");
    if (url !== undefined && !isSafeLink(url))
      badUsage("--url is not the address of a report", "give an http, https or file address, or a path");
    const { direction, "orphan-nodes": orphans } = options;
    const picks = pairs(options.pick).map(parsePick);
    const sameRank = options["same-rank"].map((list) => list.split(",").flatMap((name) => name.trim() || []));
    const invisible = pairs(options["invis-deps"]);
    const drawing = { path, lineLength, url, timeout, validate };
    if (options.gsn) {
      if (picks.length + sameRank.length + invisible.length > 0 || direction === "right")
        badUsage("--gsn takes no --pick, --same-rank, --invis-deps or --direction", "it draws each document apart");
      if (extension === ".md") badUsage("--gsn does not write markdown", "end the path with .svg, .png, .pdf or .dot");
      const { output } = await perform(gsnPlotOperation, workspace, drawing);
      for (const file of output.written) out.line(`Wrote ${file}`);
      return reportProblems(workspace, output.problems);
    }
    const title = graphName === "G" ? undefined : graphName;
    const input = { ...drawing, title, picks, orphans, sameRank, invisible, direction };
    const { output } = await perform(plotOperation, workspace, input);
    out.line(`Wrote ${path}: ${output.title}`);
    return reportProblems(workspace, output.problems);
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

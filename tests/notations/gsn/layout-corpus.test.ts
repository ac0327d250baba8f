import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { readGsnFiles } from "../../../src/operations/gsn/read.ts";
import { drawViews } from "../../../src/operations/gsn/run.ts";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";
import { measureSvg } from "./measure-svg.ts";

interface Case {
  args: string[];
  cwd: string;
  layout?: Record<string, { nodes: number; edges: number; width: number; height: number; nodeArea: number }>;
}

async function viewsOf({ args, cwd }: Case) {
  const values = (flag: string) => args.filter((arg) => arg.startsWith(`${flag}=`)).map((arg) => arg.slice(3));
  const [folder, layers, [wrap], [root = "."]] = [corpusPath("gsn", cwd), values("-l"), values("-w"), values("-o")];
  const files = args.filter((arg) => !arg.startsWith("-"));
  const { gsn } = await readGsnFiles(files, { folder, layers });
  return drawViews(gsn, {
    folder,
    root,
    layers,
    formats: ["svg"],
    argument: true,
    complete: "complete.svg",
    architecture: "architecture.svg",
    stylesheets: [],
    embed: false,
    legend: "none",
    ...(wrap && { wrap: Number(wrap) }),
  });
}

describeCorpus("gsn2x's own diagrams", () => {
  test("are drawn at least as cleanly, and about as compactly", async () => {
    const { cases } = JSON.parse(readFileSync(corpusPath("gsn/cases.json"), "utf8")) as { cases: Case[] };
    const total = { diagrams: 0, crossings: 0, area: 0, nodeArea: 0, theirArea: 0, theirNodeArea: 0 };
    for (const one of cases.filter(({ layout }) => layout)) {
      const views = await viewsOf(one);
      for (const [path, theirs] of Object.entries(one.layout ?? {})) {
        const ours = measureSvg(String(views.find((view) => view.path === path)?.content));
        expect({ path, ...ours }).toMatchObject({
          path,
          nodes: theirs.nodes,
          nodeOverlaps: 0,
          edgesThroughNodes: 0,
          offCanvas: 0,
        });
        total.diagrams++;
        total.crossings += ours.crossings;
        total.area += ours.area;
        total.nodeArea += ours.nodeArea;
        total.theirArea += theirs.width * theirs.height;
        total.theirNodeArea += theirs.nodeArea;
      }
    }
    expect(total.diagrams).toBe(46);
    expect(total.crossings).toBeLessThanOrEqual(5);
    expect(total.area / total.nodeArea).toBeLessThanOrEqual((1.2 * total.theirArea) / total.theirNodeArea);
  }, 60_000);
});

import { execFileSync } from "node:child_process";
import { readFileSync, realpathSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { root } from "../../scripts/root.mjs";
import { childrenOf, generateProject, leafOf, nameOf, pathOf } from "../graph.mjs";

const SHAPE = { items: 50_000, fanout: 6 };
const EDITS = 15;
const SCORE_RUNS = 3;
const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];

/** A reworded leaf is unreviewed, and so scores 0. */
export const liveText = timeEdits((text) => ({ text: `${text}\nReworded.\n`, score: 0, isReviewed: false }));

export const liveScore = timeEdits((text) => ({
  text: text.replace(/first: .*\n(.*)second: .*/, "first: 0.1\n$1second: 0.3"),
  score: 0.2,
  isReviewed: true,
}));

/** From saving a leaf until the live case has its reviews and scores. The baseline is one `score` run. */
function timeEdits(edit) {
  async function measure(bin, folder) {
    generateProject(folder, SHAPE);
    const env = { ...process.env, XDG_CACHE_HOME: `${folder}.cache` };
    const floors = Array.from({ length: SCORE_RUNS }, () => {
      const start = performance.now();
      execFileSync(process.execPath, [bin, "score"], { cwd: folder, env, stdio: "ignore" });
      return performance.now() - start;
    });
    const live = await openLiveCase(folder, env);
    try {
      await live.current();
      const leaves = new Map();
      const times = [];
      for (let round = 0; round < EDITS; round++) {
        const index = SHAPE.items - 1 - 2000 * round;
        const file = join(folder, pathOf(nameOf(index)));
        const { text, score, isReviewed } = edit(readFileSync(file, "utf8"));
        await sleep(100);
        const answered = nextSnapshot(live);
        const start = performance.now();
        writeFileSync(`${file}~`, text);
        renameSync(`${file}~`, file);
        const { scored } = await answered;
        times.push(performance.now() - start);
        if (scored.open.reviews.isReviewed(nameOf(index)) !== isReviewed) throw new Error(`${file} has a wrong review`);
        checkScores(scored.scoring.scores, leaves.set(index, score));
      }
      const [ms, floorMs] = [median(times), median(floors)];
      return { ms, floorMs, ratio: ms / floorMs };
    } finally {
      await live.close();
    }
  }
  return { measure };
}

/** The package does not export the live case, so it is bundled from the sources. */
async function openLiveCase(folder, env) {
  const outfile = `${folder}.mjs`;
  const banner = { js: 'import{createRequire as __cr}from"node:module";const require=__cr(import.meta.url);' };
  const entryPoints = [join(root, "src/case/live/live-case.ts")];
  await build({ entryPoints, outfile, banner, bundle: true, format: "esm", platform: "node" });
  const { LiveCase } = await import(pathToFileURL(outfile).href);
  const log = { report() {}, info() {}, debug() {}, progress() {} };
  return new LiveCase({ root: realpathSync(folder), graph: "main", runtime: { env, log, plugins: true, workers: 1 } });
}

function nextSnapshot(live) {
  return new Promise((resolve) => {
    const stop = live.onChange((snapshot) => {
      stop();
      resolve(snapshot);
    });
  });
}

/** `leaves` has the scores of those that were edited, by index. */
function checkScores(scores, leaves) {
  const expected = [];
  for (let index = SHAPE.items - 1; index >= 0; index--) {
    const children = childrenOf(index, SHAPE);
    const sum = children.reduce((total, child) => total + expected[child], 0);
    expected[index] = children.length > 0 ? sum / children.length : (leaves.get(index) ?? leafOf(index).score);
    const { score } = scores.get(nameOf(index));
    if (!(Math.abs(score - expected[index]) < 1e-12))
      throw new Error(`${nameOf(index)} is ${score}, not ${expected[index]}`);
  }
}

import { ARGUMENTS, besideClingo, grounded } from "./cases/argue.mjs";
import { diff } from "./cases/diff.mjs";
import { gsn, GSN } from "./cases/gsn.mjs";
import { history } from "./cases/history.mjs";
import { explain } from "./cases/explain.mjs";
import { lint } from "./cases/lint.mjs";
import { liveScore, liveText } from "./cases/live.mjs";
import { ONE_COMMIT_EACH, ONE_LARGE_FILE, publishAll, reviewAll } from "./cases/many-reviews.mjs";
import { modules, MODULES } from "./cases/modules.mjs";
import { page, publish, REPORTED } from "./cases/publish.mjs";
import { remote } from "./cases/remote.mjs";
import { review } from "./cases/review.mjs";
import { score } from "./cases/score.mjs";
import { serve } from "./cases/serve.mjs";
import { HISTORY } from "./history.mjs";

const TAGS = { preferred: "pr", stable: "st" };
const SMALL = { items: 500, fanout: 6, rounds: 21 };
const LARGE = { items: 50_000, fanout: 6, rounds: 9 };
const CHAIN = { items: 50_000, fanout: 1, rounds: 3 };

/**
 * A case gives the command's `args`, and a `check` that returns what is wrong with its output, if anything.
 * It runs in the project that `shape.generate` (by default `generateProject`) makes, beside the floor or beside
 * `baseline(bin, project)`, which gives Node's arguments. A case that fits none of this has its own `measure`.
 * `skip` may give a reason why it cannot run here, and one that is `onRequest` runs only when named.
 * `maxRatio` is to the baseline's time, and `maxMib` is peak memory.
 */
export const BENCHMARKS = [
  { name: "score-500", ...score, shape: SMALL, maxRatio: 2, maxMib: 1024 },
  { name: "lint-500", ...lint, shape: SMALL, maxRatio: 2, maxMib: 1024 },
  { name: "score-50000", ...score, shape: LARGE, maxRatio: 2.5, maxMib: 1024 },
  { name: "lint-50000", ...lint, shape: LARGE, maxRatio: 2.5, maxMib: 1024 },
  { name: "score-chain", ...score, shape: CHAIN, maxMib: 1024 },
  { name: "lint-chain", ...lint, shape: CHAIN, maxMib: 1024 },
  { name: "explain-50000", ...explain, shape: LARGE, maxRatio: 1.3, maxMib: 1024 },
  { name: "explain-chain", ...explain, shape: CHAIN, maxMib: 1024 },
  { name: "review-5000", ...review, shape: HISTORY, maxRatio: 2, maxMib: 1024 },
  { name: "review-commits", ...reviewAll, shape: ONE_COMMIT_EACH, maxRatio: 20, maxMib: 1024 },
  { name: "publish-commits", ...publishAll, shape: ONE_COMMIT_EACH, maxRatio: 20, maxMib: 1024 },
  { name: "review-one-file", ...reviewAll, shape: ONE_LARGE_FILE, maxMib: 286 },
  { name: "diff-5000", ...diff, shape: HISTORY, maxRatio: 3 },
  { name: "history-5000", ...history, shape: { ...HISTORY, commits: 40, rounds: 3 }, maxRatio: 20, maxMib: 1024 },
  { name: "modules-lint", ...modules, args: ["lint"], shape: MODULES, maxRatio: 2, maxMib: 1024 },
  { name: "modules-manage-lint", ...modules, args: ["manage", "lint"], shape: MODULES, maxRatio: 2, maxMib: 1024 },
  { name: "publish-5000", ...publish, shape: REPORTED, maxRatio: 10, maxMib: 1024 },
  { name: "page-5000", ...page, maxRatio: 1 },
  { name: "serve-5000", ...serve, maxRatio: 1 },
  { name: "live-text-50000", ...liveText, maxRatio: 0.05 },
  { name: "live-score-50000", ...liveScore, maxRatio: 0.05 },
  { name: "remote-200", ...remote, maxRatio: 0.15 },
  { name: "gsn-1000", ...gsn, shape: GSN, maxRatio: 25, maxMib: 1024 },
  { name: "grounded-100000", ...grounded, shape: ARGUMENTS, maxRatio: 20, maxMib: 1024 },
  ...["preferred", "stable"].flatMap((semantics) => [
    { name: `${semantics}-200`, ...besideClingo("generated/random-200.af", semantics), maxRatio: 3 },
    { name: `${semantics}-1000`, ...besideClingo("generated/random-1000.af", semantics), maxRatio: 3 },
    { name: `${semantics}-case-1000`, ...besideClingo("generated/case-1000.af", semantics), maxRatio: 3 },
    {
      name: `hard-stb-${TAGS[semantics]}`,
      ...besideClingo("iccma/A-2-stb_428_430.tgf", semantics, 1),
      onRequest: true,
    },
    {
      name: `hard-ws-${TAGS[semantics]}`,
      ...besideClingo("iccma/B-3-WS_300_16_70_30.tgf", semantics, 1),
      onRequest: true,
    },
  ]),
];

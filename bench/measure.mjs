import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

const FLOOR = fileURLToPath(new URL("floor.mjs", import.meta.url));
export const REPORT_MEMORY = `data:text/javascript,${encodeURIComponent(
  'import { writeSync } from "node:fs"; process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));',
)}`;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Extra certificates and preloads slow every start of Node, which would flatter the ratios. */
export function plainEnv(cache) {
  const unset = { NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined, NODE_COMPILE_CACHE: undefined };
  return { ...process.env, ...unset, XDG_CACHE_HOME: cache };
}

/** Runs Node in the project with no cache, and throws unless the answer is right. */
function timed(args, project, check) {
  const cache = `${project.folder}.cache`;
  rmSync(cache, { recursive: true, force: true });
  const env = plainEnv(cache);
  const stdio = ["ignore", "pipe", "pipe", "pipe"];
  const start = performance.now();
  const run = spawnSync(process.execPath, args, { cwd: project.folder, env, stdio, maxBuffer: Infinity });
  const ms = performance.now() - start;
  const [, stdout, stderr, kib] = run.output.map(String);
  if (run.status !== 0) throw new Error(`exited ${run.status ?? run.signal}: ${stderr.slice(0, 500)}`);
  const fault = check({ stdout, stderr }, project);
  if (fault) throw new Error(`wrong answer: ${fault}`);
  return { ms, mib: Number(kib) / 1024 };
}

const checkFloor = ({ stdout }, { files }) => Number(stdout) !== files && `the floor read ${stdout.trim()} files`;

/** Times a command beside its baseline. Each round runs both, in turns first, so a change in load hits them alike. */
export function measure(bin, { args, check, baseline }, project, rounds) {
  const floor = () =>
    (baseline ? timed(baseline(bin, project), project, () => false) : timed([FLOOR], project, checkFloor)).ms;
  const command = (...flags) => timed([...flags, bin, ...args], project, check);
  // Untimed: this run also warms the file system's cache.
  const { mib } = command("--import", REPORT_MEMORY);
  const pairs = Array.from({ length: rounds }, (_, round) =>
    round % 2 ? { floor: floor(), ms: command().ms } : { ms: command().ms, floor: floor() },
  );
  return {
    mib,
    ms: median(pairs.map((pair) => pair.ms)),
    floorMs: median(pairs.map((pair) => pair.floor)),
    ratio: median(pairs.map((pair) => pair.ms / pair.floor)),
  };
}

export function meetsTargets({ maxRatio = Infinity, maxMib = Infinity }, { ratio, mib = 0 }) {
  return ratio <= maxRatio && mib < maxMib;
}

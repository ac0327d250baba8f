// Usage: npm run bench -- [NAME...] [--rounds N] [--bin FILE] [--keep]
// NAME is a benchmark, or a word of its name such as "lint" or "500". --keep leaves the projects for profiling.
// With "scale" as the first word, see scale/run.mjs.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { root } from "../scripts/root.mjs";
import { generateProject } from "./graph.mjs";
import { measure, meetsTargets } from "./measure.mjs";
import { BENCHMARKS } from "./table.mjs";

if (process.argv[2] === "scale") process.exit(await (await import("./scale/run.mjs")).runScale(process.argv.slice(3)));

const { values: options, positionals: names } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string" }, bin: { type: "string" }, keep: { type: "boolean" } },
});
const isNamed = ({ name }, word) => name === word || name.split("-").includes(word);
const unknown = names.find((word) => !BENCHMARKS.some((benchmark) => isNamed(benchmark, word)));
if (unknown) refuse(`No benchmark is called ${unknown}. There are: ${BENCHMARKS.map(({ name }) => name).join(", ")}`);
if (options.rounds && !/^[1-9]\d*$/.test(options.rounds)) refuse("--rounds takes a whole number from 1");

const chosen = BENCHMARKS.filter((benchmark) =>
  names.length === 0 ? !benchmark.onRequest : names.some((word) => isNamed(benchmark, word)),
);
const bin = resolve(options.bin ?? join(root, "bin/surety.js"));
const scratch = mkdtempSync(join(tmpdir(), "surety-bench-"));
const projects = new Map();

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function printRow(name, ...cells) {
  console.log(name.padEnd(20) + cells.map((cell) => cell.padStart(11)).join(""));
}

async function run(benchmark) {
  const { name, shape, maxRatio, maxMib } = benchmark;
  const obstacle = benchmark.skip?.();
  if (obstacle) {
    console.log(`${name} skipped: ${obstacle}`);
    return true;
  }
  const folder = join(scratch, name);
  if (shape && !projects.has(shape)) projects.set(shape, (shape.generate ?? generateProject)(folder, shape, bin));
  const result = benchmark.measure
    ? await benchmark.measure(bin, folder)
    : measure(bin, benchmark, projects.get(shape), Number(options.rounds ?? shape.rounds));
  const met = meetsTargets(benchmark, result);
  const times = [result.floorMs.toFixed(0), result.ms.toFixed(0), result.ratio.toFixed(2), `${maxRatio ?? "-"}`];
  printRow(name, ...times, result.mib?.toFixed(0) ?? "-", `${maxMib ?? "-"}`, met ? "ok" : "MISSED");
  return met;
}

console.log(`Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}. Times are medians.\n`);
printRow("benchmark", "base ms", "surety ms", "ratio", "at most", "peak MiB", "under");
for (const benchmark of chosen) {
  try {
    if (!(await run(benchmark))) process.exitCode = 1;
  } catch (error) {
    console.log(`${benchmark.name} FAILED: ${error.message}`);
    process.exitCode = 1;
  }
}
if (options.keep) console.log(`\nThe projects are in ${scratch}`);
else rmSync(scratch, { recursive: true });

// Usage: npm run fuzz -- [--seed N] [--runs N] [--stretched N] [--seconds N] [TARGET...]
import { randomInt } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { FuzzThread } from "./thread.mjs";

const TABLE = "tests/fuzz/targets/index.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: String(randomInt(2 ** 31)) },
    // For each target.
    runs: { type: "string", default: "10000" },
    stretched: { type: "string", default: "40" },
    // For one input.
    seconds: { type: "string", default: "4" },
    // KIND or KIND:PATH, as a fault prints it.
    only: { type: "string" },
    table: { type: "string", default: TABLE },
  },
});
const [seed, runs, stretched, seconds] = ["seed", "runs", "stretched", "seconds"].map((name) => {
  if (!/^\d+(?:\.\d+)?$/.test(values[name])) throw new Error(`--${name} takes a number`);
  return Number(values[name]);
});

async function bundle(folder) {
  const outfile = join(folder, "worker.mjs");
  const contents = `import { serve } from "./tests/fuzz/worker.ts"; import { TARGETS } from "./${values.table}"; serve(TARGETS);`;
  const banner = { js: 'import{createRequire as __cr}from"node:module";const require=__cr(import.meta.url);' };
  await build({ stdin: { contents, resolveDir: "." }, outfile, banner, bundle: true, format: "esm", platform: "node" });
  return outfile;
}

function jobsOf({ name, long }) {
  const jobs = [
    { name, seed, kind: "ordinary", runs },
    { name, seed, kind: "stretched", runs: stretched },
    ...Array.from({ length: long }, (_, index) => ({ name, seed, kind: "long", runs: 1, path: String(index) })),
  ].filter((job) => job.runs > 0);
  if (values.only === undefined) return jobs;
  const [, kind, path] = /^(\w*):?(.+)?$/.exec(values.only);
  return path ? [{ name, seed, kind, runs: 1, path }] : jobs.filter((job) => job.kind === kind);
}

function report({ name, kind }, { input, cause, path }, inputs) {
  const where = path ? `${kind}:${path}` : `${kind} --${kind === "ordinary" ? "runs" : kind} ${inputs}`;
  const table = values.table === TABLE ? "" : ` --table ${values.table}`;
  console.log(`FAULT in ${name}\ninput: ${input}\n${cause}`);
  console.log(`replay: npm run fuzz -- ${name} --seed ${seed} --only ${where}${table}\n`);
}

const folder = mkdtempSync(join(tmpdir(), "surety-fuzz-"));
try {
  const thread = new FuzzThread(await bundle(folder), seconds);
  const table = await thread.start();
  const unknown = positionals.find((wanted) => !table.some(({ name }) => name === wanted));
  if (unknown) throw new Error(`no target ${unknown}; choose from ${table.map(({ name }) => name).join(", ")}`);
  // Said first, in case a fault ends the whole process.
  console.log(`seed ${seed}`);
  let [total, faults] = [0, 0];
  for (const target of table.filter(({ name }) => positionals.length === 0 || positionals.includes(name))) {
    let [inputs, read] = [0, 0];
    const before = process.cpuUsage();
    for (const job of jobsOf(target)) {
      const result = await thread.run(job);
      inputs += result.inputs;
      read += result.read;
      if (!result.fault) continue;
      faults++;
      report(job, result.fault, result.inputs);
    }
    total += inputs;
    console.log(
      `${target.name}: ${inputs} inputs, ${read} read, ${(process.cpuUsage(before).user / 1e6).toFixed(1)} s`,
    );
  }
  await thread.stop();
  console.log(`${total} inputs, ${faults} faults`);
  process.exitCode = faults > 0 ? 1 : 0;
} finally {
  rmSync(folder, { recursive: true, force: true });
}

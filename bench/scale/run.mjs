// Usage: npm run bench -- scale [NAME...] [--list] [--times K] [--rounds N] [--bin FILE] [--keep]
// Runs every command on an input of size N and of 10 N. NAME is a row, such as "score@chain", or either half of one.
// --times multiplies every N.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { root } from "../../scripts/root.mjs";
import { median } from "../measure.mjs";
import { costOf } from "./cost.mjs";
import { inputFolder } from "./folder.mjs";
import { INPUTS, NOTHING_GROWS } from "./table.mjs";

const TARGET = 12;
const KILLED = 137;
const HEADINGS = ["N", "N: ms", "10N: ms", "CPU ratio", "less start", "wall ratio", "10N: MiB", "MiB ratio"];
const OPTIONS = {
  list: { type: "boolean" },
  keep: { type: "boolean" },
  times: { type: "string", default: "1" },
  rounds: { type: "string", default: "1" },
  bin: { type: "string", default: join(root, "bin/surety.js") },
};

const labelOf = ({ command, variant }) => [...command.split(" "), ...(variant ? [variant] : [])].join("-");
const namesOf = (row, stage) => [`${labelOf(row)}@${stage.name}`, labelOf(row), stage.name];
const printRow = (name, ...cells) => console.log(name.padEnd(44) + cells.map((cell) => cell.padStart(11)).join(""));

function commandsWithoutRow(rows) {
  const table = readFileSync(join(root, "src/fronts/cli/commands.ts"), "utf8");
  const commands = [...table.matchAll(/\[\s*"([^"]+)",\s*\(\) =>/g)].map(([, name]) => name);
  if (commands.length === 0) throw new Error("src/fronts/cli/commands.ts lists no command");
  return commands.filter((name) => !(name in NOTHING_GROWS) && !rows.some(({ command }) => command === name));
}

async function checkedCost(bin, row, input, cpuSeconds) {
  const { command, args = [], stdin, whileRunning, exit = 0, check } = row;
  const words = [...command.split(" "), ...(Array.isArray(args) ? args : args(input))];
  try {
    const cost = await costOf(bin, input.folder, { args: words, stdin: stdin?.(input), whileRunning }, cpuSeconds);
    if (cost.code === KILLED)
      throw new Error(`stopped at ${input.n} after ${(cost.cpuMs / 1000).toFixed(0)} CPU seconds`);
    if (cost.code !== exit) throw new Error(`exited ${cost.code} at ${input.n}: ${cost.stderr.slice(0, 400)}`);
    const fault = check(cost, input);
    if (fault) throw new Error(`wrong answer at ${input.n}: ${fault}`);
    return cost;
  } finally {
    if (row.writes) input.restore();
  }
}

/** Prints the row, and says whether it meets the target. */
async function measureRow(name, row, [small, large], { bin, rounds, startMs }) {
  const pairs = [];
  try {
    while (pairs.length < rounds) {
      const first = await checkedCost(bin, row, small, 60);
      pairs.push([first, await checkedCost(bin, row, large, Math.max(10, (2 * TARGET * first.cpuMs) / 1000))]);
    }
  } catch (error) {
    console.log(`${name} FAILED: ${error.message}`);
    return false;
  }
  const both = (key) => [0, 1].map((side) => median(pairs.map((pair) => pair[side][key])));
  const [cpu, wall, mib] = ["cpuMs", "wallMs", "mib"].map(both);
  const ratio = ([atN, atTenN], less = 0) => (atTenN - less) / (atN - less);
  const met = ratio(cpu) <= TARGET && ratio(mib) <= TARGET;
  const whole = [small.n, ...cpu].map((value) => value.toFixed(0));
  // What is left of a run that is nearly all start-up is noise.
  const lessStart = cpu[0] < 1.5 * startMs ? undefined : ratio(cpu, startMs);
  const ratios = [ratio(cpu), lessStart, ratio(wall)].map((value) => value?.toFixed(1) ?? "-");
  printRow(name, ...whole, ...ratios, mib[1].toFixed(0), ratio(mib).toFixed(1), met ? "ok" : "MISSED");
  return met;
}

/** Gives the exit code. */
export async function runScale(args) {
  const { values: options, positionals: words } = parseArgs({ args, allowPositionals: true, options: OPTIONS });
  const stages = INPUTS.flatMap((input) => input.stages);
  const names = stages.flatMap((stage) => stage.rows.map((row) => namesOf(row, stage)));
  const faults = [
    ...commandsWithoutRow(stages.flatMap((stage) => stage.rows)).map((name) => `No row runs the command ${name}.`),
    ...words.filter((word) => !names.flat().includes(word)).map((word) => `No row is called ${word}: see --list.`),
    ...["times", "rounds"].filter((key) => !(options[key] > 0)).map((key) => `--${key} takes a number above 0.`),
  ];
  for (const fault of faults) console.error(fault);
  if (faults.length > 0) return 2;
  if (options.list) {
    for (const [name] of names) console.log(name);
    return 0;
  }

  const bin = resolve(options.bin);
  const scratch = mkdtempSync(join(tmpdir(), "surety-scale-"));
  const empty = inputFolder(join(scratch, "empty"), 0, bin);
  const starts = [];
  while (starts.length < 5) starts.push((await costOf(bin, empty.folder, { args: ["--version"] }, 10)).cpuMs);
  const settings = { bin, rounds: Number(options.rounds), startMs: median(starts) };
  console.log(
    `The target for CPU time and for peak memory is ${TARGET}. Start-up takes ${settings.startMs.toFixed(0)} ms.\n`,
  );
  printRow("row", ...HEADINGS);

  const chosen = (stage) =>
    stage.rows.filter((row) => words.length === 0 || namesOf(row, stage).some((name) => words.includes(name)));
  const results = [];
  for (const { size, stages } of INPUTS) {
    const needed = stages.slice(0, stages.findLastIndex((stage) => chosen(stage).length > 0) + 1);
    if (needed.length === 0) continue;
    const n = Math.ceil(size * options.times);
    const pair = [n, 10 * n].map((each) => inputFolder(join(scratch, `${stages[0].name}-${each}`), each, bin));
    for (const stage of needed) {
      for (const input of pair) {
        Object.assign(input, await stage.make(input));
        input.commit();
      }
      for (const row of chosen(stage)) results.push(await measureRow(namesOf(row, stage)[0], row, pair, settings));
    }
    if (!options.keep) for (const { folder } of pair) rmSync(folder, { recursive: true });
  }
  console.log(`\n${results.filter(Boolean).length} of ${results.length} rows meet the target.`);
  for (const [command, why] of Object.entries(NOTHING_GROWS)) console.log(`${command} has no row: ${why}.`);
  if (options.keep) console.log(`\nThe inputs are in ${scratch}`);
  else rmSync(scratch, { recursive: true });
  return results.includes(false) ? 1 : 0;
}

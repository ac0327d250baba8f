import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { median } from "../measure.mjs";

const CORPUS = resolve(process.env.SURETY_CORPUS ?? ".", "argumentation");
const PEER = join(CORPUS, "../../tools/clingo-peer");
const TASKS = { preferred: "EE-PR", stable: "EE-ST" };

function timed(command, args) {
  const start = performance.now();
  const run = spawnSync(command, args, { encoding: "utf8", maxBuffer: Infinity });
  if (run.status !== 0) throw new Error(`${command} exited ${run.status ?? run.signal}: ${run.stderr?.slice(0, 500)}`);
  return { ms: performance.now() - start, stdout: run.stdout };
}

/** The peer reads no tgf, so both sides get such a file as i23. */
function asI23(text) {
  if (/^p af/m.test(text)) return text;
  const [names, attacks] = text.split(/^#\s*$/m).map((half) => half.trim().split(/\s*\n\s*/));
  const numbers = new Map(names.map((name, at) => [name, at + 1]));
  return `p af ${names.length}\n${attacks.map((line) => line.replace(/\S+/g, (name) => numbers.get(name))).join("\n")}\n`;
}

/** Surety prints every extension and clingo only counts them. Each side's time on two arguments is its start-up. */
export function besideClingo(path, semantics, rounds = 15) {
  return {
    skip() {
      if (!process.env.SURETY_CORPUS || !existsSync(PEER))
        return "it needs SURETY_CORPUS, with tools/clingo-peer beside it";
      return spawnSync("clingo", ["--version"]).error && "it needs clingo (Debian's gringo)";
    },
    measure(bin, folder) {
      const { count } = JSON.parse(readFileSync(join(CORPUS, "expected.json"), "utf8")).frameworks[path].semantics[
        semantics
      ];
      const [file, tiny] = [join(folder, "framework.af"), join(folder, "tiny.af")];
      mkdirSync(folder, { recursive: true });
      writeFileSync(file, asI23(readFileSync(join(CORPUS, path), "utf8")));
      writeFileSync(tiny, "p af 2\n1 2\n2 1\n");
      const net = (run, countIn) => {
        const { ms, stdout } = run(file);
        if (countIn(stdout) !== count) throw new Error(`wrong answer: ${countIn(stdout)} extensions, not ${count}`);
        return ms - run(tiny).ms;
      };
      const surety = (input) => timed(process.execPath, [bin, "argue", "-p", TASKS[semantics], "-f", input]);
      const clingo = (input) => timed("sh", [PEER, semantics, input]);
      const pairs = Array.from({ length: rounds }, () => [
        net(surety, (text) => text.split("[").length - 2),
        net(clingo, Number),
      ]);
      const [ms, floorMs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
      return { ms, floorMs, ratio: ms / floorMs };
    },
  };
}

/** Each odd argument attacks the next and an earlier even one, and each even one the next: the odd ones stand. */
export function generateChain(folder, { size }) {
  const lines = [`p af ${size}`];
  for (let n = 1; n < size; n++) {
    lines.push(`${n} ${n + 1}`);
    if (n % 2 && n > 1) lines.push(`${n} ${2 * Math.ceil(n / 7)}`);
  }
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "chain.af"), `${lines.join("\n")}\n`);
  return { folder, size };
}

export const ARGUMENTS = { size: 100_000, rounds: 7, generate: generateChain };

export const grounded = {
  args: ["argue", "chain.af", "--semantics", "grounded", "--format", "json"],
  baseline: () => ["-e", "0"],
  check({ stdout }, { size }) {
    const [names] = JSON.parse(stdout).extensions;
    return (names.length !== size / 2 || names.some((name) => name % 2 === 0)) && "it is not the odd arguments";
  },
};

// Inputs of the commands that need no project.
import { generateChain, grounded } from "../../cases/argue.mjs";
import { generateGsn } from "../../cases/gsn.mjs";
import { holds, times } from "../checks.mjs";

const lines = (n, make) => `${times(n, make).join("\n")}\n`;
const EMPTY = "digraph G {\n}\n";
const GOAL = /\bG\d+\b/;

const GSN_ROWS = [
  {
    command: "gsn",
    variant: "check",
    args: ["case.gsn.yaml", "--check", "--dump-yaml"],
    check: ({ stdout }, { n }) => holds(stdout, n, GOAL),
  },
  {
    command: "gsn-import",
    args: ["case.gsn.yaml"],
    writes: true,
    check: (_, { read, n }) => holds(read(".dotstop.dot"), n, GOAL),
  },
];

function gsn(name, make) {
  const withGraph = (input) => {
    input.write(".dotstop.dot", EMPTY);
    make(input);
  };
  return { size: 1000, stages: [{ name, make: withGraph, rows: GSN_ROWS }] };
}

const goals =
  (supportsOf) =>
  ({ n, write }) =>
    write(
      "case.gsn.yaml",
      lines(n, (at) => {
        const supports = supportsOf(at, n).map((child) => `G${child}`);
        return `G${at}:\n  text: It holds\n  ${supports.length > 0 ? `supportedBy: [${supports.join(", ")}]` : "undeveloped: true"}`;
      }),
    );

function pattern({ n, write }) {
  const top = "G1:\n  text: It is safe\n  supportedBy: [G2]\n  multiplicity: [G2]\n";
  write("pattern.gsn.yaml", `${top}G2:\n  text: It avoids {hazard}\n  uninstantiated: true\n  undeveloped: true\n`);
  write("data.yaml", `G2:\n${lines(n, (at) => `  - hazard: hazard${at}`)}`);
}

/** Each argument attacks the next, so the even ones stand. */
function frameworks({ n, write }) {
  const attacks = (make) => lines(n - 1, (at) => make(`a${at}`, `a${at + 1}`));
  write("chain.apx", lines(n, (at) => `arg(a${at}).`) + attacks((from, to) => `att(${from},${to}).`));
  write("chain.tgf", `${lines(n, (at) => `a${at}`)}#\n${attacks((from, to) => `${from} ${to}`)}`);
  write(
    "chain.yaml",
    `arguments:\n${lines(n, (at) => `  a${at}:\n    summary: It holds`)}attacks:\n${attacks((from, to) => `  ${from}: [${to}]`)}`,
  );
}

const ARGUMENT = /\ba\d+\b/;
const argue = (variant, args, share) => ({
  command: "argue",
  variant,
  args,
  check: ({ stdout }, { n }) => holds(stdout, n * share, ARGUMENT),
});

/** Each side reviews one half of the items anew. */
function branches({ n, write }) {
  const graph = (shaOf) =>
    `digraph G {\n${lines(n, (at) => `"A-${at}" [sha="${shaOf(at).repeat(64)}"];`)}${lines(n - 1, (at) => `"A-0" -> "A-${at + 1}";`)}}\n`;
  write(
    "base.dot",
    graph(() => "0"),
  );
  write(
    "ours.dot",
    graph((at) => (at % 2 ? "1" : "0")),
  );
  write(
    "theirs.dot",
    graph((at) => (at % 2 ? "0" : "1")),
  );
}

function doorstop({ n, write }) {
  const uid = (at) => `REQ${String(at).padStart(6, "0")}`;
  write("reqs/.doorstop.yml", "settings:\n  digits: 6\n  prefix: REQ\n  sep: ''\n");
  for (let at = 0; at < n; at++) {
    const links = at === 0 ? " []" : `\n- ${uid(at - 1)}: null`;
    write(
      `reqs/${uid(at)}.yml`,
      `active: true\nlevel: 1.${at}\nlinks:${links}\nnormative: true\ntext: |\n  Part ${at} holds.\n`,
    );
  }
}

const input = (name, size, make, ...rows) => ({ size, stages: [{ name, make, rows }] });

export const FILES = [
  gsn("gsn-tree", ({ folder, n }) => generateGsn(folder, { goals: n, contexts: n / 4, solutions: n / 2 })),
  gsn(
    "gsn-chain",
    goals((at, n) => (at < n - 1 ? [at + 1] : [])),
  ),
  gsn(
    "gsn-wide",
    goals((at, n) => (at === 0 ? times(n - 1, (child) => child + 1) : [])),
  ),
  input("pattern", 1000, pattern, {
    command: "gsn-expand",
    args: ({ n }) => ["pattern.gsn.yaml", "--data", "data.yaml", "--max-elements", String(n + 1)],
    check: ({ stdout }, { n }) => holds(stdout, n, /hazard\d+/),
  }),
  input("numbered", 50_000, ({ folder, n }) => generateChain(folder, { size: n }), {
    command: "argue",
    args: grounded.args.slice(1),
    check: grounded.check,
  }),
  input(
    "framework",
    4000,
    frameworks,
    ...["apx", "tgf", "yaml"].map((format) => argue(format, [`chain.${format}`], 0.5)),
    argue("convert", ["chain.apx", "--convert", "tgf"], 1),
    argue("gradual", ["chain.apx", "--semantics", "dfq"], 1),
  ),
  input("branches", 5000, branches, {
    command: "merge-driver",
    args: ["base.dot", "ours.dot", "theirs.dot"],
    writes: true,
    check: (_, { read, n }) => holds(read("ours.dot"), n, /.*sha="1.*/),
  }),
  input(
    "doorstop",
    500,
    doorstop,
    {
      command: "manage migrate",
      writes: true,
      check: (_, { read, n }) => holds(read(".dotstop.dot"), n - 1, /.* -> .*/),
    },
    { command: "init", writes: true, check: (_, { read }) => holds(read(".dotstop.dot"), 1, /^ ?digraph/) },
  ),
];

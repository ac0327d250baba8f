// Evidence that grows: one large file, and many items that each cite a part of it.
import { once } from "node:events";
import { createServer } from "node:http";
import { generateProject } from "../../graph.mjs";
import { HTML, MANAGE_LINT, SCORE } from "../case-rows.mjs";
import { holds, times } from "../checks.mjs";

const lines = (n, make) => `${times(n, make).join("\n")}\n`;
const wide = (folder, n, leafOf) => generateProject(folder, { items: n, fanout: n, leafOf });
const validated = (type, configuration, score) => ({
  keys: ["evidence:", `  type: ${type}`, `  configuration: ${JSON.stringify(configuration)}`],
  score,
});

/** Every fourth case fails. */
const junit = (n) =>
  `<testsuite name="all" tests="${n}" failures="${Math.ceil(n / 4)}">\n${lines(
    n,
    (at) => `<testcase classname="Pump" name="case_${at}_holds" time="1">${at % 4 ? "" : "<failure/>"}</testcase>`,
  )}</testsuite>\n`;
/** Every fourth line is not run. */
const lcov = (n) => lines(n / 4, (at) => `SF:src/part${at}.c\nDA:1,0\nDA:2,1\nDA:3,1\nDA:4,1\nend_of_record`);
function sarif(n) {
  const results = times(n, (at) => ({ ruleId: `R${at}`, message: { text: "A remark" } }));
  const rules = times(n, (at) => ({ id: `R${at}`, defaultConfiguration: { level: "note" } }));
  return JSON.stringify({ version: "2.1.0", runs: [{ tool: { driver: { name: "checker", rules } }, results }] });
}

function report(type, size, textOf, configuration, score) {
  const make = ({ folder, n, write }) => {
    write("report", textOf(n));
    return wide(folder, 2, () => validated(type, { path: "report", ...configuration }, score));
  };
  return { size, stages: [{ name: type, make, rows: [SCORE] }] };
}

function filters({ folder, n, write }) {
  write("report", junit(n));
  return wide(folder, n, (at) =>
    validated("junit", { path: "report", filter: `Pump.case_${at}_holds` }, at % 4 ? 1 : 0),
  );
}

/** The generator does not know these hashes, so the answer is that each reference resolves and awaits a review. */
function citing({ folder, n, edit }, referenceOf) {
  const made = wide(folder, n, (at) => ({ keys: ["references:", `  - ${JSON.stringify(referenceOf(at))}`], score: 0 }));
  edit(".dotstop.dot", / \[sha="\w+"\]/g, "");
  return made;
}

function parts(type, path, partOf, keysOf, rows = [MANAGE_LINT]) {
  const make = (input) => {
    input.write(path, lines(input.n, partOf));
    return citing(input, (at) => ({ type, path, ...keysOf(at) }));
  };
  return { size: 1000, stages: [{ name: `${type}s`.replace("ss", "s"), make, rows }] };
}

function globs(input) {
  for (let at = 0; at < input.n; at++) input.write(`src/part${at}/main.c`, `int part${at};\n`);
  return citing(input, (at) => ({ type: "glob", pattern: `src/part${at}/*.c` }));
}

async function urls(input) {
  const server = createServer((request, response) => response.end(`The page ${request.url}`));
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return citing(input, (at) => ({ type: "url", url: `http://127.0.0.1:${server.address().port}/page${at}` }));
}

const PAGE = /\/page\d+/;
const SHARD = { command: "score", variant: "shard", args: ["--shard", "1/1", "--results", "shard.json"], writes: true };

export const EVIDENCE = [
  report("junit", 20_000, junit, { rule: "share" }, 0.75),
  report("coverage", 40_000, lcov, {}, 0.75),
  report("sarif", 10_000, sarif, {}, 1),
  {
    size: 1000,
    stages: [
      {
        name: "junit-filters",
        make: filters,
        rows: [
          SCORE,
          HTML,
          { ...SHARD, check: (_, { read, n }) => holds(read("shard.json"), n - 1, /"id": "[0-9a-f]{64}"/) },
        ],
      },
    ],
  },
  parts(
    "section",
    "design.md",
    (at) => `# Part ${at}\n\nIt holds.\n`,
    (at) => ({ heading: `Part ${at}` }),
  ),
  parts(
    "lines",
    "design.txt",
    (at) => `Part <${at}> holds.`,
    (at) => ({ from: `Part <${at}>`, to: `Part <${at}>` }),
  ),
  parts(
    "value",
    "limits.yaml",
    (at) => `part${at}: ${at}`,
    (at) => ({ pointer: `/part${at}` }),
  ),
  parts(
    "symbol",
    "pump.c",
    (at) => `int part${at}(void) { return ${at}; }`,
    (at) => ({ name: `part${at}` }),
  ),
  { size: 500, stages: [{ name: "globs", make: globs, rows: [MANAGE_LINT] }] },
  {
    size: 200,
    stages: [
      {
        name: "urls",
        make: urls,
        rows: [
          { command: "refs list", check: ({ stdout }, { n }) => holds(stdout, n - 1, PAGE) },
          { command: "refs update", writes: true, check: (_, { read, n }) => holds(read("surety.lock"), n - 1, PAGE) },
        ],
      },
    ],
  },
];

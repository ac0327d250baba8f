import { spawn } from "node:child_process";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import { reviewedCase } from "../../../support/cases.ts";
import { BIN, type Files } from "../../../support/repo.ts";

const FIXTURES = Object.fromEntries(
  fs.readdirSync("fixtures/reports").map((name) => [name, fs.readFileSync(`fixtures/reports/${name}`, "utf8")]),
);
const evidence = (type: string, configuration: object) => `evidence: ${JSON.stringify({ type, configuration })}`;

/** Scores one item a row. A row expects a score, or 0 with these words in the log. */
async function check(type: string, rows: [object, number | string][], files: Files = {}, flags = "") {
  const items = Object.fromEntries(rows.map(([configuration], i) => [`V-${i}`, evidence(type, configuration)]));
  const links = Object.keys(items).map((name) => `TOP-1 -> ${name}`);
  const repo = await reviewedCase({ "TOP-1": "", ...items }, links, { ...FIXTURES, ...files });
  const { stdout, stderr } = await repo.run(`${flags} score`);
  for (const [i, [configuration, wanted]] of rows.entries()) {
    const score = Number(new RegExp(`^V-${i} = ([\\d.]+)`, "m").exec(stdout)?.[1]);
    expect([configuration, score]).toEqual([configuration, typeof wanted === "number" ? wanted : 0]);
    if (typeof wanted === "string") expect(stderr).toContain(wanted);
  }
  return repo;
}

const suite = (attributes: string, body = "") => `<testsuite ${attributes}><testcase name="ok"/>${body}</testsuite>`;
const dated = (hoursAgo: number) => suite(`timestamp="${new Date(Date.now() - hoursAgo * 3_600_000).toISOString()}"`);

test("junit reads what each tool writes", async () => {
  // Each of these ran four tests, of which one passed.
  const tools = ["pytest", "jest", "ctest", "googletest"];
  await check("junit", [
    ...tools.map((tool): [object, number] => [{ path: `${tool}.xml`, rule: "share" }, 0.25]),
    [{ path: "surefire.xml", rule: "share" }, 0.5],
    [{ path: "surefire.xml", rule: "share", flaky: "fail" }, 0.25],
    [{ path: "{pytest,ctest}.xml" }, "2 of 8 tests passed"],
    [{ path: "googletest.xml", filter: "Pump*Low" }, 1],
    [{ path: "jest.xml", filter: "some day" }, "skipped: some day"],
    [{ path: "pytest.xml", filter: ["test_low", "test_gone"] }, '"test_gone" matches none'],
  ]);
});

test("junit doubts broken, old and misconfigured evidence", async () => {
  await check(
    "junit",
    [
      [{ path: "out/*.xml", max_age: "1d" }, 1],
      [{ path: "utf16.xml" }, 1],
      [{ path: ["out/new.xml", "old.xml"], max_age: "1d" }, "older than max_age"],
      [{ path: "future.xml", max_age: "1d" }, "in the future"],
      [{ path: "utf16.xml", max_age: "1d" }, "lacks a timestamp"],
      [{ path: "old.xml", maxage: "1d" }, 'did you mean "max_age"'],
      [{ path: "old.xml", max_age: 7 }, "a number and a unit"],
      [{ path: "cut.xml" }, "cut.xml:1 is cut off"],
      [{ path: ["old.xml", "gone.xml"] }, "no JUnit report matches gone.xml"],
      [{ path: "none.xml" }, "no test cases"],
      [{ path: "setup.xml", filter: "ok" }, "the suite itself"],
      [{ path: "import.xml", filter: "ok" }, "failed: test_b"],
    ],
    {
      ".gitignore": "out/\n",
      "out/new.xml": dated(23),
      "old.xml": dated(25),
      "future.xml": dated(-1),
      "utf16.xml": Buffer.from(`\ufeff${suite("")}`, "utf16le"),
      "cut.xml": suite("").slice(0, -12),
      "none.xml": "<testsuites/>",
      "setup.xml": suite('errors="1"'),
      "import.xml": suite("", '<testcase name="test_b"><error message="collection failure"/></testcase>'),
    },
  );
});

test("coverage counts lines and branches", async () => {
  // pump.c ran 4 of its 5 lines and pump.py 3 of its 4; each took one of two branches.
  await check(
    "coverage",
    [
      [{ path: "lcov.info" }, 0.8],
      [{ path: "gcovr.xml", max_age: "9999w" }, 0.8],
      [{ path: "coverage-py.xml", max_age: "9999w" }, 0.75],
      [{ path: "coverage-py.info" }, 0.75],
      ...["lcov.info", "gcovr.xml", "coverage-py.xml", "coverage-py.info"].map((path): [object, number] => [
        { path, metric: "branches" },
        0.5,
      ]),
      [{ path: "lcov.info", threshold: "80%" }, 1],
      [{ path: "lcov.info", threshold: 81 }, "the threshold is 81%"],
      [{ path: "lcov.info", threshold: 0.9 }, "the threshold is 90%"],
      [{ path: "lcov.info", threshold: null }, "must be a percentage"],
      [{ path: "lcov.info", treshold: 90 }, 'did you mean "threshold"'],
      [{ path: "*.info", files: "*.c" }, 0.8],
      [{ path: "lcov.info", files: "*.rs" }, "matches none"],
      [{ path: "coverage-py.*" }, "measured twice"],
      [{ path: "lcov.info", max_age: "1d" }, "lacks a timestamp"],
      [{ path: "cut.lcov" }, "cut off"],
      [{ path: "pytest.xml" }, "not <coverage>"],
    ],
    { "cut.lcov": "SF:a.c\nDA:1,1\nend_of_record\nSF:b.c\nDA:1,1\n" },
  );
});

test("sarif counts findings by level", async () => {
  const rules = [{ id: "A", defaultConfiguration: { level: "error" } }];
  const overrides = [{ descriptor: { id: "A" }, configuration: { level: "note" } }];
  const runs: [object, number | string][] = [
    [{ results: [] }, 1],
    [{ results: [{ ruleId: "other" }] }, 1],
    [{ results: [{}, { kind: "open" }] }, "warning 2 (1 allowed)"],
    [{ results: [{ ruleId: "A" }] }, 0],
    [{ results: [{ ruleId: "A/part" }] }, 0],
    [{ results: [{ ruleIndex: 0 }] }, 0],
    [
      { tool: { driver: {}, extensions: [{ rules }] }, results: [{ rule: { index: 0, toolComponent: { index: 0 } } }] },
      0,
    ],
    [
      {
        results: [
          { ruleId: "A", kind: "pass" },
          { ruleId: "A", baselineState: "absent" },
        ],
      },
      1,
    ],
    [
      {
        results: [{ ruleId: "A" }],
        invocations: [{ executionSuccessful: true, ruleConfigurationOverrides: overrides }],
      },
      1,
    ],
    [{ results: [{ ruleId: "A", suppressions: [{ kind: "inSource" }] }] }, 1],
    [{ results: [{ ruleId: "A", suppressions: [{ status: "underReview" }] }] }, 0],
    [{ results: [], invocations: [{ executionSuccessful: false }] }, "that the analysis succeeded"],
    [{ results: [{ level: "fatal" }] }, "results.0.level"],
    [{}, "without a list of results"],
  ];
  const logs = runs.map(([run]) =>
    JSON.stringify({ version: "2.1.0", runs: [{ tool: { driver: { rules } }, ...run }] }),
  );
  await check(
    "sarif",
    [
      ...runs.map(([, wanted], i): [object, number | string] => [
        { path: `${i}.sarif`, allow: { warning: 1 } },
        wanted,
      ]),
      [{ path: "9.sarif", suppressed: "count" }, 0],
      [{ path: "3.sarif", allow: { error: "any" } }, 1],
      [{ path: "0.sarif", allow: { notes: 0 } }, 'did you mean "note"'],
      [{ path: "cut.sarif" }, "cut off"],
      [{ path: "eslint.sarif" }, "error 1 (0 allowed), warning 1 (0 allowed), note 0 (any allowed), suppressed 1"],
    ],
    { ...Object.fromEntries(logs.map((log, i) => [`${i}.sarif`, log])), "cut.sarif": logs[0]!.slice(0, -2) },
  );
});

const settings = (commands: object, more = {}) => ({ "surety.yaml": JSON.stringify({ commands, ...more }) });

test("command gives its exit code or its JSON", async () => {
  const commands = {
    mark: ["touch", "$HOME; x"],
    half: ["echo", 'working\n{"score": 0.5}'],
    cut: ["echo", '{"score": 0.5'],
    high: ["echo", '{"score": 2}'],
    fails: ["sh", "-c", `echo '{"score": 1}'; exit 3`],
    absent: ["./absent"],
  };
  const repo = await check(
    "command",
    [
      [{ name: "mark" }, 1],
      [{ name: "half" }, 0.5],
      [{ name: "half", max_age: "1d" }, "lacks a timestamp"],
      [{ name: "mark", output: "json" }, "mark printed no result"],
      [{ name: "cut" }, "cut printed no result"],
      [{ name: "high" }, "wrong or unknown score"],
      [{ name: "fails" }, "exited with code 3"],
      [{ name: "absent" }, "was not found"],
      [{ name: "constructor" }, "define no command"],
      [{ name: "mark", args: ["y"] }, "args is not a known key"],
    ],
    settings(commands),
  );
  expect(repo.exists("$HOME; x")).toBe(true);
  const off = await check("command", [[{ name: "mark" }, "is not run"]], settings(commands), "--no-plugins");
  expect(off.exists("$HOME; x")).toBe(false);
});

test.each(["timeout", "interrupt"])("a command's children end on %s", async (cause) => {
  const beat = ["sh", "-c", "(for i in $(seq 300); do echo >>beats; sleep 0.05; done) & wait"];
  const files = settings({ beat }, { limits: { validator_seconds: cause === "timeout" ? 1 : 60 } });
  const repo = await reviewedCase(
    { "TOP-1": "", "V-1": evidence("command", { name: "beat" }) },
    ["TOP-1 -> V-1"],
    files,
  );
  const surety = spawn(process.execPath, [BIN, "score"], { cwd: repo.root, env: repo.env, stdio: "ignore" });
  const ended = new Promise((resolve) => surety.on("close", resolve));
  while (!repo.exists("beats") && surety.exitCode === null) await sleep(20);
  if (cause === "interrupt") surety.kill("SIGINT");
  await ended;
  // eslint-disable-next-line no-restricted-syntax -- a beat may be under way
  await sleep(500);
  const beats = repo.read("beats");
  // eslint-disable-next-line no-restricted-syntax -- only time can show that no more come
  await sleep(400);
  expect(repo.read("beats")).toBe(beats);
  expect(beats.length).toBeLessThan(300);
});

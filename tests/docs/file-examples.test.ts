import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { parse } from "yaml";
import { parseItem } from "../../src/case/project/item-file.ts";
import { DEFAULT_LIMITS } from "../../src/core/model/limits.ts";
import { cites, createCase, itemFile, reviewedCase } from "../support/cases.ts";
import { BIN, Repo } from "../support/repo.ts";
import { parseCall, suretyCalls } from "./command-lines.ts";
import { blocksOf, PAGES, type Block } from "./pages.ts";
import { keysOf } from "./schema-keys.ts";
import { pump, pumpWithValve } from "./situations.ts";

const BLOCKS = PAGES.flatMap(blocksOf);

const examples = (page: string, language: string) =>
  blocksOf(`docs/${page}.md`).flatMap((block) => (block.language === language ? [block.text] : []));

/** Each kind of YAML example, by a key that it has at the top. */
function kindOf({ text }: Block) {
  const data: unknown = parse(text);
  if (Array.isArray(data)) return "references";
  const keys = Object.keys(data ?? {});
  if (/^\s+- (run: )?np[mx] /m.test(text)) return "pipeline";
  if (keys.some((key) => key !== "version" && keysOf("settings").includes(key))) return "settings";
  return keys.some((key) => keysOf("frontmatter").includes(key)) ? "frontmatter" : "other";
}

const yamlOf = (...kinds: string[]) =>
  BLOCKS.filter((block) => block.language === "yaml" && kinds.includes(kindOf(block)));

test.each(yamlOf("settings"))("the settings at $place load", async ({ text }) => {
  const run = await (await pump()).write({ "surety.yaml": text }).run("lint");
  expect(run).toMatchObject({ code: 0, stderr: expect.not.stringMatching(/WARNING|ERROR/) });
});

// They are only read here, since some name remote content.
test.each(yamlOf("frontmatter", "references"))("the frontmatter at $place loads", async (block) => {
  const yaml = kindOf(block) === "references" ? `references:\n${block.text}` : block.text;
  await parseItem("A-1", "A-1.md", Buffer.from(itemFile("It holds.", yaml)), DEFAULT_LIMITS);
  expect(keysOf("frontmatter")).toEqual(expect.arrayContaining(Object.keys(parse(yaml) as object)));
});

test.each(yamlOf("pipeline"))("the commands of the pipeline at $place parse", async ({ text }) => {
  const lines = text.replace(/\$\{\{.*?\}\}/g, "1").match(/npx surety .*/g)!;
  for (const line of lines) expect(line).toContain(`surety ${await parseCall(suretyCalls(line)[0]!)}`);
});

test.each(BLOCKS.filter(({ language }) => language === "json"))("the JSON at $place parses", ({ text }) => {
  expect(() => JSON.parse(text) as unknown).not.toThrow();
});

test("the item of the data model scores the mean of its experts", async () => {
  const files = { "items/A-1.md": examples("data-model", "markdown")[0]!, "tests/air-in-line.log": "passed\n" };
  expect(await (await reviewedCase({ "A-1": "" }, [], files)).scores()).toEqual({ "A-1": 0.85 });
});

test("the examples of local references and validators resolve and score", async () => {
  const [reports, commands, command, upstream] = examples("validators", "yaml");
  const repo = await pumpWithValve();
  const items = {
    "EX-LINES": `score: 0.5\nreferences:\n${examples("references", "yaml")[0]}`,
    "EX-SYMBOL": `score: 0.5\n${examples("symbols", "yaml")[0]}`,
    "EX-ARTIFACT": `score: 0.5\n${examples("artifacts", "yaml")[0]}`,
    "EX-REPORTS": reports!,
    "EX-COMMAND": command!,
    "EX-UPSTREAM": upstream!,
  };
  const nodes = Object.keys(items).map((name) => `"${name}" [sha=""];\n`);
  repo.edit(".dotstop.dot", /\}\n$/, `${nodes.join("")}}\n`).write({
    ...Object.fromEntries(Object.entries(items).map(([name, yaml]) => [`${name}.md`, itemFile("It holds.", yaml)])),
    "surety.yaml": repo.read("surety.yaml") + commands,
    "src/pump.c": "// BEGIN rate limit\nint limit = 5;\n// END rate limit\n",
    "src/pump.cpp": "int Pump::limit(int rate) const { return rate; }\n",
    "build/test/pump.xml": `<testsuite timestamp="${new Date().toISOString()}"><testcase classname="PumpTest" name="stops"/></testsuite>`,
    "build/lcov.info": "SF:src/pump.c\nDA:2,1\nend_of_record\n",
    "tools/soak.py": `print('${examples("validators", "json")[0]!.trim()}')\n`,
  });
  expect(await (await repo.reviewAll()).scores()).toMatchObject({
    "EX-LINES": 0.5,
    "EX-SYMBOL": 0.5,
    "EX-ARTIFACT": 0.5,
    "EX-REPORTS": 1,
    "EX-COMMAND": 0.9,
    "EX-UPSTREAM": 0.9,
  });
});

test.each([
  ["javascript", "js", "mjs", "{ type: requirement, path: list.csv, id: R1 }"],
  ["python", "python", "py", "{ type: first_line, path: list.csv }"],
])("the %s plugins cite one line, and score the files that exist", async (page, language, ending, reference) => {
  const [references, validators] = examples(`${page}-plugins`, language);
  const evidence = "evidence: { type: files_exist, configuration: { paths: [list.csv, absent.csv] } }";
  const repo = await reviewedCase({ "A-1": `references: [${reference}]\n${evidence}` }, [], {
    "list.csv": "R1,stop\nR2,go\n",
    [`.dotstop_extensions/references.${ending}`]: references!,
    [`.dotstop_extensions/validators.${ending}`]: validators!,
  });
  expect(await repo.edit("list.csv", "go", "wait").scores()).toEqual({ "A-1": 0.5 });
  expect(await repo.edit("list.csv", "stop", "halt").scores()).toEqual({ "A-1": 0 });
});

test("the library's examples run", async () => {
  const repo = await pump();
  const [withCase = "", oneCall = ""] = examples("library", "ts");
  // Inside the package, its name resolves through its own exports.
  const run = (code: string) =>
    execFileSync(
      process.execPath,
      ["--input-type=module", "-e", code.replaceAll('"path/to/root"', JSON.stringify(repo.root))],
      {
        cwd: join(BIN, "../.."),
        env: repo.env,
        encoding: "utf8",
      },
    );
  const report = "console.log(JSON.stringify([unreviewed_items, suspect_links, problems, scores]));";
  expect(run(oneCall + report)).toMatch(/^\[\[\],\[\],\[\],.*"PUMP-SAFE".*0\.8/);
  expect(run(withCase)).toContain("+The pump stops within 2 s.");
  expect(await repo.unreviewed()).toEqual(["PUMP-STOPS"]);
});

test("the GSN module passes its checks", async () => {
  const software = "module:\n  name: Software\nSn2:\n  text: Unit tests\n";
  const repo = new Repo().write({ "index.gsn.yaml": examples("gsn", "yaml")[0]!, "software.gsn.yaml": software });
  expect((await repo.run("gsn --check")).code).toBe(0);
});

test("the data file expands the example pattern", async () => {
  const repo = Repo.copyOf("fixtures/gsn-pattern").write({ "data.yaml": examples("gsn-patterns", "yaml")[0]! });
  await repo.ok("gsn-expand hazards.gsn.yaml --data data.yaml -o pump.gsn.yaml");
  expect(repo.read("pump.gsn.yaml")).toContain("G3.Overdose.1");
});

test("the error that the page of commands shows is the real one", async () => {
  const repo = createCase({ "PUMP-STOPS": "" }).remove("items");
  repo.write({ "claims/PUMP-STOPS.md": itemFile("It stops.", "score: 1.2") });
  expect((await repo.run("score")).stderr).toBe(examples("commands", "text")[0]);
});

test("the sum that the page on explain shows is the real one", async () => {
  const items = { "PUMP-SAFE": "completeness: 0.9", "PUMP-STOPS": `${cites("log")}score: 0.9`, "PUMP-ALARM": "" };
  const repo = await reviewedCase(items, ["PUMP-SAFE -> PUMP-STOPS", "PUMP-SAFE -> PUMP-ALARM"], { log: "passed\n" });
  const { stdout } = await repo.ok("explain PUMP-SAFE");
  expect(stdout.replace(/^ {2}/gm, "")).toContain(examples("explain", "text")[0]);
});

import { expect, test } from "@jest/globals";
import { parseSettings } from "../../src/case/project/settings-schema.ts";
import { readArtifact } from "../../src/core/artifact/read.ts";
import { DEFAULT_LIMITS } from "../../src/core/model/limits.ts";
import { CLEAN, cleanProject, outcome } from "./project-support.ts";
import { nfd } from "./saved.ts";

const COMMA = /decimal point, not a comma/;
const DRIVE = /path of one Windows machine/;

test.each([
  ["manage set-link TOP-1 PRÜF-1 --weight 0,5", COMMA],
  ["score --min TOP-1=0,2", COMMA],
  ["explain TOP-1 --what-if PRÜF-1=0,2", COMMA],
  ["manage create-item A 1 C:\\case\\items", DRIVE],
  ["manage add-reference TOP-1 --path C:\\case\\a.txt", DRIVE],
  ["score --dump C:\\case\\scores.json", DRIVE],
  ["import --artifact C:\\case\\a.json -d needs -n UP", DRIVE],
  [`manage set-item ${nfd("PRÜF-1")}`, /differs only in Unicode form/],
  ["manage set-item prüf-1", /did you mean PRÜF-1/],
  [`manage create-item ${nfd("prüf")} 1 other`, /PRÜF-1 exists already/],
  [`manage rename-item DOUBT-1 ${nfd("PRÜF-1")}`, /PRÜF-1 exists already/],
  ["manage rename-item DOUBT-1 top-1", /TOP-1 exists already/],
  ["score --dump tests\\scores.json", /use forward slashes/],
  ["export --artifact tests\\case.json -P Pump", /use forward slashes/],
  ["publish -o docs\\case", /use forward slashes/],
])("refuses, names the cause and writes nothing: %s", async (command, cause) => {
  const repo = cleanProject();
  const before = repo.snapshot();
  const { code, stderr } = await repo.run(command);
  expect(stderr).toMatch(cause);
  expect(code).not.toBe(0);
  expect(repo.snapshot()).toEqual(before);
});

test.each([
  ["manage create-item ЦЕЛЬ 1 .\\items\\new\\", "items/new/ЦЕЛЬ-1.md"],
  ["manage create-item A 1 Items", "Items/A-1.md"],
  [`manage create-item A 1 ${nfd("données")}`, nfd("données/A-1.md")],
])("puts a new item where it is found: %s", async (command, file) => {
  const repo = cleanProject();
  await repo.ok(command);
  expect(repo.exists(file)).toBe(true);
});

test("an import onto a twin of its namespace is refused", async () => {
  const repo = cleanProject();
  await repo.ok("--needs init");
  await repo.ok("--needs manage create-item NEED 1 needs --text Needed.");
  await repo.ok("export --artifact case.json -P Pump");
  const consumer = cleanProject().write({ "in/case.json": repo.read("case.json") });
  await consumer.ok("import --artifact in\\case.json -d needs\\up -n UP");
  expect(consumer.exists("needs/up/UP.NEED-1.md")).toBe(true);
  expect((await consumer.run("import --artifact in/case.json -d needs/up -n Up")).stderr).toMatch(
    /same file as UP.NEED-1/,
  );
  expect((await outcome(consumer)).scores).toEqual({ ...CLEAN.scores, "UP.NEED-1": 0 });
});

test("an artifact whose keys a formatter has sorted is the same artifact", async () => {
  const repo = cleanProject();
  await repo.ok("export --artifact case.json -P Pump");
  const sorted = (_: string, value: unknown) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  const text = JSON.stringify(JSON.parse(repo.read("case.json")), sorted, 2).replace(/(?<=\[\s+)0,/g, "0.0,");
  const read = (json: string) => readArtifact(Buffer.from(json), "case.json", DEFAULT_LIMITS);
  expect((await read(text)).resolved.scores.get("TOP-1")?.score).toBeCloseTo(CLEAN.scores["TOP-1"]);
  await expect(read(text.replace(/(?<=\[\s+)0\.0,/, "1.0,"))).rejects.toThrow("do not match resolved.sha");
});

test("the settings' paths may have backslashes", async () => {
  const settings =
    "modules:\n  UP:\n    source: parts\\up\n    dir: needs\\up\ncommands:\n  check: [tools\\check, 'a\\b']\n";
  expect(await parseSettings(Buffer.from(settings), "surety.yaml")).toMatchObject({
    modules: { UP: { source: "parts/up", dir: "needs/up" } },
    commands: { check: ["tools/check", "a\\b"] },
  });
});

test.each([
  ['```json\n{"resolved": {}}\n```\n', /backticks/],
  ['// Release 2\n{"resolved": {}}', /a comment/],
  ['{\n  // Release 2\n  "resolved": {}\n}', /a comment/],
  ['{\n  "resolved": {},\n}', /a comma after a last entry/],
  ['{"resolved": {"scores": {"A-1": NaN}}}', /NaN or Infinity/],
])("an artifact that is nearly JSON: %j", async (text, cause) => {
  await expect(readArtifact(Buffer.from(text), "case.json", DEFAULT_LIMITS)).rejects.toThrow(cause);
});

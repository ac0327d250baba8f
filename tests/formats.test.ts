// Each fixture is a file as a release stored it, and is never edited: every later release must open it.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "@jest/globals";
import { parse } from "yaml";
import { readCopy } from "../src/case/evidence/remote/lock.ts";
import { parseItem } from "../src/case/project/item-file.ts";
import { parseSettings } from "../src/case/project/settings-schema.ts";
import { DEFAULT_LIMITS } from "../src/core/model/limits.ts";
import { matchesStamp, upstreamName } from "../src/core/model/needs.ts";
import { parseGraphFile } from "../src/core/syntax/dot/parse.ts";
import { readDraft, writeDraft } from "../src/fronts/web/file/draft-format.ts";
import { readLink } from "../src/fronts/web/playground/links.ts";
import { readProject, writeProject } from "../src/notations/argumentation/formats/project.ts";
import { hadLinkTo, isNeedOf, wasNormative } from "../src/operations/modules/artifacts/need-marks.ts";
import { WorkTree } from "../src/system/files/work-tree.ts";
import { createCase, sha256 } from "./support/cases.ts";
import { fitsSchema } from "./support/schemas.ts";

const stored = (name: string) => readFileSync(`fixtures/formats/${name}`, "utf8");

test.each([
  ["artifact", "artifact-2025.json"],
  ["artifact", "artifact-2026.json"],
  ["artifact", "artifact-surety-v1.json"],
  ["artifact", "artifact-surety-v1-needs.json"],
  ["artifact", "artifact-surety-v1-doubts.json"],
  ["gsn-pattern-data", "gsn-pattern-data-v1.yaml"],
  ["lock", "lock-v1.yaml"],
  ["lock", "lock-v1-modules.yaml"],
  ["pages", "pages-v1.json"],
  ["settings", "settings-v1.yaml"],
  ["settings", "settings-v1-modules.yaml"],
  ["shard-results", "shard-results-v1.json"],
])("the schema of %s takes %s", (schema, file) => {
  expect(fitsSchema(schema, parse(stored(file)))).toBe(true);
});

test.each(["item-v1.txt", "item-gsn-v1.txt"])("the schema of frontmatter takes %s", (file) => {
  expect(fitsSchema("frontmatter", parse(stored(file).split(/^---$/m)[1]!))).toBe(true);
});

test.each(["G2: [Air]", "G2: [{G3: [7]}]", "system: {name: Pump}"])("the schema of pattern data refuses %s", (text) => {
  expect(fitsSchema("gsn-pattern-data", parse(text))).toBe(false);
});

test("settings of version 1 open whole", async () => {
  expect(await parseSettings(readFileSync("fixtures/formats/settings-v1.yaml"), "surety.yaml")).toMatchObject({
    python: "python3.12",
    allowed_folders: ["../vendor"],
    token_hosts: ["gitlab.example.com"],
    limits: { items: 1000, links: 5_000_000 },
  });
});

test("the marks on imported needs keep their meaning", async () => {
  const file = "fixtures/formats/graph-v1-needs.dot";
  const { nodes } = await parseGraphFile(readFileSync(file, "utf8"), file, DEFAULT_LIMITS);
  expect(nodes.map((node) => matchesStamp("Keep it dry.", node.attributes.stamp))).toEqual([true, false]);
  expect(nodes.map((node) => hadLinkTo(node, "UP.V2.USE-2"))).toEqual([true, false]);
  expect(nodes.map(wasNormative)).toEqual([true, false]);
  expect(nodes.map((node) => isNeedOf(node, "UP.V2") && !isNeedOf(node, "UP"))).toEqual([true, true]);
  expect(nodes.map((node) => upstreamName("UP.V2", node))).toEqual(["USE-1", "LIB.USE-2"]);
});

test("an item opens with every key that Surety adds", async () => {
  expect(await parseItem("D-1", "D-1.md", Buffer.from(stored("item-v1.txt")), DEFAULT_LIMITS)).toMatchObject({
    bounds: [0.7, 0.9],
    completeness: { tester: 0.9 },
    combine: "min",
    evidence: [{ type: "junit" }, { type: "sarif" }],
    defeats: ["PUMP-SAFE"],
    strength: 0.5,
    accepted: "It is rare.",
    confirmed: true,
    waived: "Not sold there.",
    public: true,
    references: [{ interval: "7d", why: "It shows the rate.", format: "https://example.org/f" }],
  });
});

test("a graph's stored terms still cover its weights", async () => {
  const files = { ".dotstop.dot": stored("graph-v1.dot"), "surety.yaml": "strict: true\n" };
  const { stdout } = await createCase({ "A-1": "", "A-2": "" }, [], files).ok("manage show-item A-1 --format json");
  expect(JSON.parse(stdout)).toMatchObject({ items: [{ terms_reviewed: true, children: ["A-2"] }] });
});

test("an artifact's passed-on needs and withheld waivers keep their meaning", async () => {
  const repo = createCase({}, [], { "a.json": stored("artifact-surety-v1-needs.json") });
  const { stderr } = await repo.ok("import --artifact a.json -d needs -n V");
  expect(stderr).toContain("upstream waived its need LIB.USE-HEATED");
  expect(repo.read(".dotstop.dot")).toContain('"V.USE-INSTALL" -> "V.USE-UPRIGHT"');
});

test("an artifact's inherited defeaters and its mark of a failing check keep their meaning", async () => {
  const repo = createCase({}, [], { "a.json": stored("artifact-surety-v1-doubts.json") });
  const { stderr } = await repo.ok("import --artifact a.json -d needs -n P -R PUMP-SAFE");
  expect(stderr).toContain("fails surety check");
  const { stdout } = await repo.ok("explain P.PUMP-SAFE");
  expect(stdout).toContain("rests on a.json, and through it on VALVE, where the defeater DOUBT-ICE is confirmed");
});

test("a Designer project opens whole, and is written as it was", async () => {
  const text = stored("designer-project-v1.json");
  const framework = await readProject(text, "project.json", []);
  expect(framework).toEqual({
    name: "Release",
    layout: "cose",
    arguments: [{ id: "ship", weight: 0.5, note: "Release this week", position: { x: 200, y: 50 } }, { id: "bug" }],
    attacks: [{ from: 1, to: 0, weight: 0.8 }],
    supports: [{ from: 0, to: 1 }],
  });
  expect(writeProject(framework)).toBe(text);
});

test("a share link opens whole", () => {
  expect(readLink(stored("share-link-v1.txt").trim())).toEqual({ text: "arguments:\n  a:\n    summary: Größe ≤ 5\n" });
});

test("a browser's draft opens whole, unless its format is a later one", () => {
  const text = stored("draft-v1.txt").trim();
  const draft = { key: "k", text: "arg(a).\n", version: "3f2a", time: 1_700_000_000_000 };
  expect([readDraft("k", text), writeDraft(draft)]).toEqual([draft, text]);
  expect(readDraft("k", text.replace('"format":1', '"format":2'))).toBeUndefined();
});

test("the mirror gives a copy by its hash, line ends and all", () => {
  const text = "line one\r\nline two\r\n";
  expect(readCopy(new WorkTree(resolve("fixtures/formats/mirror-v1")), sha256(text))).toEqual(Buffer.from(text));
});

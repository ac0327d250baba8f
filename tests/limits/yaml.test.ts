import { describe, expect, test } from "@jest/globals";
import { Repo, type Files } from "../support/repo.ts";
import { expectRefusal, lines, oneItem, runCapped } from "./capped.ts";

const brackets = (depth: number) => "[".repeat(depth) + "]".repeat(depth);
const aliases = (count: number) => `[&a x${", *a".repeat(count)}]`;
const LAUGHS = `[&l0 ha, ${lines(9, (at) => `&l${at + 1} [${`*l${at}, `.repeat(10)}],`).replaceAll("\n", " ")}]`;

// Each is the value of a key in the top map, which is the first level.
const FAULTS = [
  ["101 deep", brackets(100), "yaml_depth", 100],
  ["100,000 deep", brackets(100_000), "yaml_depth", 100],
  ["100,000 deep in block style", `\n  ${"- ".repeat(100_000)}x`, "yaml_depth", 100],
  ["1,001 aliases", aliases(1001), "yaml_aliases", 1000],
  ["a billion laughs", LAUGHS, "yaml_aliases", 1000],
] as const;

const DOORSTOP = "settings: { prefix: REQ }\n";
const PATTERN = "G1:\n  text: It avoids {extra}\n  uninstantiated: true\n  undeveloped: true\n";
const citing = (type: string, keys: string) => oneItem(`references: [{ type: ${type}, ${keys} }]`);

const INPUTS: [string, string, (yaml: string) => Files][] = [
  ["an item", "score", oneItem],
  ["the settings", "score", (yaml) => ({ ...oneItem(""), "surety.yaml": yaml })],
  [
    "the lock",
    "--offline manage lint",
    (yaml) => ({ ...citing("url", 'url: "http://127.0.0.1/page"'), "surety.lock": `version: 1\n${yaml}` }),
  ],
  ["a cited value", "manage lint", (yaml) => ({ ...citing("value", 'path: a.yaml, pointer: ""'), "a.yaml": yaml })],
  ["a GSN file", "gsn --check a.yaml", (yaml) => ({ "a.yaml": yaml })],
  ["a GSN file to import", "gsn-import a.yaml", (yaml) => ({ ...oneItem(""), "a.yaml": yaml })],
  ["a pattern's data", "gsn-expand p.yaml --data a.yaml", (yaml) => ({ "p.yaml": PATTERN, "a.yaml": yaml })],
  ["a framework", "argue a.yaml", (yaml) => ({ "a.yaml": `arguments: { a: }\n${yaml}` })],
  ["a Doorstop item", "manage migrate", (yaml) => ({ "r/.doorstop.yml": DOORSTOP, "r/REQ1.yml": yaml })],
  ["a Doorstop document", "manage migrate", (yaml) => ({ "r/.doorstop.yml": DOORSTOP + yaml })],
];

describe.each(INPUTS)("%s", (_, command, filesOf) => {
  test.each(FAULTS)("is refused with %s", async (_, value, setting, limit) => {
    expectRefusal(await runCapped(Repo.create(filesOf(`extra: ${value}\n`)), command), setting, limit);
  });
});

test("an item at both limits is read", async () => {
  const run = await runCapped(Repo.create(oneItem(`deep: ${brackets(99)}\nwide: ${aliases(1000)}`)), "score");
  expect(run).toMatchObject({ code: 0, stdout: expect.stringContaining("A-1 = 0") });
});

test("cited JSON that is 100,000 deep is refused", async () => {
  const repo = Repo.create({ ...citing("value", 'path: a.json, pointer: ""'), "a.json": brackets(100_000) });
  expectRefusal(await runCapped(repo, "manage lint"), "yaml_depth", 100);
});

import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "@jest/globals";
import { bundledPackages } from "../../scripts/notices.mjs";
import { cites, reviewedCase } from "../support/cases.ts";
import { BIN, scratchFolder } from "../support/repo.ts";

const HEAVY = ["yaml", "yargs", "valibot", "simple-git", "graphlib", "gray-matter", "@ts-graphviz/ast", "undici"];

const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));

/** What a command loads on a reviewed project. V8's coverage report names every script that ran. */
async function loadedBy(command: string, frontmatter: string) {
  const repo = await reviewedCase({ "A-1": "level: 1.1", "A-2": frontmatter }, ["A-1 -> A-2"], { "log.txt": "ok\n" });
  const coverage = scratchFolder();
  await repo.ok(command, { env: { NODE_V8_COVERAGE: coverage } });
  const scripts = readdirSync(coverage).flatMap((file) => readJson(join(coverage, file)).result);
  const ran = new Set(scripts.map(({ url }) => basename(url)));
  const { outputs } = readJson(join(BIN, "../../dist/meta.json"));
  const chunks = Object.keys(outputs).flatMap((path) => (ran.has(basename(path)) ? [outputs[path]] : []));
  return {
    packages: bundledPackages(chunks).map((folder: string) => folder.replace(/.*node_modules\//, "")),
    sources: chunks.flatMap((chunk) => Object.keys(chunk.inputs)),
  };
}

test.each(["manage lint", "score", "explain A-1"])(
  "a clean %s loads no heavy package and no network code",
  async (command) => {
    const { packages, sources } = await loadedBy(command, `${cites("log.txt")}score:\n  safety: 0.8\n`);
    expect(sources).toContain("src/core/model/hash.ts");
    expect(packages.filter((name: string) => HEAVY.includes(name))).toEqual([]);
    expect(sources.filter((path) => path.startsWith("src/system/http/"))).toEqual([]);
  },
);

test("frontmatter with an alias loads the full YAML reader", async () => {
  const { packages } = await loadedBy("manage lint", "score:\n  safety: &agreed 0.8\n  firmware: *agreed\n");
  expect(packages).toContain("yaml");
});

import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, describe, expect, test } from "@jest/globals";
import * as v from "valibot";
import { perform, type Operation } from "../../src/operations/operation.ts";
import { OPERATIONS } from "../../src/operations/table.ts";
import { workspaceOf } from "../support/in-process.ts";
import { Repo } from "../support/repo.ts";

type Name = keyof typeof OPERATIONS;

const operationNamed = (name: Name) => OPERATIONS[name] as unknown as Operation<unknown, unknown>;

async function ask(repo: Repo, name: Name, input: unknown) {
  const operation = operationNamed(name);
  return (await perform(operation, workspaceOf(repo), v.parse(operation.input, input))).output;
}

/** The example, committed, with one claim reworded since, a module, and an artifact from before and after. */
async function changedExample() {
  const repo = Repo.copyOf("fixtures/infusion-pump");
  await repo.ok("export --artifact old.json -P pump --version 1.0.0");
  await repo.ok("manage lint --dump old-lint.json");
  await repo.ok("module add UP old.json -d up");
  repo.commit();
  repo.write({ "claims/DOSE-LIMIT.md": `${repo.read("claims/DOSE-LIMIT.md")}\nIt always does.\n` });
  await repo.ok("export --artifact new.json -P pump --version 1.1.0");
  return repo;
}

const including = (fields: Record<string, unknown>) => expect.arrayContaining([expect.objectContaining(fields)]);
const reworded = { reworded: [{ name: "DOSE-LIMIT" }] };

/** Each reading operation, with an input and a part of its answer. */
const QUESTIONS: [Name, object, Record<string, unknown>][] = [
  ["score", { minimums: [{ item: "PUMP-SAFE", on: "score", value: 1 }] }, { unmet_minimums: [{ item: "PUMP-SAFE" }] }],
  ["score-shard", { shard: 1, shards: 2, file: "shard.json" }, { shard: 1, shards: 2 }],
  ["unreviewed", {}, { unreviewed_items: expect.arrayContaining(["DOSE-LIMIT"]) }],
  ["explain", { item: "DOSE-LIMIT", assume: [{ id: "DOSE-LIMIT", score: 1 }] }, { score: 1, what_if: { actual: 0 } }],
  ["check", { since: "HEAD" }, { findings: including({ code: "unreviewed-item", item: "DOSE-LIMIT" }) }],
  ["lint", { since: "HEAD" }, { findings: including({ code: "unreviewed-item", item: "DOSE-LIMIT" }) }],
  ["status", {}, { top_claims: including({ id: "PUMP-SAFE" }) }],
  ["diff", { from: "HEAD" }, { items: reworded }],
  ["diff-artifacts", { from: "old.json", to: "new.json" }, { claims: reworded, to: { tag: "1.1.0" } }],
  ["diff-lint", { revision: "HEAD" }, { added: { unreviewed_items: ["DOSE-LIMIT"] } }],
  ["diff-graph", { revision: "HEAD" }, { added: [], removed: [], changed: [] }],
  ["history", { items: ["PUMP-SAFE"] }, { points: [{ gap: null, scores: [{ id: "PUMP-SAFE" }] }] }],
  ["show-item", { items: ["DOSE-LIMIT"] }, { items: [{ path: "claims/DOSE-LIMIT.md", reviewed: false }] }],
  ["show-link", { parent: "PUMP-SAFE", child: "PUMP-DOSE" }, { status: "LINKED" }],
  ["item-paths", { items: ["DOSE-LIMIT"] }, { paths: ["claims/DOSE-LIMIT.md"] }],
  ["plot", { path: "plot.dot", title: "Pump", orphans: true }, { written: ["plot.dot"], title: "Pump" }],
  ["plot-gsn", { path: "gsn.dot" }, { written: expect.arrayContaining(["gsn.dot", "gsn.architecture.dot"]) }],
  ["publish", { form: "plain" }, { folder: "docs/trustable", removed: [], provisional: false }],
  ["export", { projectName: "pump" }, { text: expect.stringContaining("It always does.") }],
  ["gsn-export", { folder: "gsn" }, { written: expect.arrayContaining([expect.stringMatching(/^gsn.PUMP/)]) }],
  ["module-list", {}, { modules: [{ name: "UP", version: "1.0.0", state: "current" }] }],
  ["pending-reviews", { items: ["DOSE-LIMIT"] }, { items: including({ name: "DOSE-LIMIT" }) }],
  ["list-handovers", { from: "test-engineer", to: "successor" }, { pending: including({}) }],
  ["refs-list", {}, { references: [] }],
  ["module-verify", {}, { modules: [{ name: "UP", ok: true }] }],
];

describe("on the example", () => {
  let repo: Repo;
  beforeAll(async () => {
    repo = await changedExample();
  });

  test.each(QUESTIONS)("%s answers as its schema says", async (name, input, expected) => {
    const output = await ask(repo, name, input);
    expect(output).toMatchObject(expected);
    // Parsing drops the keys that the schema lacks.
    expect(v.parse(operationNamed(name).output, output)).toEqual(output);
  });

  test("a provisional score meets no minimum", async () => {
    const input = { validate: false, minimums: [{ item: "PUMP-SAFE", on: "score", value: 0 }] };
    expect(await ask(repo, "score", input)).toMatchObject({ unmet_minimums: [{ code: "unchecked-minimum" }] });
  });

  test("score writes the dump that it is asked for", async () => {
    await ask(repo, "score", { dump: "scores.json" });
    expect(JSON.parse(repo.read("scores.json")).scores).toContainEqual({ id: "DOSE-LIMIT", score: 0 });
  });
});

test("questions about the past or about files are answered whatever the work tree holds", async () => {
  const repo = (await changedExample()).write({ ".dotstop.dot": "digraph {" });
  expect(await ask(repo, "diff-artifacts", { from: "old.json", to: "new.json" })).toMatchObject({ claims: reworded });
  repo.write({ "surety.yaml": "strict: [" });
  await expect(ask(repo, "status", {})).rejects.toThrow();
  expect(await ask(repo, "history", {})).toMatchObject({ points: [{ gap: null }] });
  expect(await ask(repo, "diff", { from: "HEAD..HEAD" })).toMatchObject({ items: { reworded: [] } });
  expect(await ask(repo, "lint", { staged: true })).toMatchObject({ rules: { "unreviewed-item": expect.any(String) } });
  const dumps = { before: "old-lint.json", after: "old-lint.json" };
  expect(await ask(repo, "diff-lint", dumps)).toMatchObject({ added: { unreviewed_items: [] } });
});

test.each<[Name, object]>([
  ["score", { dump: "scores.txt" }],
  ["score", { validate: false, merge: ["shard.json"] }],
  ["score-shard", { shard: 3, shards: 2, file: "shard.json" }],
  ["history", { limit: 0 }],
  ["plot", { path: "plot.bmp" }],
  ["plot", { path: "plot.svg", url: "javascript:alert(1)" }],
  ["plot-gsn", { path: "plot.md" }],
  ["export", { projectName: "pump", version: "one" }],
])("%s refuses %j", (name, input) => expect(v.is(operationNamed(name).input, input)).toBe(false));

test("every reading operation is asked above", () => {
  const reading = Object.entries(OPERATIONS).flatMap(([name, operation]) => ("isEdit" in operation ? [] : name));
  expect(QUESTIONS.map(([name]) => name).sort()).toEqual(reading.sort());
});

test("every operation that a file exports is in the table", async () => {
  const paths = readdirSync("src/operations", { recursive: true, encoding: "utf8" })
    .map((path) => join("src/operations", path))
    .filter((path) => path.endsWith(".ts") && /\bsummary\b|\bRunnable\b/.test(readFileSync(path, "utf8")));
  const found = new Map<unknown, string>();
  for (const path of paths)
    for (const [name, value] of Object.entries<{ run?: unknown } | undefined>(await import(resolve(path))))
      if (typeof value?.run === "function") found.set(value.run, `${name} in ${path}`);
  for (const [name, { run }] of Object.entries(OPERATIONS)) expect([name, found.delete(run)]).toEqual([name, true]);
  expect([...found.values()]).toEqual([]);
});

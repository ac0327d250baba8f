import { describe, expect, test } from "@jest/globals";
import { Repo } from "../support/repo.ts";
import { expectRefusal, lines, makeSparse, MIB, oneItem, runCapped } from "./capped.ts";

test("a graph of 500,001 items is refused", async () => {
  const repo = Repo.create({ ".dotstop.dot": `digraph G {\n${lines(500_001, (at) => `"A-${at}";`)}}\n` });
  expectRefusal(await runCapped(repo, "score"), "items", 500_000);
});

describe("an item's file", () => {
  test("is read at 4 MiB, and refused at one byte more", async () => {
    const repo = Repo.create(oneItem("normative: true"));
    const text = repo.read("A-1.md");
    expect((await runCapped(repo.write({ "A-1.md": text.padEnd(4 * MIB, "x") }), "score")).code).toBe(0);
    repo.write({ "A-1.md": text.padEnd(4 * MIB + 1, "x") });
    expectRefusal(await runCapped(repo, "score"), "item_bytes", 4 * MIB);
  });

  test.each(["score", "manage set-item A-1", "manage rename-item A-1 A-2"])("of 3 GiB stops %s", async (command) => {
    const repo = Repo.create(oneItem("normative: true"));
    makeSparse(repo, "A-1.md", 3072 * MIB);
    expectRefusal(await runCapped(repo, command), "item_bytes", 4 * MIB);
  });

  test("is not loaded from a revision", async () => {
    const repo = Repo.create(oneItem("normative: true"));
    makeSparse(repo, "A-1.md", 200 * MIB);
    repo.git("-c", "core.compression=1", "add", "-A");
    repo.commit();
    repo.write(oneItem("normative: true"));
    expectRefusal(await runCapped(repo, "diff HEAD"), "item_bytes", 4 * MIB);
  });
});

test.each([
  ["import --artifact a.json -d needs -n M", ""],
  ["module add M a.json -d needs", ""],
  ["diff a.json a.json", ""],
  ["manage lint", "references: [{ type: artifact, path: a.json, roots: [B-1] }]"],
])("an artifact over 512 MiB stops %s", async (command, frontmatter) => {
  const repo = Repo.create(oneItem(frontmatter));
  makeSparse(repo, "a.json", 512 * MIB + 1);
  expectRefusal(await runCapped(repo, command), "artifact_bytes", 512 * MIB);
});

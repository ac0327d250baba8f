import { createHash } from "node:crypto";
import { beforeAll, describe, expect, test } from "@jest/globals";
import { Repo } from "../support/repo.ts";
import { expectRefusal, lines, makeSparse, MIB, oneItem, runCapped } from "./capped.ts";

const graph = (body: string) => Repo.create({ ".dotstop.dot": `digraph G {\n${body}}\n` });

test("a graph of 5,000,001 links is refused", async () => {
  const repo = graph(lines(5_000_001, (at) => `"A-${at % 2500}" -> "B-${Math.floor(at / 2500)}";`));
  expectRefusal(await runCapped(repo, "score", 400), "links", 5_000_000);
});

describe("a graph laid out by hand", () => {
  test("is refused with 500,001 items", async () => {
    expectRefusal(await runCapped(graph(lines(500_001, (at) => `A${at}`)), "score", 600), "items", 500_000);
  });

  test("is refused where one statement makes 100 million links", async () => {
    const group = (prefix: string) => `{${lines(10_000, (at) => `"${prefix}-${at}"`)}}`;
    expectRefusal(await runCapped(graph(`${group("A")} -> ${group("B")}\n`), "score", 400), "links", 5_000_000);
  });
});

describe("a cited file of 2 GiB and a byte, more than Node reads at once,", () => {
  let repo: Repo;
  beforeAll(() => {
    repo = Repo.create(oneItem("references: [{ type: file, path: disk.img }]\nscore: 0.5"));
    makeSparse(repo, "disk.img", 2048 * MIB + 1);
  });

  test("is streamed to its last byte", async () => {
    const content = createHash("sha256").update(Buffer.alloc(1));
    const zeros = Buffer.alloc(MIB);
    for (let count = 0; count < 2048; count++) content.update(zeros);
    const hash = createHash("sha256")
      .update(`A-1It holds.\x01${content.digest("hex")}`)
      .digest("hex");
    repo.write({ ".dotstop.dot": `digraph G {\n"A-1" [sha="${hash}"];\n}\n` });
    expect((await runCapped(repo, "score")).stdout).toContain("A-1 = 0.5");
  });

  test.each(["publish --html -o site", "export --artifact a.json -P case"])("is not loaded by %s", async (command) => {
    expect(await runCapped(repo, command)).toMatchObject({ code: 0 });
  });
});

import { execFileSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { cites, createCase, graphFile, itemFile, sha256 } from "../../support/cases.ts";
import { scratchFolder, type Repo } from "../../support/repo.ts";

const pathOf = async (repo: Repo, cwd?: string, flags = "") =>
  (await repo.ok(`${flags} manage show-item --path A-1`, { cwd })).stdout.trim();
const twin = itemFile("Another.");

describe("the root", () => {
  const nested = () =>
    createCase({ "A-1": "" }, [], { "sub/.dotstop.dot": graphFile(["A-1"]), "sub/own/A-1.md": twin });

  test("is the top of the work tree, unless -C names another", async () => {
    expect(await pathOf(nested(), "sub/own")).toBe("items/A-1.md");
    expect(await pathOf(nested(), ".", "-C sub")).toBe("own/A-1.md");
  });

  test("is the nearest folder with a graph if the top has none", async () => {
    expect(await pathOf(nested().remove(".dotstop.dot"), "sub/own")).toBe("own/A-1.md");
  });
});

describe("an item's file", () => {
  test.each([
    ["node_modules/x", {}],
    ["old", { ".trustableignore": "# why\r\n./old/\r\nitem\r\n" }],
    ["site/v1/copy", { ".trustableignore": "site/*/copy\n" }],
    ["build", { ".gitignore": "build\n" }],
  ])("wins over one in %s", async (folder, files) => {
    expect(await pathOf(createCase({ "A-1": "" }, [], { [`${folder}/A-1.md`]: twin, ...files }))).toBe("items/A-1.md");
  });

  test("may be in a hidden, ignored folder, but not in two", async () => {
    const repo = createCase({ "A-1": "" }, [], { ".case/A-1.md": twin });
    expect((await repo.run("score")).stderr).toContain("A-1 has several files: .case/A-1.md, items/A-1.md");
    expect(await pathOf(repo.remove("items").write({ ".gitignore": ".case" }))).toBe(".case/A-1.md");
  });

  test("is found through a link to a file, not through a link to a folder", async () => {
    const repo = createCase({ "A-1": "" }, [], { "text.txt": twin }).remove("items/A-1.md");
    symlinkSync("../text.txt", repo.path("items/A-1.md"));
    symlinkSync("items", repo.path("again"));
    expect(await pathOf(repo)).toBe("items/A-1.md");
  });

  test("is refused past the limit", async () => {
    const repo = createCase({ "A-1": "" }, [], { "items/A-1.md": itemFile("x".repeat(5 << 20)) });
    expect((await repo.run("score")).stderr).toContain("limits.item_bytes");
  });
});

describe("a cited path", () => {
  test("may be written in any ordinary way, and a large file is hashed whole", async () => {
    const content = Buffer.alloc(700_000, "evidence");
    const repo = createCase({ "A-1": "" }, [], { "logs/run.bin": content });
    repo.write({
      "items/A-1.md": itemFile("Text.", cites("logs\\run.bin", "./items/../logs/run.bin", repo.path("logs/run.bin"))),
    });
    await repo.ok("manage set-item A-1");
    expect(repo.read(".dotstop.dot")).toContain(sha256("A-1Text.\x01", sha256(content).repeat(3)));
  });

  test("stays inside the project, unless the settings allow the folder", async () => {
    const outside = scratchFolder();
    writeFileSync(join(outside, "log"), "text");
    const paths = [join(outside, "log"), "link", "folder/log", ".git/HEAD", "items", "pipe"];
    const repo = createCase({ "A-1": cites(...paths) });
    symlinkSync(join(outside, "log"), repo.path("link"));
    symlinkSync(outside, repo.path("folder"));
    execFileSync("mkfifo", [repo.path("pipe")]);
    const causes = async () =>
      [
        ...(await repo.run("score")).stderr.matchAll(
          /(outside the project|into \.git|a folder|not an ordinary file) \[/g,
        ),
      ].map((match) => match[1]);
    const always = ["into .git", "a folder", "not an ordinary file"];
    expect(await causes()).toEqual([...Array(3).fill("outside the project"), ...always]);
    repo.write({ "surety.yaml": `allowed_folders: ["${outside}"]` });
    expect(await causes()).toEqual(always);
  });

  test("keeps its review where Git converts its line ends, and only there", async () => {
    const repo = await createCase({ "A-1": cites("log.txt") }, [], { "log.txt": "a\nb\n" }).reviewAll();
    repo.commit();
    repo.write({ "log.txt": "a\r\nb\r\n" });
    expect(await repo.unreviewed()).toEqual(["A-1"]);
    repo.git("config", "core.autocrlf", "true");
    expect(await repo.unreviewed()).toEqual([]);
    await repo.write({ "log.txt": "c\r\n" }).reviewAll();
    expect(repo.read(".dotstop.dot")).toContain(sha256("A-1A-1 holds.\x01", sha256("c\n")));
  });
});

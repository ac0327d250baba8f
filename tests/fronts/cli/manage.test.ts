import { lstatSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { cites, createCase, graphFile, reviewedCase, sha256 } from "../../support/cases.ts";
import { Repo } from "../../support/repo.ts";

const linkSha = (parent: string, child: string) => sha256(Buffer.from(parent + child, "hex"));
const three = { "A-1": "", "A-2": "", "A-3": "" };
const chain = ["A-1 -> A-2", "A-2 -> A-3"];

describe("init", () => {
  test("writes a file that trudag accepts, and never overwrites it", async () => {
    const repo = Repo.create();
    await repo.ok("-n Case --init");
    expect(repo.read(".dotstop.dot")).toMatch(
      /^#.*\n# Generated using .* 2026\.1\.28\.\n# Spaced: .*\n\n digraph Case \{\n\}$/,
    );
    expect(await repo.run("init")).toMatchObject({ code: 1, stderr: expect.stringContaining("exists already") });
    await repo.ok("--needs init");
    expect(repo.exists(".needs.dot")).toBe(true);
  });

  test("writes through a dangling link", async () => {
    const repo = Repo.create({ "case/keep": "" });
    symlinkSync("case/graph.dot", repo.path(".dotstop.dot"));
    await repo.ok("init");
    await repo.ok("manage create-item a 1 case");
    expect(lstatSync(repo.path(".dotstop.dot")).isSymbolicLink()).toBe(true);
    expect(repo.read("case/graph.dot")).toContain('"A-1"');
  });
});

describe("create-item", () => {
  test("makes the file, and a reviewed node and link", async () => {
    const repo = Repo.create({ ".dotstop.dot": graphFile([]) });
    await repo.ok("manage create-item top claim case/top");
    await repo.ok(["manage", "create-item", "ev", "1.10", "case", "-p", "TOP-CLAIM", "--text", "- It holds."]);
    expect(repo.read("case/top/TOP-CLAIM.md").trim()).toBe("---\nlevel: 1.1\nnormative: true\n---");
    const [top, ev] = [sha256("TOP-CLAIM\x01"), sha256("EV-1.10- It holds.\x01")];
    expect(repo.read(".dotstop.dot").split("{\n")[1]).toBe(
      `"TOP-CLAIM" [sha="${top}"];\n"EV-1.10" [sha="${ev}"];\n"TOP-CLAIM" -> "EV-1.10" [sha="${linkSha(top, ev)}"];\n}\n`,
    );
  });

  test.each([
    ["B x-y items", "has a hyphen"],
    ["a 1 other", "exists already"],
    ["B stray other", "notes/B-STRAY.md exists already"],
    ["B 1 ../outside", "would not be found"],
    ["B 1 old", "would not be found"],
    ["B a/b items", "cannot hold"],
    ["B 1 items -p A-9", "no item A-9"],
    ["B 1 items -p P-1", "not normative"],
  ])("refuses %s and changes nothing", async (args, cause) => {
    const repo = createCase({ "A-1": "", "P-1": "normative: false" }, [], {
      "notes/B-STRAY.md": "",
      ".trustableignore": "old",
    });
    const before = repo.snapshot();
    expect(await repo.run(`manage create-item ${args}`)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(cause),
    });
    expect(repo.snapshot()).toEqual(before);
  });
});

describe("set-item", () => {
  test("--links sets only links whose other end is reviewed", async () => {
    const repo = createCase(three, chain);
    await repo.ok("manage set-item A-1");
    await repo.ok("manage set-item A-2 --links");
    const { stderr } = await repo.ok("manage lint");
    expect(stderr).toBe(
      "WARNING: Unreviewed Item: A-3\nWARNING: Suspect Link: A-2 -> A-3\n" +
        "INFO: This exits with 0. To fail on these, add --fail-on-error; the whole gate is: surety check\n",
    );
    expect((await repo.ok("manage lint --format json")).stderr).toBe("");
    expect((await repo.run("manage lint --fail-on-error")).code).toBe(2);
    await repo.ok("manage set-item --unreviewed A-1");
    expect(await repo.unreviewed()).toEqual(["A-1", "A-3"]);
  });

  test("changes only its own line, whatever the line ends and attributes", async () => {
    const before = '# h\r\n# 1.2.3\r\ndigraph G {\r\n"A-2" [sha=abc, color=red];\r\n// why\r\n"A-1" [sha=e8];\r\n}';
    const repo = createCase({ "A-1": "", "A-2": "" }, [], { ".dotstop.dot": before });
    await repo.ok("manage set-item A-2");
    expect(repo.read(".dotstop.dot")).toBe(before.replace("abc", `"${sha256("A-2A-2 holds.\x01")}"`));
  });

  test("a broken reference stops only what needs it", async () => {
    const repo = createCase({ ...three, "A-3": cites("gone.txt") }, chain);
    const before = repo.snapshot();
    for (const names of ["A-1 A-3", "A-1 A-9"]) expect((await repo.run(`manage set-item ${names}`)).code).toBe(1);
    expect(repo.snapshot()).toEqual(before);
    await repo.ok("manage set-item A-1 A-2 --links");
    await repo.ok("manage show-item A-2");
    const { code, stderr } = await repo.run("manage lint --dump lint.json");
    expect(code).toBe(1);
    expect(stderr).toContain("ERROR: items/A-3.md:4: a reference of A-3 cannot be resolved: cannot read gone.txt");
    expect(JSON.parse(repo.read("lint.json"))).toEqual({
      unreviewed_items: ["A-3"],
      suspect_links: [{ parent: "A-2", child: "A-3" }],
    });
  });
});

describe("links", () => {
  test("go through every status", async () => {
    const repo = createCase(three);
    const after = async (command: string) => {
      await repo.ok(`manage ${command}`);
      return (await repo.ok("manage show-link A-1 A-2")).stdout;
    };
    expect((await repo.run("manage set-link A-1 A-2 -s suspect")).code).toBe(1);
    expect(await after("set-link A-1 A-2")).toBe("A-1 -> A-2 => LINKED\n");
    expect((await repo.ok("manage set-link A-1 A-2")).stderr).toMatch(/^WARNING: .*LINKED already/);
    expect(await after("set-link A-1 A-2 -s Suspect")).toBe("A-1 -> A-2 => SUSPECT\n");
    expect(await after("create-link A-1 A-2")).toBe("A-1 -> A-2 => LINKED\n");
    expect(await after("remove-link A-1 A-2")).toBe("A-1 -> A-2 => UNLINKED\n");
  });

  test.each([
    ["A-3 A-1", "A-3 -> A-1 -> A-2 -> A-3"],
    ["A-1 A-1", "A-1 -> A-1"],
  ])("create-link %s refuses to close a cycle", async (ends, path) => {
    const run = await createCase(three, chain).run(`manage create-link ${ends}`);
    expect(run).toMatchObject({ code: 1, stderr: expect.stringContaining(`cycle: ${path} `) });
  });
});

test("a faulty graph has all its faults reported at once, and can be mended", async () => {
  const links = [...chain, "A-3 -> A-1", "A-1 -> X-1", "A-1 -> P-1"];
  const repo = createCase({ ...three, "P-1": "normative: false", "M-1": "" }, links).remove("items/M-1.md");
  const { code, stderr } = await repo.run("manage lint");
  expect(code).toBe(1);
  const found = [...stderr.matchAll(/^ERROR: \.dotstop\.dot:(\d+): .*\[(.*)\]$/gm)].map(
    ([, line, fault]) => `${fault} ${line}`,
  );
  expect(found.sort()).toEqual(["cycle 12", "no-item-file 9", "non-normative-link 14", "unknown-item 13"]);
  for (const mend of ["remove-link A-3 A-1", "remove-link A-1 X-1", "remove-item P-1 M-1"])
    await repo.ok(`manage ${mend}`);
  expect(repo.read(".dotstop.dot")).toBe(graphFile(Object.keys(three), chain));
  expect(repo.exists("items/P-1.md")).toBe(true);
});

test("conflict markers are named as such, and remove-item keeps them", async () => {
  const repo = createCase(three).edit(
    ".dotstop.dot",
    '"A-2" [sha=""];\n',
    '<<<<<<< a\n"A-2" [sha="1"];\n=======\n"A-2" [sha="2"];\n>>>>>>> b\n',
  );
  const before = repo.read(".dotstop.dot");
  expect((await repo.run("score")).stderr).toMatch(/^ERROR: \.dotstop\.dot:6: a merge conflict marker/);
  await repo.ok("manage remove-item A-3");
  expect(repo.read(".dotstop.dot")).toBe(before.replace('"A-3" [sha=""];\n', ""));
});

test("show-item prints status, statement and neighbours, or the path alone", async () => {
  const repo = await reviewedCase(three, chain);
  const rule = "-".repeat(100);
  expect((await repo.ok("manage show-item A-2 --statement")).stdout).toBe(
    `${rule}\nitem name: A-2\nreview status: reviewed\nstatement: A-2 holds.\nparents:\n  A-1\nchildren:\n  A-3\n${rule}\n`,
  );
  expect((await repo.ok("manage show-item --path A-2")).stdout).toBe("items/A-2.md\n");
});

test("move-item carries the review between the graphs, and refuses an item with links", async () => {
  const repo = await reviewedCase(three, ["A-1 -> A-2"]);
  const before = repo.read(".dotstop.dot");
  expect((await repo.run("manage move-item --to-needs A-2")).stderr).toContain("while it has links");
  await repo.ok("manage move-item --to-needs A-3");
  expect(repo.read(".dotstop.dot")).not.toContain("A-3");
  expect((await repo.ok("--needs manage show-item A-3")).stdout).toContain("status: reviewed");
  await repo.ok("--needs manage move-item --to-dotstop A-3");
  expect(repo.read(".dotstop.dot")).toBe(before);
});

import { expect, test } from "@jest/globals";
import { mentionReplacer, rewriteSettings } from "../../../src/operations/edit/rename/rewrite.ts";
import { cites, createCase, graphFile, itemFile, reviewedCase, sha256 } from "../../support/cases.ts";
import type { Repo } from "../../support/repo.ts";

const findings = async (repo: Repo, flags = "") =>
  (await repo.run(`${flags} manage lint`)).stderr.match(/^(WARN|ERR).*/gm) ?? [];
const terms = (repo: Repo, name: string) =>
  new RegExp(`^"${name}" \\[.*terms="(\\w*)"`, "m").exec(repo.read(".dotstop.dot"))?.[1];

test("only whole names are mentions", () => {
  const replace = mentionReplacer("A-1", "B-$&", ["A-1", "A-1 bis"]);
  expect(replace("A-1, [A-1](../x/A-1.md) and `A-1`. A-1.")).toBe("B-$&, [B-$&](../x/B-$&.md) and `B-$&`. B-$&.");
  const others = "A-10 A-1_B A-1.2 A-1-X UP.A-1 X-A-1 éA-1 a-1 A-1 bis https://example.org/A-1.md";
  expect(replace(others)).toBe(others);
});

test("keeps links, attributes, mentions, references and reviews in both graphs", async () => {
  const repo = createCase(
    {
      "TOP-1": "",
      "A-1": `score: 0.5 # kept\n${cites("log.txt")}`,
      "A-10": cites("./items/A-1.md", "items/TOP-1.md"),
      "G-1":
        'references:\n  - {type: glob, pattern: "items/A-*.md"}\n  - {type: lines, path: items/A-1.md, from: 1, to: 9}',
      "D-1": "defeats: [A-10, A-1] # both",
    },
    ["TOP-1 -> A-1", "TOP-1 -> A-10"],
    {
      "log.txt": "A-1 passed\n",
      "surety.yaml": "strict: true\n",
      "items/TOP-1.md": itemFile("See [A-1](A-1.md), not A-10.").replaceAll("\n", "\r\n"),
      ".needs.dot": graphFile(["N-1"]),
      "needs/N-1.md": itemFile("Needed by A-1."),
    },
  );
  repo
    .edit(".dotstop.dot", '-> "A-1" [', '-> "A-1" [weight="2", ')
    .edit(".dotstop.dot", '\n"A-1" [', '\n"A-1" [color="red", ');
  await repo.reviewAll();
  await repo.ok("--needs manage set-item N-1");
  const { "A-1": score, ...others } = await repo.scores();
  const { stdout, stderr } = await repo.ok("manage rename-item A-1 A-é");
  expect(stderr).toBe("");
  expect(stdout).toContain("Moved items/A-1.md to items/A-é.md\nUpdated items/A-10.md");
  expect(repo.exists("items/A-1.md")).toBe(false);
  expect(repo.read("items/A-é.md")).toBe(itemFile("A-é holds.", `score: 0.5 # kept\n${cites("log.txt")}`));
  expect(repo.read("items/TOP-1.md")).toBe(itemFile("See [A-é](A-é.md), not A-10.").replaceAll("\n", "\r\n"));
  expect(repo.read("items/D-1.md")).toContain("defeats: [A-10, A-é] # both");
  expect(repo.read("items/A-10.md")).toContain("path: ./items/A-é.md");
  expect(repo.read("needs/N-1.md")).toContain("Needed by A-é.");
  expect(repo.read(".dotstop.dot")).toContain(
    `"A-é" [color="red", sha="${sha256("A-éA-é holds.\x01", sha256("A-1 passed\n"))}"`,
  );
  expect(terms(repo, "TOP-1")).toBe(sha256('{"children":{"A-10":1,"A-é":2}}'));
  expect(terms(repo, "D-1")).toBe(sha256('{"defeats":["A-10","A-é"]}'));
  expect([...(await findings(repo)), ...(await findings(repo, "--needs"))]).toEqual([]);
  expect(await repo.scores()).toEqual({ ...others, "A-é": score });
});

test("what was void stays void, even where the rename restores the reviewed text", async () => {
  const repo = await reviewedCase({ "TOP-1": "", "A-1": "score: 0.5", "C-1": "" }, ["TOP-1 -> A-1", "TOP-1 -> C-1"], {
    "surety.yaml": "strict: true\n",
    "items/TOP-1.md": itemFile("See B-1."),
  });
  repo.edit("items/TOP-1.md", "B-1", "A-1").edit("items/A-1.md", "holds", "fails");
  repo.edit(".dotstop.dot", '-> "A-1" [', '-> "A-1" [weight="9", ');
  const [before, stale] = [await findings(repo), terms(repo, "TOP-1")];
  expect(before).toHaveLength(4);
  await repo.ok("manage rename-item A-1 B-1");
  expect((await findings(repo)).sort()).toEqual(before.map((line) => line.replace("A-1", "B-1")).sort());
  expect(terms(repo, "TOP-1")).toBe(stale);
});

test("a review of a file as committed holds under core.autocrlf", async () => {
  const repo = createCase({ "A-1": "", "C-1": cites("items/A-1.md") });
  repo.git("config", "core.autocrlf", "true");
  await repo.write({ "items/A-1.md": itemFile("A-1 holds.").replaceAll("\n", "\r\n") }).reviewAll();
  await repo.ok("manage rename-item A-1 B-1");
  expect(repo.read(".dotstop.dot")).toContain(sha256("C-1C-1 holds.\x01", sha256(itemFile("B-1 holds."))));
  expect(await findings(repo)).toEqual([]);
});

test("a glob that loses the file loses its review", async () => {
  const repo = await reviewedCase({ "A-1": "", "A-2": "", "G-1": 'references: [{type: glob, pattern: "items/A-*"}]' });
  expect((await repo.ok("manage rename-item A-1 B-1")).stderr).toContain("[review-not-kept]");
  expect(await repo.unreviewed()).toEqual(["G-1"]);
});

test("a refusal changes nothing", async () => {
  const repo = await reviewedCase({ "A-1": "", "A-2": cites("log.txt"), "UP.N-1": "" }, [], { "log.txt": "ok" });
  repo.remove("log.txt").edit(".dotstop.dot", '"UP.N-1" [', '"UP.N-1" [stamp="0", ');
  const before = repo.snapshot();
  for (const [names, message] of [
    ["A-1 a-2", "[item-exists]"],
    ["A-1 ../B-1", "[bad-name]"],
    ["A-11 B-1", "did you mean A-1"],
    ["A-2 B-1", "cannot be resolved"],
    ["UP.N-1 B-1", "[imported-item]"],
  ]) {
    expect(await repo.run(`manage rename-item ${names}`)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(message!) as string,
    });
  }
  expect(repo.snapshot()).toEqual(before);
});

test("the settings follow, with their comments, and a command's arguments do not", () => {
  const settings = (name: string) =>
    `floors:\n  ${name}: 0.8 # agreed\n  A-10: 0.5\nlist: [${name}]\ncommands: {a: [A-1]}\n`;
  const renaming = { from: "A-1", to: "B-1", oldPath: "A-1.md", newPath: "B-1.md", inText: String };
  expect(Buffer.from(rewriteSettings(Buffer.from(settings("A-1")), renaming)).toString()).toBe(settings("B-1"));
});

test("after a rename and a cosmetic change, the reviewer is still the one who read the item", async () => {
  const repo = await reviewedCase({ "TOP-1": "", "A-1": "score: 0.5" }, ["TOP-1 -> A-1"], {
    "surety.yaml": "strict: true\n",
    "items/TOP-1.md": itemFile("See A-1 first."),
  });
  repo.commit();
  repo.git("config", "user.name", "tidier");
  await repo.ok("manage rename-item A-1 B-1");
  repo.commit();
  expect((await repo.edit("items/B-1.md", " holds", "\nholds").ok("review --cosmetic")).stdout).toContain(
    "TOP-1 -> B-1",
  );
  repo.commit();
  await repo.ok("lint");
  repo.edit("items/TOP-1.md", "first", "last").edit("items/B-1.md", "holds", "fails");
  for (const name of ["TOP-1", "B-1"]) {
    const { stdout } = await repo.ok(`review --show ${name}`);
    expect(/Reviewed by (\w+)/.exec(stdout)?.[1]).toBe("tester");
  }
});

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { readCase } from "../../../src/case/open.ts";
import { graphDelta } from "../../../src/operations/review/graph-delta.ts";
import { acceptedBy } from "../../../src/operations/review/reviewers.ts";
import { cites, createCase } from "../../support/cases.ts";
import { workspaceOf } from "../../support/in-process.ts";
import { Repo } from "../../support/repo.ts";

const ITEM = "items/EV-1.md";

function commitAs(repo: Repo, author: string) {
  repo.git("add", "-A");
  repo.git("-c", `user.name=${author}`, "-c", "user.email=role@example.org", "commit", "-qm", "Change");
  return repo;
}

async function started(settings = "strict: true\n") {
  const items = { "TOP-1": "", "EV-1": `${cites("log.txt")}score:\n  tester: 0.5\n` };
  const repo = createCase(items, ["TOP-1 -> EV-1"], { "log.txt": "one\n", "surety.yaml": settings });
  return commitAs(await repo.reviewAll(), "first");
}

/** Who stands behind the item's text, its terms, the terms of TOP-1, and the link. */
function people(repo: Repo, name = "EV-1", at?: string) {
  const ask: Parameters<typeof readCase<unknown[]>>[1] = async (open) => {
    const { text, terms, links } = await acceptedBy(open, [name, "TOP-1"], open.project.graph.links);
    const all = [text.get(name), terms.get(name), terms.get("TOP-1"), ...links.values()];
    return all.map((reviewer) => reviewer?.recorded?.author ?? reviewer?.gap);
  };
  return readCase(workspaceOf(repo), ask, { at });
}

test("text, terms and links each name their own person, in every output", async () => {
  const repo = await started();
  await repo.edit(ITEM, "0.5", "1.0").ok("manage set-item EV-1");
  commitAs(repo, "second");
  await repo.edit("items/TOP-1.md", "holds", "stands").ok("manage set-item TOP-1 --links");
  commitAs(repo, "third");
  expect(await people(repo)).toEqual(["first", "second", "first", "third"]);
  expect(await people(repo, "EV-1", "HEAD~2")).toEqual(["first", "first", "first", "first"]);
  expect((await repo.ok("manage show-item EV-1")).stdout).toMatch(
    /children:\ntext last accepted by: first .*\nterms last accepted by: second .*\nlink TOP-1 -> EV-1 last accepted by: third /,
  );
  await repo.ok("publish --plain -o out");
  expect(repo.read("out/EV.md")).toMatch(
    /Review recorded by: first.*Terms accepted by: second[^]*Link accepted by: third/,
  );
  expect((await repo.edit(ITEM, "holds", "falls").ok("review EV-1 --show")).stdout).toMatch(
    /Reviewed by first [^]*Terms are unchanged. Reviewed by second [^]*Suspect link.*\n +Reviewed by third /,
  );
});

test("terms that return to an earlier value name whoever accepted them last", async () => {
  const repo = await started();
  await repo.edit(ITEM, "0.5", "0.2").ok("manage set-item EV-1");
  await commitAs(repo, "second").edit(ITEM, "0.2", "0.5").ok("manage set-item EV-1");
  expect(await people(repo)).toEqual(["first", "uncommitted", "first", "first"]);
  expect(await people(commitAs(repo, "third"))).toEqual(["first", "third", "first", "first"]);
});

test("a cosmetic change, a handover and a rename accept nothing, but a raise beside a rename does", async () => {
  const repo = await started();
  await repo.edit(ITEM, " holds", "\nholds").ok("review --cosmetic");
  await commitAs(repo, "tidier").ok("manage handover tester auditor --yes");
  await commitAs(repo, "heir").ok("manage rename-item EV-1 EV-2");
  expect(await people(repo, "EV-2")).toEqual(["first", "first", "first", "first"]);
  expect(await people(commitAs(repo, "renamer"), "EV-2")).toEqual(["first", "first", "first", "first"]);
  await repo.ok("manage rename-item EV-2 EV-3");
  await repo.edit("items/EV-3.md", "0.5", "0.9").ok("manage set-item EV-3");
  expect(await people(commitAs(repo, "raiser"), "EV-3")).toEqual(["first", "raiser", "first", "first"]);
});

test("nobody is named for the terms that turning strict on wrote", async () => {
  const repo = await started("strict: false\n");
  await repo.ok("manage strict");
  expect(await people(commitAs(repo, "keeper"))).toEqual(["first", "opted-in", "opted-in", "first"]);
  await repo.edit(ITEM, "0.5", "0.9").ok("manage set-item EV-1");
  expect(await people(commitAs(repo, "second"))).toEqual(["first", "second", "opted-in", "first"]);
});

test("whoever moved the case to another folder is not named for its reviews", async () => {
  const repo = await started();
  const moved = new Repo(repo.path("case")).write({});
  repo.git("mv", ".dotstop.dot", "items", "log.txt", "surety.yaml", "case");
  commitAs(repo, "mover");
  expect(await people(moved)).toEqual(["moved", "moved", "moved", "moved"]);
  await moved.edit(ITEM, "0.5", "0.9").ok("manage set-item EV-1");
  commitAs(repo, "second");
  expect(await people(moved)).toEqual(["moved", "second", "moved", "moved"]);
});

test("a merge, a change to UTF-16 and Git's settings for diffs name nobody new", async () => {
  const repo = await started();
  repo.git("checkout", "-qb", "side");
  await repo.edit(ITEM, "0.5", "0.9").ok("manage set-item EV-1");
  commitAs(repo, "second").git("checkout", "-q", "main");
  commitAs(repo.edit(".dotstop.dot", "2025.10.22", "2025.10.23"), "author");
  repo.git("-c", "user.name=merger", "-c", "user.email=role@example.org", "merge", "-q", "--no-edit", "side");
  writeFileSync(join(repo.root, ".dotstop.dot"), `\ufeff${repo.read(".dotstop.dot")}`, "utf16le");
  commitAs(repo.write({ ".gitattributes": "*.dot diff=blank\n" }), "converter");
  repo.git("config", "diff.blank.textconv", "true");
  repo.git("config", "log.showRoot", "false");
  expect(await people(repo)).toEqual(["first", "second", "first", "first"]);
});

test("two graphs are compared rightly wherever they differ, however their lines end", () => {
  let seed = 7;
  const random = (below: number) => (seed = (seed * 48271) % 2147483647) % below;
  const hash = () => String(random(3)).repeat(64);
  for (let round = 0; round < 200; round++) {
    const end = [";\n", ";\r\n", "\n", ";\n\n", "; "][round % 5];
    const before = new Map(Array.from({ length: 80 }, (_, index) => [`A-${index}`, hash()]));
    const after = new Map(before);
    for (let edit = random(6); edit > 0; edit--) {
      if (random(3) === 0) after.delete(`A-${random(80)}`);
      else after.set(`A-${random(90)}`, hash());
    }
    const file = (nodes: Map<string, string>) =>
      Buffer.from(`digraph G {\n${[...nodes].map(([name, sha]) => `"${name}" [sha="${sha}"]${end}`).join("")}}\n`);
    const only = (one: Map<string, string>, other: Map<string, string>) =>
      new Map([...one].filter(([name, sha]) => other.get(name) !== sha).map(([name, sha]) => [name, { sha }]));
    expect(graphDelta(file(before), file(after))).toEqual({ before: only(before, after), after: only(after, before) });
  }
});

import { expect, test } from "@jest/globals";
import MarkdownIt from "markdown-it";
import * as v from "valibot";
import { OUTPUT_SCHEMAS } from "../../../scripts/published-outputs.ts";
import type { CaseDiff } from "../../../src/operations/diff/case-diff.ts";
import { diffMarkdown } from "../../../src/operations/diff/markdown.ts";
import { cites, createCase, reviewedCase } from "../../support/cases.ts";
import type { Repo } from "../../support/repo.ts";

async function start(extra = "", files = {}) {
  const repo = await reviewedCase(
    {
      "A-1": "completeness: {auditor: 1}\n",
      "B-1": `score: {tester: 0.8}\n${cites("prüf bericht.txt")}${extra}`,
      "B-2": `score: {analyst: 0.2}\n${cites("e.txt")}`,
    },
    ["A-1 -> B-1", "A-1 -> B-2"],
    { "surety.yaml": "strict: true\n", "e.txt": "e\n", "prüf bericht.txt": "p\n", ...files },
  );
  repo.commit();
  return repo;
}

async function diff(repo: Repo, args = "HEAD") {
  const result = JSON.parse((await repo.ok(`diff ${args} --format json`)).stdout) as CaseDiff;
  expect(v.parse(OUTPUT_SCHEMAS.diff!, result)).toEqual(result);
  return result;
}

test("a raised score and a dropped weak child are shown, and nothing is written", async () => {
  const repo = await start();
  repo.edit("items/B-1.md", "0.8}", "0.9}\nowner: lab");
  await repo.ok("manage remove-item B-2");
  const files = repo.snapshot();
  expect((await repo.ok("diff HEAD")).stdout).toBe(`Top claims:
  A-1: 0.5 to 0.9 (up 0.4)

Raised without voiding a review:
  A-1: the child B-2 was dropped
  B-1: score went from 0.8 to 0.9

Experts who should look again:
  auditor, at A-1: the children changed
  tester, at B-1: their score was changed

Items removed:
  B-2: B-2 holds.

Links removed:
  A-1 -> B-2

Keys changed:
  B-1: owner from (absent) to "lab"
  B-1: score.tester from 0.8 to 0.9

Terms that await review:
  A-1
  B-1
`);
  expect(repo.snapshot()).toEqual(files);
  await repo.ok("manage set-item B-1");
  expect((await diff(repo)).reviews).toMatchObject({ recorded: { items: ["B-1"] }, stale_terms: ["A-1"] });
});

test("edits that lower a score are not raises", async () => {
  const repo = await start();
  repo.edit("items/B-2.md", "0.2", "0.1");
  await repo.ok("manage remove-link A-1 B-1");
  expect((await diff(repo)).raises).toEqual([]);
});

test("rewording and changed evidence void reviews, between revisions and from a merge base", async () => {
  const repo = await start();
  repo.git("branch", "base");
  repo.edit("items/B-2.md", "holds", "fails");
  repo.write({ "prüf bericht.txt": "q\n" });
  await repo.ok("manage set-item --links B-2");
  repo.commit();
  repo.git("branch", "topic");
  repo.git("checkout", "-q", "base");
  repo.edit("items/A-1.md", "holds", "stands");
  repo.commit();
  expect(await diff(repo, "base...topic")).toMatchObject({
    items: { reworded: [{ name: "B-2", before: "B-2 holds.", after: "B-2 fails." }] },
    evidence: [{ item: "B-1", origin: "prüf bericht.txt", change: "changed" }],
    reviews: {
      voided: { items: ["B-1"], links: [{ parent: "A-1", child: "B-1" }] },
      recorded: { items: ["B-2"], links: [{ parent: "A-1", child: "B-2" }] },
    },
    scores: [{ item: "A-1", before: 0.5, after: 0.1 }],
    experts: [{ expert: "analyst" }, { expert: "auditor" }, { expert: "tester" }],
  });
  expect((await diff(repo, "base topic")).items.reworded.map(({ name }) => name)).toEqual(["A-1", "B-2"]);
});

test("a rename is one change, and does not hide a raise", async () => {
  const repo = await start();
  repo.git("mv", "items/B-2.md", "items/C-2.md");
  repo.edit("items/C-2.md", "B-2", "C-2");
  repo.edit("items/C-2.md", "0.2", "0.3");
  repo.edit(".dotstop.dot", /B-2/g, "C-2");
  await repo.reviewAll();
  expect(await diff(repo)).toMatchObject({
    items: { added: [], removed: [], renamed: [{ from: "B-2", to: "C-2" }], reworded: [] },
    links: { added: [], removed: [] },
    reviews: { recorded: { items: ["C-2"], links: [] } },
    raises: [{ item: "C-2", key: "score" }],
  });
});

test("line ends that Git converts are no change", async () => {
  const repo = await start();
  repo.git("config", "core.autocrlf", "true");
  repo.write({ "e.txt": "e\r\n", "items/B-2.md": repo.read("items/B-2.md").replaceAll("\n", "\r\n") });
  expect((await repo.ok("diff HEAD")).stdout).toBe("No change to the case.\n");
});

test("validators run on committed reports, and not on ignored ones", async () => {
  const junit = "evidence: {type: junit, configuration: {path: r.xml}}\n";
  const report = (body: string) => `<testsuite><testcase name="t">${body}</testcase></testsuite>`;
  const repo = await start(junit, { "r.xml": report("") });
  repo.write({ "r.xml": report("<failure/>") });
  expect((await diff(repo)).scores).toEqual([
    { item: "A-1", before: 0.5, after: 0.1, standing: { before: "upheld", after: "unsupported" }, provisional: false },
  ]);
  const ignoring = await start(junit, { "r.xml": report("<failure/>"), ".gitignore": "r.xml\n" });
  expect((await diff(ignoring)).scores).toMatchObject([{ provisional: true }]);
  expect((await diff(ignoring, "HEAD --validators all")).scores).toMatchObject([{ after: 0.1, provisional: false }]);
});

test("a comment keeps users' text as text, and stays within the limit", async () => {
  const repo = createCase({ "A-1": "" });
  const graph = repo.read(".dotstop.dot");
  repo.remove(".dotstop.dot");
  repo.commit();
  repo.write({ ".dotstop.dot": graph });
  const first = await diff(repo);
  expect(first.items.added).toEqual([{ name: "A-1", text: "A-1 holds.", reviewed: false }]);

  const text = "`` @all <img src=x> [a](b) **bold** |\n/close `";
  const added = Array.from({ length: 5000 }, (_, at) => ({
    name: `N-${at}`,
    text: text + "語".repeat(400),
    reviewed: true,
  }));
  const comment = diffMarkdown({ ...first, items: { ...first.items, added, removed: [{ name: "Z-1", text }] } });
  expect(Buffer.byteLength(comment)).toBeLessThanOrEqual(60_000);
  const shown = comment.match(/^- `N-/gm)!.length;
  expect(comment).toContain(`and ${5000 - shown} more`);
  const html = new MarkdownIt({ html: true }).render(comment);
  expect(html).toContain("<code>Z-1</code>");
  expect(html.replace(/<code>.*?<\/code>/g, "")).not.toMatch(/@all|img|<a |bold|\/close/);
});

test("an unknown revision is named", async () => {
  const repo = createCase({ "A-1": "" });
  repo.commit();
  for (const range of ["nowhere", "nowhere...HEAD"])
    expect(await repo.run(["diff", range])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("nowhere") as unknown,
    });
});

test("two renames, of which one item mentions the other, are renames and nothing else", async () => {
  const repo = createCase({ "A-1": "", "B-1": "", "B-2": "", "B-3": "" }, ["A-1 -> B-1", "A-1 -> B-2", "A-1 -> B-3"]);
  repo.edit("items/B-2.md", "holds", "follows B-1").edit("items/B-3.md", "holds", "follows B-2");
  (await repo.reviewAll()).commit();
  await repo.ok("manage rename-item B-1 B-STOP");
  await repo.ok("manage rename-item B-2 B-ALARM");
  const { items, links, reviews } = JSON.parse((await repo.ok("diff HEAD --format json")).stdout);
  const renamed = [
    { from: "B-2", to: "B-ALARM" },
    { from: "B-1", to: "B-STOP" },
  ];
  expect([items, links]).toEqual([
    { added: [], removed: [], renamed, reworded: [] },
    { added: [], removed: [] },
  ]);
  expect(reviews).toEqual({ voided: { items: [], links: [] }, recorded: { items: [], links: [] }, stale_terms: [] });
});

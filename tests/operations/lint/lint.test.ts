import { expect, test } from "@jest/globals";
import { cites, createCase, graphFile, itemFile, reviewedCase } from "../../support/cases.ts";
import { Repo, scratchFolder } from "../../support/repo.ts";

const ITEMS = { "A-1": "", "A-2": `${cites("é 1.txt")}score:\n  tester: 0.5\n`, "A-3": `${cites("b.txt")}score: 0.9` };
const LINKS = ["A-1 -> A-2", "A-1 -> A-3"];
const FILES = { "é 1.txt": "one\n", "b.txt": "two\n" };

async function committedCase(files = {}) {
  const repo = await reviewedCase(ITEMS, LINKS, { ...FILES, ...files });
  repo.commit();
  return repo;
}

/** The exit code, then each finding. */
async function lint(repo: Repo, flags = "") {
  const { code, stdout, stderr } = await repo.run(`lint --format json ${flags}`);
  if (stdout === "") throw new Error(stderr);
  const findings: { severity: string; code: string; item?: string; at?: { file: string } }[] =
    JSON.parse(stdout).findings;
  return [
    code,
    ...findings.map((found) => `${found.severity} ${found.code} ${found.item ?? found.at?.file ?? ""}`.trim()),
  ];
}

test("the example is clean", async () => {
  expect(await lint(Repo.copyOf("fixtures/infusion-pump"))).toEqual([0]);
});

test("a defeater that no graph names fails the gate", async () => {
  const repo = await reviewedCase(ITEMS, LINKS, {
    ...FILES,
    "items/DOUBT-1.md": "---\ndefeats: [A-1]\nconfirmed: true\n---\n\nIt failed in the field.\n",
  });
  expect(await lint(repo)).toEqual([2, "error stray-defeater items/DOUBT-1.md"]);
});

test("each rule finds its fault and leaves harmless files and keys alone", async () => {
  const items = {
    "A-1": "score: 1",
    "A-2": "score: 1\nscope: brakes\ninformative: true\npreferences: none",
    "A-3": "scroe:\n  tester: 0.5",
    "A-4": `${cites("b.txt")}completness: 0.5`,
    "A-5": cites("b.txt"),
    "A-6": "normative: false",
  };
  const repo = await reviewedCase(items, [...LINKS, "A-1 -> A-5"], {
    "b.txt": "",
    "items/A-4.md": itemFile("<!-- to do -->", items["A-4"]),
    "items/A-6.md": itemFile("", items["A-6"]),
    "items/STRAY-1.md": itemFile("Lost."),
    ".needs.dot": graphFile(["NEED-1"]),
    "NEED-1.md": itemFile("Needed."),
    "sub/.dotstop.dot": graphFile(["SUB-1"]),
    "sub/SUB-1.md": itemFile("Nested."),
    "user-guide.md": "---\ntitle: Guide\n---\n",
    ".gitignore": "build\n",
    "build/COPY-1.md": itemFile("Built."),
  });
  repo.edit("items/A-5.md", "b.txt", "gone.txt");
  expect(await lint(repo)).toEqual([
    2,
    "error unresolved-reference A-5",
    "error empty-statement A-4",
    "error unreviewed-item A-5",
    "error suspect-link A-1",
    "error ignored-key A-4",
    "warning score-on-claim A-1",
    "warning score-without-evidence A-2",
    "warning unsupported-leaf A-3",
    "warning unlinked-item A-4",
    "warning stray-item items/STRAY-1.md",
    "warning misspelt-key A-3",
  ]);
  repo.commit();
  repo.edit("items/A-5.md", "normative: true\n", "\n\nnormative: true\n");
  expect(await lint(repo, "--since HEAD")).toEqual([0]);
});

test("the settings set severities, and an unknown rule is an error", async () => {
  const repo = createCase(ITEMS, LINKS, FILES);
  repo.write({ "surety.yaml": "rules:\n  unreviewed-item: off\n  suspect-link: warning\n" });
  expect(await lint(repo)).toEqual([0, "warning suspect-link A-1", "warning suspect-link A-1"]);
  const { code, stdout } = await repo.edit("surety.yaml", "suspect-link", "suspect-links").run("lint");
  expect(code).toBe(2);
  expect(stdout).toContain(
    "surety.yaml:3: error: there is no rule suspect-links [unknown-rule]\n  next: did you mean suspect-link?",
  );
});

test("a faulty case fails in the chosen format, even if the base had the fault", async () => {
  const repo = Repo.create({
    "the case/.dotstop.dot": graphFile(["A-1"]),
    "the case/A-1.md": itemFile("x", "score: 7"),
  });
  repo.commit();
  const args = "lint --since HEAD --format gitlab --output quality.txt";
  for (let round = 0; round < 2; round++) expect((await repo.run(args, { cwd: "the case" })).code).toBe(2);
  expect(JSON.parse(repo.read("the case/quality.txt"))).toMatchObject([
    { check_name: "frontmatter", location: { path: "the case/A-1.md", lines: { begin: 3 } } },
    { check_name: "unreviewed-item" },
    { check_name: "unreadable-base" },
  ]);
  expect((await repo.run("lint --output A-1.md", { cwd: "the case" })).code).toBe(1);
  repo.edit("the case/A-1.md", "score: 7\n", "");
  const { stdout } = await repo.run("lint --since HEAD", { cwd: "the case" });
  expect(stdout).toMatch(/unreviewed-item[^]*unreadable-base/);
});

test("--since compares with the merge base, and an unreviewed item that is edited again is new", async () => {
  const repo = await committedCase({ "surety.yaml": "rules: { stale-score: off }" });
  repo.edit("items/A-2.md", "holds", "held").commit();
  repo.git("branch", "topic");
  (await repo.reviewAll()).commit();
  repo.git("checkout", "-q", "--detach", "topic");
  expect(await lint(repo, "--since main")).toEqual([0]);
  repo.edit("items/A-2.md", "held", "might hold").write({ "surety.yaml": "rules: { unreviewed-item: off }" }).commit();
  expect(await lint(repo, "--since main")).toEqual([2, "error unreviewed-item A-2", "error suspect-link A-1"]);

  repo.git("checkout", "-q", "-B", "topic");
  const shallow = new Repo(scratchFolder());
  shallow.git("clone", "-q", "--depth=1", "--no-single-branch", `file://${repo.root}`, ".");
  expect(await shallow.run("lint --since origin/main")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("too shallow"),
  });
});

test("a raised score is a warning, and under strict an error that the change cannot turn off", async () => {
  const loose = (await committedCase()).edit("items/A-2.md", "0.5", "0.8");
  expect(await lint(loose, "--since HEAD")).toEqual([0, "warning raised-score A-2"]);
  const strict = (await committedCase({ "surety.yaml": "strict: true\n" })).edit("items/A-2.md", "0.5", "0.8");
  expect(await lint(strict)).toEqual([2, "error changed-terms A-2"]);
  strict.remove("surety.yaml");
  expect(await lint(strict, "--since HEAD")).toEqual([2, "error changed-terms A-2", "warning raised-score A-2"]);
});

test("--staged reads the index, in a linked work tree with autocrlf too", async () => {
  const main = await committedCase();
  main.git("config", "core.autocrlf", "true");
  const repo = new Repo(scratchFolder());
  main.git("worktree", "add", "-q", repo.root);
  repo.edit("items/A-1.md", "holds", "held");
  expect(await lint(repo, "--staged")).toEqual([0]);
  repo.git("add", "items");
  repo.edit("items/A-1.md", "held", "holds");
  expect(await lint(repo, "--since HEAD")).toEqual([0]);
  expect(await lint(repo, "--staged")).toContain("error unreviewed-item A-1");
});

test("--local takes a remote reference from the lock alone", async () => {
  const repo = createCase({ "A-1": "references:\n  - type: url\n    url: http://127.0.0.1:9/page\n" });
  expect((await repo.run("lint --local")).stdout).toMatch(/is not in surety\.lock.*\[unresolved-reference\]/);
});

test("a score is stale once what it scores has changed, until its expert renews it", async () => {
  const repo = await committedCase();
  repo.edit("items/A-2.md", "A-2 holds", "A-2\nholds");
  (await repo.reviewAll()).commit();
  expect(await lint(repo)).toEqual([0]);
  repo.write({ "é 1.txt": "changed\n" }).edit("items/A-3.md", "holds", "always holds").commit();
  repo.edit("items/A-2.md", "0.5\n", "0.5\n  assessor: 0.7\n");
  repo.write({ "items/moved/A-3.md": repo.read("items/A-3.md") }).remove("items/A-3.md");
  (await repo.reviewAll()).commit();
  expect((await repo.ok("lint")).stdout.match(/the score of.*(?= \[)/g)).toEqual([
    "the score of A-2 by tester is older than the last change to é 1.txt",
    "the score of A-3 is older than the last change to its text",
  ]);
  repo.edit("items/A-2.md", "0.5", "0.5 # still stands").edit("items/moved/A-3.md", "0.9", "0.8");
  expect(await lint(repo)).toEqual([0]);
});

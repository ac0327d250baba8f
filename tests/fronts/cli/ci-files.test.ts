import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { expect, test } from "@jest/globals";
import { parse } from "yaml";
import { reviewedCase } from "../../support/cases.ts";
import { BIN, Repo } from "../../support/repo.ts";

type Job = { script: string[]; before_script: string[]; steps: { run?: string }[] };
const load = (name: string) => parse(fs.readFileSync(`docs/ci/${name}.yml`, "utf8")) as Record<string, unknown>;
const gitlab = load("gitlab-ci") as Record<string, Job>;
const gitlabLines = (job: string) => [...gitlab[".surety"]!.before_script, ...gitlab[job]!.script];
const githubLines = (file: string) =>
  Object.values(load(file).jobs as Record<string, Job>).flatMap(({ steps }) => steps.flatMap(({ run }) => run ?? []));

/** Runs a job's lines. The installer and the uploaders are stand-ins that note their arguments. */
function runJob(repo: Repo, lines: string[], variables: Record<string, string> = {}) {
  const note = (name: string) => `#!/bin/sh\necho ${name} "$@" >> "$TOOLS/calls"\n`;
  const programs = {
    npm: note("npm"),
    // No release is there yet.
    gh: `${note("gh")}test "$2" != view\n`,
    curl: note("curl"),
    surety: `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`,
  };
  const tools = new Repo().write({ ...programs, summary: "" });
  for (const name of Object.keys(programs)) fs.chmodSync(tools.path(name), 0o755);
  const env = {
    ...repo.env,
    PATH: `${tools.root}:${process.env.PATH}`,
    TOOLS: tools.root,
    SURETY_PACKAGE: "./surety.tgz",
    RUNNER_TEMP: tools.root,
    GITHUB_STEP_SUMMARY: tools.path("summary"),
    ...variables,
  };
  const { status, stdout, stderr } = spawnSync("bash", ["-ec", lines.join("\n")], {
    cwd: repo.root,
    env,
    encoding: "utf8",
  });
  return { status, stdout, stderr, calls: tools.read("calls"), summary: tools.read("summary") };
}

/** A detached HEAD that rewords an item without a review. */
async function mergeRequest() {
  const repo = await reviewedCase({ "A-1": "", "A-2": "score: 0.5" }, ["A-1 -> A-2"]);
  const base = repo.commit();
  repo.git("update-ref", "refs/remotes/origin/main", base);
  repo.git("checkout", "-q", "--detach");
  repo.edit("items/A-2.md", "holds", "stands").commit();
  return { repo, base };
}

test("GitLab's gate fails with its reports written, and passes after a review", async () => {
  const { repo, base } = await mergeRequest();
  const gate = () => runJob(repo, gitlabLines("surety-gate"), { CI_MERGE_REQUEST_DIFF_BASE_SHA: base });
  expect(gate()).toMatchObject({ status: 2, calls: "npm install --global --install-links ./surety.tgz\n" });
  for (const report of ["code-quality.json", "junit.xml", "diff.txt"])
    expect(repo.read(`surety-reports/${report}`)).toContain("A-2");
  expect(runJob(repo.remove("surety-reports"), gitlabLines("surety-baseline")).status).toBe(2);
  expect(repo.read("surety-reports/code-quality.json")).toContain("A-2");
  (await repo.remove("surety-reports").reviewAll()).commit();
  expect(gate().status).toBe(0);
}, 60_000);

test("GitHub's gate annotates and fails, and passes after a review", async () => {
  const { repo } = await mergeRequest();
  const gate = () => runJob(repo, githubLines("github-gate"), { GITHUB_BASE_REF: "main" });
  expect(gate()).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^::error .*A-2/m),
    summary: expect.stringMatching(/^## surety check: 2 errors[^]*A-2/),
  });
  expect(JSON.parse(repo.read("surety.sarif"))).toMatchObject({ version: "2.1.0" });
  (await repo.remove("surety.sarif").reviewAll()).commit();
  expect(gate().status).toBe(0);
}, 60_000);

const TAGGED = {
  ...{ CI_PROJECT_NAME: "pump", CI_COMMIT_TAG: "pump/v1.2.0", CI_API_V4_URL: "api", CI_PROJECT_ID: "7" },
  ...{ GITHUB_REPOSITORY: "org/pump", GITHUB_REF_NAME: "pump/v1.2.0" },
};

test.each([
  ["GitLab's gate", gitlabLines("surety-gate")],
  ["GitLab's release", gitlabLines("surety-export")],
  ["GitHub's gate", githubLines("github-gate")],
  ["GitHub's release", githubLines("github-release")],
])(
  "%s refuses a product whose tests fail",
  async (_, lines) => {
    const report = (inside: string) => ({
      "t.xml": `<testsuite><testcase name="stops">${inside}</testcase></testsuite>`,
    });
    const tested = { "A-1": "", "A-2": "evidence: {type: junit, configuration: {path: t.xml}}" };
    const repo = await reviewedCase(tested, ["A-1 -> A-2"], report("<failure/>"));
    const base = repo.commit();
    repo.git("update-ref", "refs/remotes/origin/main", base);
    const variables = { ...TAGGED, CI_MERGE_REQUEST_DIFF_BASE_SHA: base, GITHUB_BASE_REF: "main" };
    expect(runJob(repo, lines, variables)).toMatchObject({
      status: 2,
      stdout: expect.stringContaining("failing-validator"),
      calls: "npm install --global --install-links ./surety.tgz\n",
    });
    repo.write(report("")).commit();
    expect(runJob(repo, lines, variables).status).toBe(0);
  },
  60_000,
);

test("GitLab's gate passes on old findings, and keeps them in its Code Quality report", async () => {
  const { repo } = await mergeRequest();
  runJob(repo, gitlabLines("surety-baseline"));
  const before = repo.read("surety-reports/code-quality.json");
  const base = repo.remove("surety-reports").write({ README: "a" }).commit();
  repo.write({ README: "b" }).commit();
  expect(runJob(repo, gitlabLines("surety-gate"), { CI_MERGE_REQUEST_DIFF_BASE_SHA: base }).status).toBe(0);
  expect(before).toContain("A-2 is not reviewed");
  expect(repo.read("surety-reports/code-quality.json")).toBe(before);
}, 60_000);

test("GitHub's release is published after its upload, and its gate needs nothing that a fork lacks", async () => {
  const repo = await reviewedCase({ "A-1": "" });
  repo.commit();
  const { calls } = runJob(repo, githubLines("github-release"), TAGGED);
  expect(calls).toMatch(
    /^gh release create \S+ --draft .*\ngh release upload .*\ngh release edit \S+ --draft=false\n$/m,
  );
  expect(JSON.stringify(load("github-gate"))).not.toMatch(/\b(?:vars|secrets)\./);
}, 60_000);

test.each([
  [
    "GitLab",
    gitlabLines("surety-export"),
    "api/projects/7/packages/generic/assurance-case/pump-v1.2.0/assurance-case.json",
  ],
  ["GitHub", githubLines("github-release"), "gh release upload pump/v1.2.0 assurance-case.json"],
])(
  "%s exports and uploads only a reviewed case",
  async (_, lines, upload) => {
    const { repo } = await mergeRequest();
    expect(runJob(repo, lines, TAGGED)).toMatchObject({ status: 2, calls: expect.not.stringContaining(upload) });
    (await repo.reviewAll()).commit();
    expect(runJob(repo, lines, TAGGED)).toMatchObject({ status: 0, calls: expect.stringContaining(upload) });
    expect(repo.read("assurance-case.json")).toContain("A-2 stands.");
    expect(repo.read("assurance-case.json")).toMatch(/"release": ?"1\.2\.0"/);
  },
  60_000,
);

test("the guide's GitLab shard jobs give the scores of a whole run", async () => {
  const [, example] = /### GitLab\n\n```yaml\n([^]*?)```/.exec(fs.readFileSync("docs/running-validators.md", "utf8"))!;
  const jobs = parse(example!) as Record<string, Job>;
  const lines = (job: string) => jobs[job]!.script.map((line) => line.replace(/^npx /, ""));
  const { repo } = await mergeRequest();
  (await repo.reviewAll()).commit();
  for (const index of ["1", "2"]) runJob(repo, lines("validate"), { CI_NODE_INDEX: index, CI_NODE_TOTAL: "2" });
  expect(runJob(repo, lines("score"))).toMatchObject({ status: 0, stdout: (await repo.ok("score")).stdout });
}, 60_000);

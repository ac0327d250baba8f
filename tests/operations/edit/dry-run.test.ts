import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { expect, test } from "@jest/globals";
import * as v from "valibot";
import { COMMANDS } from "../../../src/fronts/cli/commands.ts";
import { OUTPUT_SCHEMAS } from "../../../scripts/published-outputs.ts";
import { OPERATIONS } from "../../../src/operations/table.ts";
import { titleOf, WRITERS } from "../../faults/writers.ts";
import { createCase, itemFile } from "../../support/cases.ts";
import { Repo } from "../../support/repo.ts";

const EDITS = WRITERS.filter(({ writes, request }) => writes === "project" && !request);

/** Every file and folder, those of .git too. */
function everything({ root }: Repo) {
  const paths = fs.readdirSync(root, { recursive: true, encoding: "utf8" }).sort();
  return paths.map((path) => [
    path,
    fs.statSync(`${root}/${path}`).isFile() && fs.readFileSync(`${root}/${path}`, "latin1"),
  ]);
}

/** The files of a copy of the project, after Git has applied the diff to it. */
function patched(repo: Repo, diff: string) {
  const copy = new Repo();
  fs.cpSync(repo.root, copy.root, { recursive: true });
  execFileSync("git", ["apply", "--whitespace=nowarn"], { cwd: copy.root, env: copy.env, input: diff });
  return copy.snapshot();
}

test.each(EDITS.map((writer) => [titleOf(writer), writer] as const))(
  "%s: a dry run writes nothing, and its diff is what the real run writes",
  async (_, { line, prepare, typed }) => {
    const repo = await prepare();
    const before = everything(repo);
    const dry = await repo.ok(`${line} --dry-run`);
    expect(everything(repo)).toEqual(before);
    expect(dry.stderr).not.toContain("INFO");
    expect(dry.stdout).not.toMatch(/^(Created|Moved|Handed|Recorded|Imported|Migrated)/m);
    const expected = patched(repo, dry.stdout);
    // The answer "accept" records the one item that awaits review.
    await repo.ok(typed ? "manage set-item LONE-A" : line);
    expect(repo.snapshot()).toEqual(expected);
  },
);

test("the commands that take --dry-run are those that change the project", async () => {
  const offering: string[] = [];
  for (const [name, load] of COMMANDS) if ("dry-run" in ((await load()).default.options ?? {})) offering.push(name);
  const editing = [...COMMANDS.keys()].filter((name) => EDITS.some(({ line }) => `${line} `.startsWith(`${name} `)));
  expect(offering).toEqual(editing);
  expect(editing).toContain("manage set");
});

test("the table marks an edit as one", () => {
  const edits = Object.entries(OPERATIONS).filter(([, operation]) => "isEdit" in operation);
  expect(edits.map(([key]) => key)).toContain("module-update");
});

test("a dry run fails where the edit would, and says when nothing would change", async () => {
  const repo = createCase({ "A-1": "score: 0.5\n" }, []);
  const failed = await repo.run("manage create-link A-1 A-1 --dry-run");
  expect(failed).toEqual(await repo.run("manage create-link A-1 A-1"));
  expect(failed.code).toBe(1);
  expect(await repo.ok("manage set-score A-1 0.5 --dry-run")).toMatchObject({
    stdout: "",
    stderr: "INFO: Dry run: nothing would change\n",
  });
});

test("a diff applies with CRLF, a byte order mark, a space in the path and no last line end", async () => {
  const repo = createCase({ "A-1": "" }, []).remove("items/A-1.md");
  repo.write({ "my items/A-1.md": "\ufeff---\r\nnormative: true\r\n---\r\n\r\nOld." });
  const expected = patched(repo, (await repo.ok("manage reword A-1 New. --dry-run")).stdout);
  await repo.ok("manage reword A-1 New.");
  expect(repo.read("my items/A-1.md")).toBe("\ufeff---\r\nnormative: true\r\n---\r\n\r\nNew.\r\n");
  expect(repo.snapshot()).toEqual(expected);
});

test("a diff shows control characters safely, and only names a binary file", async () => {
  const repo = createCase({ "A-1": "", "B-1": "" }, []);
  repo.write({ "items/B-1.md": Buffer.from(`\ufeff${itemFile("Old.")}`, "utf16le") });
  expect((await repo.ok(["manage", "reword", "A-1", "Clear\x1b[2J\u202e.", "--dry-run"])).stdout).toContain(
    "+Clear\\u001b[2J\\u202e.\n",
  );
  expect((await repo.ok("manage reword B-1 New. --dry-run")).stdout).toBe(
    "Binary files a/items/B-1.md and b/items/B-1.md differ\n",
  );
});

test("in JSON, a dry run adds dry_run and the diff of each file", async () => {
  const repo = createCase({ "A-1": "" }, []);
  const result: unknown = JSON.parse((await repo.ok("manage rename-item A-1 A-2 --dry-run --format json")).stdout);
  expect(v.parse(OUTPUT_SCHEMAS["manage-rename-item"]!, result)).toEqual({
    ...{ version: 1, from: "items/A-1.md", to: "items/A-2.md", updated: [], dry_run: true },
    changes: [
      { path: ".dotstop.dot", diff: expect.stringContaining('\n+"A-2"') },
      { path: "items/A-1.md", diff: expect.stringMatching(/^--- a\/items\/A-1.md\n\+\+\+ \/dev\/null\n/) },
      { path: "items/A-2.md", diff: expect.stringMatching(/^--- \/dev\/null\n\+\+\+ b\/items\/A-2.md\n/) },
    ],
  });
});

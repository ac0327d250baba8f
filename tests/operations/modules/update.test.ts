import { pathToFileURL } from "node:url";
import { describe, expect, test } from "@jest/globals";
import { fixture, release } from "../../core/artifact/support.ts";
import { createCase } from "../../support/cases.ts";
import { Repo } from "../../support/repo.ts";

const UPRIGHT = "up/UP.USE-UPRIGHT.md";
const LINK = '"UP.USE-INSTALL" -> "UP.USE-UPRIGHT"';
const ADD = "module add UP valve.json -d up";
const IMPORT = "import --artifact valve.json -d up -n UP";
const without = (pattern: string) => String.raw`n["dot_graph"] = re.sub('.*${pattern}.*\n', "", n["dot_graph"])`;
const DROPPED = release(fixture(), `del n["items"][2]; ${without("USE-UPRIGHT")}`);
const UNLINKED = release(fixture(), without("->"));
const REWORDED = release(
  fixture(),
  'n["items"][2]["text"] = "The valve is level."; r["scores"]["VALVE-SAFE"][0] = 0.25',
);

const prepared = new Map<string, Repo>();
async function consumer(command: string) {
  if (!prepared.has(command)) {
    const repo = createCase({ "APP-SAFE": "" }, [], { "valve.json": fixture(), "surety.yaml": "strict: true\n" });
    await repo.ok(command);
    prepared.set(command, await repo.reviewAll());
  }
  return Repo.copyOf(prepared.get(command)!.root);
}

describe.each([
  [ADD, "module update"],
  [IMPORT, IMPORT],
])("after %s", (first, again) => {
  test("a dropped need with no work on it goes, and its parent's terms await review", async () => {
    const repo = await consumer(first);
    const terms = /"UP.USE-INSTALL" \[.*(terms="\w+")/.exec(repo.read(".dotstop.dot"))![1]!;
    const { stdout } = await repo.write({ "valve.json": DROPPED }).ok(again);
    expect(stdout).toMatch(/Needs removed:\s+UP.USE-UPRIGHT/);
    expect(repo.exists(UPRIGHT)).toBe(false);
    expect(repo.read(".dotstop.dot")).not.toContain("UP.USE-UPRIGHT");
    expect(repo.read(".dotstop.dot")).toContain(terms);
    expect((await repo.run("lint")).stdout).toMatch(/UP.USE-INSTALL.*terms|terms.*UP.USE-INSTALL/);
  });

  test.each([
    ["a score", UPRIGHT, "---\n", "---\nscore: 0.5\n"],
    ["a note", UPRIGHT, "5°.", "5°.\n\nSee the site log."],
    ["a link", ".dotstop.dot", LINK, `"APP-SAFE" -> "UP.USE-UPRIGHT" [sha=""];\n${LINK}`],
    ["a comment in the graph", ".dotstop.dot", '\n"UP.USE-UPRIGHT" [', '\n// Ask the fitter\n"UP.USE-UPRIGHT" ['],
  ])("a dropped need with %s stays, as the consumer's own", async (_, file, from, to) => {
    const repo = (await consumer(first)).edit(file, from, to);
    const content = repo.read(UPRIGHT);
    expect((await repo.write({ "valve.json": DROPPED }).ok(again)).stderr).toMatch(/UP.USE-UPRIGHT is no longer/);
    expect(repo.read(UPRIGHT)).toBe(content);
    expect(repo.read(".dotstop.dot")).toMatch(/^"UP.USE-UPRIGHT" \[sha="\w+"\]/m);
    expect(repo.read(".dotstop.dot")).not.toContain(LINK);
  });

  test("upstream's link goes, and one that the consumer made between the same needs stays", async () => {
    const repo = (await consumer(first)).write({ "valve.json": UNLINKED });
    await repo.ok(again);
    expect(repo.read(".dotstop.dot")).not.toContain(LINK);
    await repo.ok("manage create-link UP.USE-INSTALL UP.USE-UPRIGHT");
    await repo.ok(again);
    expect(repo.read(".dotstop.dot")).toContain(LINK);
  });

  test("it reports a rewording and a cited score, and keeps the consumer's own wording", async () => {
    const repo = (await consumer(first)).edit(UPRIGHT, "5°.", "5°.\n\nSee the site log.");
    repo.commit();
    const target = first === ADD ? "type: module, name: UP" : "type: artifact, path: valve.json";
    repo.edit("items/APP-SAFE.md", "---\n", `---\nreferences: [{${target}, roots: [VALVE-SAFE]}]\n`);
    const { stdout } = await repo.write({ "valve.json": REWORDED }).ok(again);
    expect(stdout).toMatch(/Needs reworded:\s+UP.USE-UPRIGHT[^]*Scores moved:\s+VALVE-SAFE: 0\.750* to 0\.25/);
    expect(repo.read(UPRIGHT)).toMatch(/# See the site log\.[^]*---\n\nThe valve is level\.\n$/);
  });
});

test("a need that upstream makes normative follows, and loses its review", async () => {
  const repo = await consumer(ADD);
  await repo.write({ "valve.json": release(fixture(), 'n["items"][1]["normative"] = True') }).ok("module update");
  expect(repo.read("up/UP.USE-CONTEXT.md")).toContain("normative: true");
  expect(await repo.unreviewed()).toEqual(["UP.USE-CONTEXT"]);
});

test("the needs of a longer namespace are left alone", async () => {
  const repo = await consumer(IMPORT);
  await repo.ok(`${IMPORT}.V2`);
  const before = repo.snapshot();
  await repo.ok(IMPORT);
  expect(repo.snapshot()).toEqual(before);
});

test.each([
  ["a name that leads out of the folder", REWORDED.replaceAll("USE-CONTEXT", "/../../../X-1"), /cannot be imported/],
  ["names that differ only in case", REWORDED.replaceAll("USE-CONTEXT", "use-upright"), /same file as/],
  ["a cut-off artifact", REWORDED.slice(0, 900), /cut off/],
  ["a damaged artifact", REWORDED.replace('"items"', '"itens"'), /not valid/],
  ["a tampered artifact", REWORDED.replace("[0.25", "[0.95"), /resolved\.sha/],
])("%s in one module leaves all as they were", async (_, artifact, message) => {
  const repo = (await consumer(ADD)).write({ "first.json": fixture() });
  await repo.ok("module add FIRST first.json -d first");
  const before = repo.write({ "first.json": REWORDED, "valve.json": artifact }).snapshot();
  const run = await repo.run("module update");
  expect(run.stderr).toMatch(message);
  expect(run.code).toBe(1);
  expect(repo.snapshot()).toEqual(before);
});

test("killed at any rename or removal, an update leaves the old project or the new one", async () => {
  const killer = new Repo().write({
    "kill.mjs": `import fs from "node:fs";
      import { syncBuiltinESMExports } from "node:module";
      let left = Number(process.env.KILL_AT);
      for (const name of ["renameSync", "unlinkSync"]) {
        const real = fs[name];
        fs[name] = (...args) => (--left === 0 ? process.kill(process.pid, "SIGKILL") : real(...args));
      }
      syncBuiltinESMExports();`,
  });
  const NODE_OPTIONS = `--import=${pathToFileURL(killer.path("kill.mjs")).href}`;
  const whole = (await consumer(ADD)).write({ "valve.json": REWORDED });
  const before = whole.snapshot();
  await whole.ok("module update");
  let kills = 0;
  for (;;) {
    const repo = (await consumer(ADD)).write({ "valve.json": REWORDED });
    await repo.run("module update", { env: { NODE_OPTIONS, KILL_AT: String(kills + 1) } }).catch(() => undefined);
    const left = repo.snapshot();
    const { modules } = JSON.parse((await repo.ok("module update --dry-run --format json")).stdout) as {
      modules: { from: string; to: string }[];
    };
    const isDone = modules[0]!.from === modules[0]!.to;
    expect(repo.snapshot()).toEqual(left);
    // The next edit clears up after the one that was killed.
    await repo.ok("manage format");
    expect(repo.snapshot()).toEqual(isDone ? whole.snapshot() : before);
    if (isDone) break;
    expect(left).not.toEqual(before);
    kills++;
  }
  // The need, the graph, the lock and both copies.
  expect(kills).toBeGreaterThanOrEqual(5);
}, 120_000);

test("diff compares two artifacts, outside any project", async () => {
  const folder = new Repo().write({ "a.json": fixture(), "b.json": REWORDED, "old.json": fixture("2025") });
  expect(JSON.parse((await folder.ok("diff a.json b.json --format json")).stdout)).toMatchObject({
    needs: { added: [], removed: [], reworded: [{ name: "USE-UPRIGHT", after: "The valve is level." }] },
    claims: { added: [], removed: [], reworded: [], changed: [] },
    scores: [{ name: "VALVE-SAFE", before: 0.75, after: 0.25 }],
  });
  expect((await folder.ok("diff a.json b.json --format markdown")).stdout).toContain("### Needs reworded (1)");
  expect((await folder.ok("diff old.json a.json")).stdout).toMatch(/^No change/);
  expect((await folder.run("diff a.json gone.json")).stderr).toMatch(/gone\.json/);
});

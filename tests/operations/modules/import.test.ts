import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { fixture, release } from "../../core/artifact/support.ts";
import { createCase, graphFile, sha256 } from "../../support/cases.ts";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";
import { Repo } from "../../support/repo.ts";

const IMPORT = "import --artifact valve.json -d up -n UP";
const NEEDS = ["UP.USE-CONTEXT", "UP.USE-INSTALL", "UP.USE-UPRIGHT"];
const UPRIGHT = "up/UP.USE-UPRIGHT.md";

const consumer = (artifact = fixture()) => createCase({ "APP-SAFE": "" }, [], { "valve.json": artifact });
const linksOf = (dot: string) => (dot.match(/^"[^"]+" -> "[^"]+"/gm) ?? []).toSorted();

async function imported(flags = "") {
  const repo = consumer();
  await repo.ok(`${IMPORT} ${flags}`);
  return repo.reviewAll();
}

async function expectRefusal(repo: Repo, command: string, message: RegExp) {
  const before = repo.snapshot();
  const run = await repo.run(command);
  expect(run.stderr).toMatch(message);
  expect(run.code).toBe(1);
  expect(repo.snapshot()).toEqual(before);
}

test.each([
  ["2026", IMPORT],
  ["2025", "import --artifact valve.json --needs-dir up --namespace UP"],
] as const)("the needs of a %s artifact arrive unreviewed, with links and stamps", async (layout, command) => {
  const repo = consumer(fixture(layout));
  await repo.ok(command);
  const text = "The valve stands upright, within 5°.";
  expect(repo.read(UPRIGHT)).toBe(`---\nnormative: true\n\n---\n\n${text}`);
  expect(repo.read("up/UP.USE-CONTEXT.md")).toContain("normative: false");
  expect(repo.read(".dotstop.dot")).toContain(`"UP.USE-UPRIGHT" [sha="", stamp="${sha256(text)}"];`);
  expect(repo.read(".dotstop.dot")).toContain('"UP.USE-INSTALL" -> "UP.USE-UPRIGHT" [sha=""];');
  expect(await repo.unreviewed()).toEqual(["APP-SAFE", ...NEEDS]);
});

test("a need's references are never written, so nothing from upstream is resolved", async () => {
  const repo = consumer(
    release(fixture(), 'n["items"][2]["resolved_references"] = r["items"][2]["resolved_references"]'),
  );
  expect((await repo.ok(IMPORT)).stderr).toMatch(/UP.USE-UPRIGHT.*references/);
  expect(repo.read(UPRIGHT)).not.toContain("spring");
});

describe("importing again", () => {
  const reworded = release(fixture(), 'n["items"][2]["text"] = "The valve is level."');

  test("changes nothing if upstream has not", async () => {
    const repo = await imported("-R VALVE-SAFE");
    const before = repo.snapshot();
    await repo.ok(`${IMPORT} -R VALVE-SAFE`);
    expect(repo.snapshot()).toEqual(before);
  });

  test("keeps the consumer's frontmatter, in a moved file too, and voids only what was reworded", async () => {
    const frontmatter = "---\r\n# Checked on site\r\nscore: {fitter: 0.9}\r\n---\r\n\r\n";
    const repo = (await imported()).remove(UPRIGHT);
    repo.write({
      "moved/UP.USE-UPRIGHT.md": `${frontmatter}The valve stands upright, within 5°.`,
      "valve.json": reworded,
    });
    await repo.ok(IMPORT);
    expect(repo.read("moved/UP.USE-UPRIGHT.md")).toBe(`${frontmatter}The valve is level.\r\n`);
    expect(repo.exists(UPRIGHT)).toBe(false);
    expect(repo.read(".dotstop.dot")).toContain(sha256("The valve is level."));
    expect(await repo.unreviewed()).toEqual(["UP.USE-UPRIGHT"]);
  });

  test("keeps a local rewording and says so; deleting the file brings upstream's back", async () => {
    const repo = (await imported()).edit(UPRIGHT, "5°", "9°");
    expect((await repo.ok(IMPORT)).stderr).toMatch(/WARNING.*reworded here/);
    expect(repo.read(UPRIGHT)).toContain("9°");
    await repo.remove(UPRIGHT).ok(IMPORT);
    expect(await repo.unreviewed()).toEqual([]);
  });

  test("keeps a need that upstream dropped, if it has been worked on", async () => {
    const repo = (await imported()).edit("up/UP.USE-CONTEXT.md", "---\n", "---\n# Read on site\n");
    const drop = String.raw`del n["items"][1]; n["dot_graph"] = re.sub('"USE-CONTEXT".*\n', "", n["dot_graph"])`;
    const { stderr } = await repo.write({ "valve.json": release(fixture(), drop) }).ok(IMPORT);
    expect(stderr).toMatch(/WARNING.*UP.USE-CONTEXT is no longer/);
    expect(repo.exists("up/UP.USE-CONTEXT.md")).toBe(true);
  });

  test("leaves a need that was passed on in the needs graph", async () => {
    const repo = (await imported()).write({ ".needs.dot": graphFile([]) });
    await repo.ok("manage move-item --to-needs UP.USE-CONTEXT");
    await repo.ok(IMPORT);
    expect(repo.read(".needs.dot")).toContain("UP.USE-CONTEXT");
    expect(repo.read(".dotstop.dot")).not.toContain("UP.USE-CONTEXT");
  });

  test("refuses a link that would close a cycle with the consumer's", async () => {
    const repo = await imported();
    repo.edit(".dotstop.dot", '"UP.USE-INSTALL" -> "UP.USE-UPRIGHT"', '"UP.USE-UPRIGHT" -> "UP.USE-INSTALL"');
    await expectRefusal(repo.write({ "valve.json": reworded }), IMPORT, /cycle/);
  });
});

describe("--graph-root", () => {
  test("adds a reviewed item with the upstream score", async () => {
    const repo = consumer();
    await repo.ok(`${IMPORT} -R VALVE-SAFE`);
    expect((await repo.scores())["UP.VALVE-SAFE"]).toBe(0.75);
    expect(repo.read("up/UP.VALVE-SAFE.md")).toMatch(/path: valve\.json[^]*VALVE-SAFE: 0\.75[^]*Project Name: valve/);
  });

  test("a later release moves that score, with or without the flag, and asks for a review", async () => {
    const repo = (await imported("-R VALVE-SAFE")).edit("up/UP.VALVE-SAFE.md", "---\n", "---\nowner: platform\n");
    repo.write({ "v2.json": release(fixture(), 'r["scores"]["VALVE-SAFE"][0] = 0.25') }).remove("valve.json");
    await repo.ok("import --artifact v2.json -d up -n UP");
    expect(await repo.unreviewed()).toEqual(["UP.VALVE-SAFE"]);
    expect((await (await repo.reviewAll()).scores())["UP.VALVE-SAFE"]).toBe(0.25);
    expect(repo.read("up/UP.VALVE-SAFE.md")).toContain("owner: platform");
  });

  test("an artifact from outside the project is copied in", async () => {
    const repo = createCase({ "APP-SAFE": "" });
    await repo.ok(["import", "--artifact", consumer().path("valve.json"), "-d", "up", "-n", "UP", "-R", "VALVE-SAFE"]);
    expect(repo.read("up/UP.artifact.json")).toBe(fixture());
    expect((await repo.scores())["UP.VALVE-SAFE"]).toBe(0.75);
  });

  test("warns of a score that is provisional or rests on what upstream had not reviewed", async () => {
    const repo = consumer(
      release(fixture(), 'r["items"][2]["text"] = "New."; a["metadata"]["Automated Validation Run"] = False'),
    );
    const { stderr } = await repo.ok(`${IMPORT} -R VALVE-SAFE`);
    expect(stderr).toMatch(/WARNING.*without running its validators/);
    expect(stderr).toMatch(/WARNING.*had not reviewed/);
  });
});

describe("nothing changes on", () => {
  const renamed = (name: string) => fixture().replaceAll("USE-CONTEXT", name);

  test.each([
    ["a name that leads out of the folder", renamed("/../../../X-1"), IMPORT, /cannot be imported/],
    ["names that differ only in case", renamed("use-upright"), IMPORT, /same file as UP.use-upright/],
    ["a tampered artifact", fixture().replace("[0.75", "[0.95"), IMPORT, /resolved\.sha/],
    [
      "a text that no item can hold",
      release(fixture(), String.raw`n["items"][2]["text"] = "<<<<<<< a\n>>>>>>> b"`),
      IMPORT,
      /conflict/,
    ],
    ["a missing artifact", "", "import --artifact gone.json -d up -n UP", /gone\.json/],
    ["a bad namespace", fixture(), "import --artifact valve.json -d up -n ../UP", /cannot be a namespace/],
    ["a folder outside the project", fixture(), "import --artifact valve.json -d ../up -n UP", /outside/],
    [
      "a folder that is never searched",
      fixture(),
      "import --artifact valve.json -d node_modules/up -n UP",
      /not searched/,
    ],
    ["an unknown root", fixture(), `${IMPORT} -R VALVE-SAFF`, /did you mean VALVE-SAFE/],
    ["a root without a score", fixture(), `${IMPORT} -R VALVE-NOTES`, /no score/],
    ["a root that is a need too", renamed("VALVE-SAFE"), `${IMPORT} -R VALVE-SAFE`, /also a need/],
    [
      "a score above 1",
      release(fixture(), 'r["scores"]["VALVE-SAFE"][0] = 7.0'),
      `${IMPORT} -R VALVE-SAFE`,
      /from 0 to 1/,
    ],
  ])("%s", (_, artifact, command, message) => expectRefusal(consumer(artifact), command, message));

  test("an artifact over the limit", () =>
    expectRefusal(
      consumer().write({ "surety.yaml": "limits: {artifact_bytes: 99}" }),
      IMPORT,
      /limits\.artifact_bytes/,
    ));

  test("an ignored folder", () =>
    expectRefusal(consumer().write({ ".trustableignore": "up\n" }), IMPORT, /not searched/));

  test("a file in the way that is no item", () =>
    expectRefusal(consumer().write({ [UPRIGHT]: "My notes." }), IMPORT, /no frontmatter/));
});

describeCorpus("trudag's artifacts", () => {
  test("up-rust gives trudag's files, and its links with their hashes", async () => {
    const repo = Repo.create({ ".dotstop.dot": graphFile([]) });
    const artifact = corpusPath("artifacts/up-rust/TSF-eclipse-rust_needs.json");
    await repo.ok(["import", "--artifact", artifact, "-d", "up", "-n", "UPSTREAM"]);
    const files = (folder: string) =>
      readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`, "utf8")]);
    expect(files(repo.path("up"))).toEqual(files(corpusPath("artifacts/up-rust/imported")));

    const ours = (await repo.reviewAll()).read(".dotstop.dot");
    const theirs = readFileSync(corpusPath("artifacts/up-rust/consumer.dotstop.dot"), "utf8").split("\n");
    expect(linksOf(ours)).toHaveLength(47);
    expect(theirs).toEqual(expect.arrayContaining(ours.split("\n").filter((line) => line.includes("->"))));
  });

  test("parser-release gives its links and its root's score", async () => {
    const repo = consumer(readFileSync(corpusPath("tsf/parser-release/artifact.json"), "utf8"));
    await repo.ok(`${IMPORT} -R PARSER-SAFE`);
    expect(linksOf(repo.read(".dotstop.dot"))).toEqual([
      '"UP.AOU-INPUT" -> "UP.AOU-SIZE"',
      '"UP.AOU-INPUT" -> "UP.AOU-UTF8"',
    ]);
    expect((await repo.scores())["UP.PARSER-SAFE"]).toBe(0.725);
  });
});

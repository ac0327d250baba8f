import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "@jest/globals";
import type { ArtifactJson } from "../../../src/core/artifact/schema.ts";
import { fixture, release, valveProject } from "../../core/artifact/support.ts";
import { cites, createCase, reviewedCase } from "../../support/cases.ts";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";
import { Repo } from "../../support/repo.ts";

const EXPORT = "export --artifact out/a.json -P valve";
const exported = (repo: Repo) => JSON.parse(repo.read("out/a.json")) as ArtifactJson;

let original: Repo;
const valve = () =>
  Repo.create().write(Object.fromEntries(Object.keys(original.snapshot()).map((path) => [path, original.read(path)])));
beforeAll(async () => {
  original = await valveProject();
});

test.each([
  ["surety-v1", ""],
  ["2025", "--legacy"],
] as const)("writes the %s layout byte for byte", async (layout, flag) => {
  const repo = valve();
  expect((await repo.ok(`${EXPORT} ${flag}`)).stderr).not.toContain("WARNING");
  expect(repo.read("out/a.json")).toBe(fixture(layout));
});

test.each([".Needs.dot", ".needs.dot.txt", "needs.dot"])("a needs graph called %s stops the export", async (name) => {
  const repo = valve();
  repo.write({ [name]: repo.read(".needs.dot") }).remove(".needs.dot");
  await expect(repo.ok(EXPORT)).rejects.toThrow(`${name}: the needs graph must be called .needs.dot`);
  expect(repo.exists("out/a.json")).toBe(false);
});

test("a plot called needs.dot does not", async () => {
  const repo = valve().remove(".needs.dot").write({ "needs.dot": "digraph G {}\n" });
  await repo.ok(EXPORT);
  expect(exported(repo).needs).toBeUndefined();
});

test("--public-only names a waived need, and withholds its text and the reason", async () => {
  const repo = createCase({ "A-1": "public: true" }, [], { "valve.json": fixture() });
  await repo.ok("import --artifact valve.json -d needs -n V");
  await repo.ok("manage waive V.USE-INSTALL Confidential");
  expect((await repo.ok(`${EXPORT} --legacy`)).stderr).toContain("cannot say that V.USE-INSTALL is waived");
  expect((await repo.ok(`${EXPORT} --public-only`)).stderr).toContain("names V.USE-INSTALL as waived");
  const text = repo.read("out/a.json");
  expect(exported(repo).surety?.withheld_waivers).toEqual(["V.USE-INSTALL"]);
  expect(text).not.toMatch(/Confidential|manual/);

  const cited = "references: [{type: artifact, path: a.json, roots: [A-1]}]";
  const consumer = createCase({ "B-1": cited }, [], {
    "a.json": text,
    "cut.json": text.replace('"V.USE-INSTALL"', ""),
  });
  const { stderr } = await consumer.ok("import --artifact a.json -d needs -n A");
  expect(stderr).toContain("upstream waived its need V.USE-INSTALL, and withholds");
  await expect(consumer.ok("import --artifact cut.json -d needs -n C")).rejects.toThrow("changed after its export");
  await consumer.ok("publish --output-dir site");
  const pages = Object.keys(consumer.snapshot()).filter((path) => path.startsWith("site"));
  expect(pages.map((path) => consumer.read(path)).join("")).toMatch(/V\.USE-INSTALL.*waived.*Withheld/);
});

test("replaces an earlier artifact, but no graph file or item", async () => {
  const repo = valve();
  const before = repo.snapshot();
  for (const path of [".dotstop.dot", "VALVE-SPRING.md"])
    await expect(repo.ok(`export --artifact ${path} -P valve`)).rejects.toThrow("is not an earlier result");
  expect(repo.snapshot()).toEqual(before);
  await repo.ok("export --artifact release -P valve --legacy");
  await repo.ok("export --artifact release -P valve");
  expect(repo.read("release")).toBe(fixture("surety-v1"));
});

test("names the commit, in UTC", async () => {
  const repo = valve();
  repo.env.GIT_COMMITTER_DATE = "2026-03-04T05:06:07+02:00";
  const sha = repo.commit();
  repo.git("tag", "v1.0.0");
  await repo.ok(EXPORT, { env: { TZ: "Asia/Tokyo" } });
  expect(exported(repo).metadata).toMatchObject({
    "Commit SHA": sha,
    "Commit date/time": "2026-03-04 03:06:07+00:00 UTC",
    "Commit tag": `v1.0.0-0-g${sha.slice(0, 7)}`,
  });
});

test("warns of what is unreviewed, and scores it 0", async () => {
  const repo = valve().edit("VALVE-SPRING.md", "A spring", "A coil").edit("USE-UPRIGHT.md", "5", "9");
  const { stderr } = await repo.ok(EXPORT);
  expect(stderr).toMatch(/WARNING.*VALVE-SPRING/);
  expect(stderr).toMatch(/WARNING.*USE-UPRIGHT/);
  expect(exported(repo).resolved.scores["VALVE-SAFE"]).toEqual([0.25, "Derived from supporting Statements"]);
});

test("an unresolved reference fails the export, unless it is allowed", async () => {
  const repo = valve().remove("spring.txt");
  const run = await repo.run(EXPORT);
  expect(run.code).toBe(1);
  expect(run.stderr).toMatch(/spring\.txt[^]*--allow-failure/);
  expect(repo.exists("out/a.json")).toBe(false);

  await repo.ok(`${EXPORT} --allow-failure`);
  const { items, scores } = exported(repo).resolved;
  expect(scores["VALVE-SPRING"]).toEqual([0, "Missing"]);
  expect(items[2]?.resolved_references?.[0]?.text_content).toContain("could not be resolved");
  expect(release(repo.read("out/a.json"))).toBe(repo.read("out/a.json"));
});

test("validators run unless --no-validate, which the artifact records", async () => {
  const repo = await reviewedCase(
    { "A-1": `${cites("x.txt")}score: 0.8\nevidence:\n  type: half\n  configuration: {}` },
    [],
    {
      "x.txt": "x",
      ".dotstop_extensions/validators.py": "def half(configuration):\n    return (0.5, [])\n",
    },
  );
  await repo.ok(EXPORT);
  expect(exported(repo).resolved.scores["A-1"]).toEqual([0.4, "SME with References and Validator"]);
  expect(exported(repo)).not.toHaveProperty("needs");
  expect((await repo.ok(`${EXPORT} --no-validate`)).stderr).toContain("provisional");
  expect(exported(repo).resolved.scores["A-1"]).toEqual([0.8, "SME with References"]);
  expect(exported(repo).metadata["Automated Validation Run"]).toBe(false);
});

test("a need may cite, but may not be scored", async () => {
  const repo = valve().edit("USE-UPRIGHT.md", "normative: true\n", cites("spring.txt"));
  await repo.ok(EXPORT);
  expect(exported(repo).needs?.items[2]?.resolved_references?.[0]?.origin).toBe("spring.txt");
  repo.edit("USE-UPRIGHT.md", "references", "score: 0\nreferences");
  const run = await repo.edit("USE-INSTALL.md", "normative: true", "evidence: {type: x}").run(EXPORT);
  expect(run.code).toBe(1);
  expect(run.stderr).toMatch(/USE-INSTALL has "evidence"[^]*USE-UPRIGHT has "score"/);
});

test("a checkout with CRLF gives the same artifact", async () => {
  const repo = valve().write({ ".gitattributes": "*.txt text eol=crlf\n", "spring.txt": "1000 of 1000 closed\r\n" });
  await repo.ok(EXPORT);
  expect(repo.read("out/a.json")).toBe(fixture("surety-v1"));
});

test.each([`--needs ${EXPORT}`, "export --artifact out/a.json"])("%s is refused", async (command) => {
  const repo = createCase({ "A-1": "" });
  expect((await repo.run(command)).code).toBe(2);
  expect(repo.exists("out")).toBe(false);
});

describeCorpus("parser-release", () => {
  test("export --legacy has trudag's items, hashes and scores", async () => {
    const repo = Repo.copyOf(corpusPath("tsf/parser-release/project"));
    await repo.ok("export --legacy --artifact out/a.json -P parser");
    // Only the padding of a CSV table differs.
    const comparable = (text: string) => ({
      ...(JSON.parse(text.replace(/"\| suite [^"]+"/, '""')) as object),
      metadata: 0,
    });
    const trudag = readFileSync(corpusPath("tsf/parser-release/artifact.json"), "utf8");
    expect(comparable(repo.read("out/a.json"))).toEqual(comparable(trudag));
  });
});

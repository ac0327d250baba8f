import { expect, test } from "@jest/globals";
import { citedExcerpt } from "../../../src/core/artifact/excerpt.ts";
import { excerptMarkdown } from "../../../src/core/artifact/markdown.ts";
import { readArtifact } from "../../../src/core/artifact/read.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { createCase, reviewedCase, sha256 } from "../../support/cases.ts";
import { fixture, release } from "./support.ts";

const citing = (roots: string, path = "valve.json") =>
  `references:\n  - type: artifact\n    path: ${path}\n    roots: ${roots}\nscore: 0.8`;

const consumer = () =>
  reviewedCase({ "USE-ALL": citing("[VALVE-SAFE]"), "USE-PART": citing("[VALVE-SPRING]") }, [], {
    "valve.json": fixture(),
  });

test("the hash is the documented one", async () => {
  const repo = await consumer();
  const { items } = (JSON.parse(fixture()) as { resolved: { items: { name: string; sha: string }[] } }).resolved;
  const content = [
    ...items.filter(({ name }) => name !== "VALVE-NOTES").map(({ name, sha }) => `item "${name}" ${sha}\n`),
    'link "VALVE-SAFE" "VALVE-SPRING"\nlink "VALVE-SAFE" "VALVE-WATCHDOG"\n',
  ];
  expect(repo.read(".dotstop.dot")).toContain(sha256("USE-ALLUSE-ALL holds.\x01", sha256(...content)));
  expect(await repo.scores()).toEqual({ "USE-ALL": 0.8, "USE-PART": 0.8 });
});

test("only a change to what is cited voids the review", async () => {
  const repo = await consumer();
  const after = (text: string) => repo.write({ "valve.json": text }).unreviewed();
  const elsewhere =
    'r["items"][1]["text"] = "New."; r["scores"]["VALVE-SAFE"][0] = 0.1; n["items"][0]["text"] = "New."';
  expect(await after(release(fixture(), elsewhere))).toEqual([]);
  expect(await after(fixture("2025"))).toEqual([]);
  expect(await after(release(fixture(), 'r["items"][3]["text"] = "New."'))).toEqual(["USE-ALL"]);
  const evidence = 'r["items"][2]["resolved_references"][0]["sha"] = "0" * 64';
  expect(await after(release(fixture(), evidence))).toEqual(["USE-ALL", "USE-PART"]);
  const link = String.raw`r["dot_graph"] = r["dot_graph"].replace('}', '"VALVE-WATCHDOG" -> "VALVE-SPRING";\n}')`;
  expect(await after(release(fixture(), link))).toEqual(["USE-ALL"]);
});

test("a tampered artifact leaves what cites it at 0", async () => {
  const repo = (await consumer()).edit("valve.json", "[0.75", "[0.95");
  const run = await repo.run("score");
  expect(run).toMatchObject({ code: 1, stdout: "USE-ALL = 0.0\nUSE-PART = 0.0\n" });
  expect(run.stderr).toContain("resolved.sha");
});

test.each([
  [citing("[VALVE-SAFF]"), /did you mean VALVE-SAFE/],
  [citing("[]"), /"roots" of an artifact reference is not valid/],
  [citing("[VALVE-SAFE]", ".git/HEAD"), /leads into \.git/],
])("a bad reference cannot be reviewed: %#", async (frontmatter, message) => {
  const run = await createCase({ "A-1": frontmatter }, [], { "valve.json": fixture() }).run("manage set-item A-1");
  expect(run.code).toBe(1);
  expect(run.stderr).toMatch(message);
});

test("upstream's words stay text, and an export does not pass them on", async () => {
  const repo = await consumer();
  repo.write({ "valve.json": release(fixture(), 'r["items"][2]["text"] = "a | <b>"') });
  await repo.ok("export --artifact out.json -P product");
  expect(repo.read("out.json")).not.toContain("VALVE");
  const artifact = await readArtifact(Buffer.from(repo.read("valve.json")), "valve.json", DEFAULT_LIMITS);
  const markdown = excerptMarkdown(artifact, citedExcerpt(artifact, ["VALVE-SAFE"], "valve.json"));
  expect(markdown).toContain(String.raw`| VALVE-SPRING | a \| &#60;b&#62; |  | 1.00 |`);
  expect(markdown).toContain("this export has unreviewed items");
});

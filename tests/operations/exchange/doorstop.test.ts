import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { beforeAll, describe, expect, test } from "@jest/globals";
import { repr } from "../../../src/operations/exchange/doorstop/python-text.ts";
import { itemName } from "../../../src/operations/exchange/doorstop/uid.ts";
import { reviewedCase } from "../../support/cases.ts";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";
import { Repo, type Files, type Run } from "../../support/repo.ts";

const kettle = () => Repo.copyOf(resolve("fixtures/doorstop"));
const stamp = (text: string) => createHash("sha256").update(text).digest("base64url") + "=";
const DOCUMENT = { "reqs/.doorstop.yml": "settings:\n  prefix: REQ\n" };
const tree = (files: Files) => Repo.create({ ...DOCUMENT, ...files });
const linksOf = (repo: Repo) =>
  [...repo.read(".dotstop.dot").matchAll(/^"(.+)" -> "(.+?)"/gm)].map((m) => `${m[1]} -> ${m[2]}`);

async function findings(repo: Repo) {
  const { stderr } = await repo.run("manage lint");
  return [...stderr.matchAll(/^WARNING: (?:Unreviewed Item|Suspect Link): (.+)$/gm)].map((match) => match[1]).sort();
}

const KETTLE_FINDINGS = ["SW-003", "SYS-10 -> SW-003", "SYS-11", "SYS-11 -> SW-002"];

describe("the kettle's tree", () => {
  let repo: Repo;
  let before: Record<string, string>;
  let run: Run;
  beforeAll(async () => {
    repo = kettle();
    before = repo.snapshot();
    run = await repo.ok("manage migrate");
  });

  test("gains its active items and keeps its own files", () => {
    const after = repo.snapshot();
    expect(after).toMatchObject(before);
    const items = [
      "SW/SW-001",
      "SW/SW-002",
      "SW/SW-003",
      "SYS/SYS-1",
      "SYS/SYS-10",
      "SYS/SYS-11",
      "SYS/SYS-9",
      "TST/TST-001",
      "TST/TST-BOIL",
    ];
    expect(Object.keys(after).filter((path) => !(path in before))).toEqual([
      ".dotstop.dot",
      ".trustableignore",
      ...items.map((item) => `trustable/${item}.md`),
    ]);
    expect(run.stdout).toContain("9 items (7 reviewed) and 6 links (4 reviewed)");
  });

  test("keeps just the reviews that verify", async () => {
    expect(await findings(repo)).toEqual(KETTLE_FINDINGS);
  });

  test("scores from the scores that it had", async () => {
    expect(await repo.scores()).toMatchObject({
      "TST-001": 0.8,
      "SW-001": 0.7,
      "SYS-9": 0.7,
      "SYS-10": 0.35,
      "SYS-11": 0,
    });
  });

  test("keeps headers, levels and the types of extended attributes", () => {
    expect(repo.read("trustable/SYS/SYS-1.md")).toBe('---\nnormative: false\nlevel: "1.0"\n---\n\nSafety\n');
    expect(repo.read("trustable/SYS/SYS-10.md")).toContain('level: "1.10"');
    expect(repo.read("trustable/TST/TST-001.md")).toMatch(/^header: Low water\n[^]*---\n\nWith 249 ml/m);
    expect(repo.read("trustable/SW/SW-001.md")).toContain("verification:\n  coverage: 1.0\n");
    expect(repo.read("trustable/SW/SW-003.md")).toContain("doorstop_evidence: See the lab book.");
  });

  test.each([
    "SYS12 is left out: it is inactive",
    "SYS-1 -> SW-002 is left out: SYS-1 is not normative",
    "SYS-12 -> SW-002 is left out: SYS12 is inactive",
    "SYS-11 is unreviewed: it has changed",
    "SW-003 is unreviewed: its stamp is only `true`",
    "SYS-10 -> SW-003 is suspect: it has no stamp",
    'ref "lid_locked" is kept, but no longer searched for',
    "TST-001: a reference's keyword",
    "asil or verification will no longer void a review",
  ])("is told: %s", (message) => {
    expect(run.stderr).toContain(message);
  });

  test("is not migrated twice", async () => {
    const migrated = repo.snapshot();
    expect(await repo.run("manage migrate")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("already has SYS-1"),
    });
    expect(repo.snapshot()).toEqual(migrated);
  });
});

test.each([
  [
    "a stamped attribute",
    "sys/software/SW_001.yml",
    "coverage: 1.0",
    "coverage: 1",
    ["SW-001", "SW-001 -> TST-001", "SW-001 -> TST-BOIL"],
  ],
  ["its list of parents", "sys/software/SW_001.yml", /- SYS9: .*\n/, "", ["SW-001"]],
  ["a file with a recorded sha", "src/heater.c", "250", "25", ["TST-001"]],
  ["a path, to one that is missing", "tests/TST-BOIL.md", "heater.c", "gone.c", ["SW-001 -> TST-BOIL", "TST-BOIL"]],
  ["a reference's type", "tests/TST-BOIL.md", "type: file", "type: plugin", ["SW-001 -> TST-BOIL", "TST-BOIL"]],
])("a change to %s costs an item its review", async (_, path, from, to, lost) => {
  const repo = kettle().edit(path, from, to);
  await repo.ok("manage migrate");
  expect(await findings(repo)).toEqual([...KETTLE_FINDINGS, ...lost].sort());
});

test("files saved with CRLF, a byte-order mark or as UTF-16 migrate alike", async () => {
  const [plain, other] = [kettle(), kettle()];
  for (const path of ["sys/.doorstop.yml", "sys/SYS10.yml", "tests/TST-001.md"]) {
    other.write({ [path]: `\ufeff${other.read(path).replaceAll("\n", "\r\n")}` });
  }
  other.write({ "sys/SYS9.yml": Buffer.from(`\ufeff${other.read("sys/SYS9.yml")}`, "utf16le") });
  await Promise.all([plain.ok("manage migrate"), other.ok("manage migrate")]);
  expect(other.read(".dotstop.dot")).toBe(plain.read(".dotstop.dot"));
});

test("MD5 stamps, other spellings of a UID and included settings verify", async () => {
  const md5 = createHash("md5").update("REQ001Top").digest("hex");
  const repo = tree({
    "reqs/.doorstop.yml": "settings:\n  prefix: REQ\nattributes: !include shared.yml\n",
    "reqs/shared.yml": "reviewed: [due]\n",
    "reqs/REQ001.yml": `text: Top\nreviewed: ${md5}\n`,
    "reqs/REQ002.yml": `text: Low\ndue: 2026-01-02\nlinks: ['req-1:${md5}']\nreviewed: ${stamp("REQ002Lowreq-1\\T<class 'datetime.date'>\\V2026-01-02")}\n`,
    "drafts/.doorstop.yml": "settings:\n  prefix: REQ\n",
    "drafts/.doorstop.skip": "",
  });
  await repo.ok("manage migrate");
  expect(linksOf(repo)).toEqual(["REQ-001 -> REQ-002"]);
  expect(await findings(repo)).toEqual([]);
});

test("a cycle is broken, and the claim that loses a child is unreviewed", async () => {
  const item = (uid: string, parent: string) =>
    `text: T\nlinks:\n- ${parent}: ${stamp(`${parent}T`)}\nreviewed: ${stamp(`${uid}T${parent}`)}\n`;
  const repo = tree({ "reqs/REQ1.yml": item("REQ1", "REQ2"), "reqs/REQ2.yml": item("REQ2", "REQ1") });
  expect((await repo.ok("manage migrate")).stderr).toContain("it closes the cycle REQ-2 -> REQ-1 -> REQ-2");
  expect(linksOf(repo)).toEqual(["REQ-2 -> REQ-1"]);
  expect(await findings(repo)).toEqual(["REQ-1"]);
});

test("an existing graph keeps its reviews, and the result comes as JSON", async () => {
  const item = `text: T\nscore: 0.5\nevidence: {type: coverage, configuration: {least: 1.0}}\nreviewed: ${stamp("REQ1T")}\n`;
  const repo = await reviewedCase({ "OWN-1": "" }, [], { ...DOCUMENT, "reqs/REQ1.yml": item });
  const { stdout } = await repo.ok("manage migrate --output-dir case --format json");
  const items = [{ name: "REQ-1", uid: "REQ1", path: "case/REQ/REQ-1.md", reviewed: true }];
  expect(JSON.parse(stdout)).toEqual({ version: 1, items, links: [], notes: [] });
  expect(repo.read("case/REQ/REQ-1.md")).toContain(
    "score: 0.5\nevidence: {type: coverage, configuration: {least: 1.0}}\n",
  );
  expect(repo.read(".dotstop.dot")).toContain('"OWN-1"');
  expect(await findings(repo)).toEqual([]);
});

test.each<[string, Files, RegExp]>([
  ["no document", { ".doorstop.skip-all": "" }, /found no Doorstop document/],
  [
    "broken items",
    { "reqs/REQ2.yml": "text: a: b\n", "reqs/REQ3.yml": "text: T\nlinks: 3\n" },
    /REQ2.yml:1[^]*REQ3.yml:2.*must be a list/,
  ],
  ["two UIDs with one name", { "reqs/REQ_1.yml": "text: T\n" }, /cannot become REQ-1/],
  ["a repeated prefix", { "more/.doorstop.yml": "settings:\n  prefix: req\n" }, /is also that of more/],
  [
    "a document that is its own parent",
    { "reqs/.doorstop.yml": "settings: {prefix: REQ, parent: REQ}\n" },
    /form a cycle/,
  ],
  ["an ignored output folder", { ".trustableignore": "trustable\n" }, /would not be found/],
  ["a file in the way", { "trustable/REQ/REQ-1.md": "Mine" }, /in the way/],
])("with %s nothing is written", async (_, files, message) => {
  const repo = tree({ "reqs/REQ1.yml": "text: T\n", ...files });
  const before = repo.snapshot();
  expect(await repo.run("manage migrate")).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  expect(repo.snapshot()).toEqual(before);
});

test.each([
  ["REQ001", "REQ", "REQ-001"],
  ["REQ.001", "REQ", "REQ-001"],
  ["L2001", "L2", "L2-001"],
  ["SYS-REQ007", "SYS-REQ", "SYS-REQ-007"],
  ["REQ_LOG_IN", "REQ", "REQ-LOG_IN"],
  ["REQX12", "REQ", "REQX-12"],
])("%s in the document %s becomes %s", (uid, prefix, name) => {
  expect(itemName(uid, prefix)).toBe(name);
});

test("text is quoted as Python quotes it", () => {
  expect(["it's", `it's "so"`, "a\\b\té\u00a0\u200b"].map(repr)).toEqual([
    `"it's"`,
    `'it\\'s "so"'`,
    "'a\\\\b\\té\\xa0\\u200b'",
  ]);
});

describeCorpus("Doorstop's own requirements", () => {
  test("migrate with their reviews", async () => {
    const repo = Repo.copyOf(corpusPath("tsf/doorstop-reqs"));
    const { stdout, stderr } = await repo.ok("manage migrate");
    expect(stdout).toContain("43 items (41 reviewed) and 21 links (21 reviewed)");
    expect(stderr).toContain("REQ-017 -> TUT-022 is left out");
    // EXT002's stamp matches, but the file that it cites differs from the sha in that stamp.
    expect(stderr).toContain("test-modified.file no longer has the sha");
    expect(await findings(repo)).toEqual(["EXT-002", "TUT-017"]);
    expect(Object.keys(await repo.scores())).toHaveLength(29);
  });
});

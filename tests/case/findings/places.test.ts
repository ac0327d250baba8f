import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { RULES } from "../../../src/case/findings/table.ts";
import type { Diagnostic } from "../../../src/core/model/diagnostic.ts";
import { TextRanges } from "../../../src/core/syntax/ranges.ts";
import { cites, createCase, graphFile, itemFile, reviewedCase, sha256 } from "../../support/cases.ts";
import { Repo } from "../../support/repo.ts";

async function findings(repo: Repo, command = "lint") {
  const { stdout, stderr } = await repo.run(`${command} --format json`);
  if (stdout === "") throw new Error(stderr);
  return (JSON.parse(stdout) as { findings: Diagnostic[] }).findings;
}

/** The text that an editor would underline. */
function under(repo: Repo, { at }: Diagnostic) {
  const bytes = readFileSync(repo.path(at!.file));
  const lines = new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes).split(/\r?\n/);
  const { start, end } = at!.range!;
  const chosen = [...lines.slice(start.line - 1, end.line - 1), lines[end.line - 1]!.slice(0, end.column - 1)];
  return chosen.join("\n").slice(start.column - 1);
}

const underEach = (repo: Repo, found: Diagnostic[]) => found.map((one) => `${one.code}: ${under(repo, one)}`);

test("every rule points at what is at fault", async () => {
  const leaf = (score: string) => `${cites("e.txt")}score: ${score}\n`;
  const items = {
    "TOP-1": "score: 1 # unused",
    "OLD-1": leaf("0.5"),
    "UP-1": leaf("0.4"),
    "BARE-1": "score:\n  ann: 0.5\n\n  bob: 1\n# a note\nlevel: 1",
    "TEST-1": "evidence: {type: junit, configuration: {path: none.xml}}",
    "KEY-1": `${leaf("1")}completness: 0.5\nstrenght: 0.5\nbounds: [0.1, 0.2]\nwaived: Not ours.`,
    "REF-1": `${cites("e.txt", "gone.txt")}score: 1`,
    "LEAF-1": "",
    "DOUBT-1": "defeats:\n- LEAF-1\nstrength: 0.5",
    "DOUBT-2": "defeats: [LEAF-1]\nconfirmed: true",
    "ALONE-1": leaf("1"),
    "EMPTY-1": leaf("1"),
    "LIB.USE-1": "",
    "PART-1": "evidence: {type: upstream, configuration: {path: up.json, roots: [SAFE-1]}}",
  };
  const links = ["OLD-1", "UP-1", "BARE-1", "KEY-1", "REF-1", "LEAF-1", "EMPTY-1"].map((name) => `TOP-1 -> ${name}`);
  const doubts = { "SAFE-1": "", "ICE-1": "defeats: [SAFE-1]", "RUST-1": "defeats: [SAFE-1]\nconfirmed: true" };
  const supplier = createCase(doubts, []);
  await supplier.ok("export --artifact up.json -P up");
  const repo = createCase(items, links, {
    "e.txt": "e",
    "up.json": supplier.read("up.json"),
    "gone.txt": "g",
    "lib/.dotstop.dot": graphFile([]),
    "lib/.needs.dot": graphFile(["USE-2"]),
    "lib/USE-2.md": itemFile("It is dry."),
    "items/EMPTY-1.md": itemFile("<!-- to do -->", items["EMPTY-1"]),
    "surety.yaml": "strict: true\nrules: { stale-score: warning, no-such: off }\n",
  });
  (await repo.reviewAll()).commit();
  repo.edit("items/OLD-1.md", "OLD-1 holds.", "It holds 😀,\nalways.\n\nMore.").commit();
  repo.edit("items/UP-1.md", "0.4", "0.9").remove("gone.txt");
  repo.edit(".dotstop.dot", '"LIB.USE-1" [', `"LIB.USE-1" [stamp="${sha256("Other words.")}", `).write({
    "STRAY-1.md": "---\ntitle: Lost\nscore: 1\n---\n\nLost.\n",
    "STRAY-2.md": "---\nnormative: true\ndefeats: [TOP-1]\n---\n\nLost.\n",
    "surety.yaml": `${repo.read("surety.yaml")}minimum:\n  TOP-1: { score: 0.99 }\n  TEST-1: 0.5\nmodules:\n  LIB:\n    source: lib\n    dir: up\n`,
  });
  const found = [
    ...(await findings(repo)),
    ...(await findings(repo, "lint --since HEAD")),
    ...(await findings(repo, "check")),
  ];
  const link = /"TOP-1" -> "OLD-1".*/.exec(repo.read(".dotstop.dot"))![0];
  const expected = [
    "unknown-rule: no-such: off",
    "unresolved-reference: - type: file\n    path: gone.txt",
    "unscorable: bounds: [0.1, 0.2]",
    "empty-statement: <!-- to do -->",
    "unreviewed-item: It holds 😀,\nalways.",
    `suspect-link: ${link}`,
    "changed-terms: score: 0.9",
    "confirmed-defeater: confirmed: true",
    `confirmed-upstream-defeater: ${items["PART-1"]}`,
    "stray-defeater: defeats: [TOP-1]",
    "ignored-key: completness: 0.5",
    "unmet-need: LIB.USE-1 holds.",
    "reworded-need: LIB.USE-1 holds.",
    "dropped-need: LIB:\n    source: lib\n    dir: up",
    "failing-validator: evidence: {type: junit, configuration: {path: none.xml}}",
    "below-minimum: TOP-1: { score: 0.99 }",
    "open-defeater: defeats:\n- LEAF-1",
    `open-upstream-defeater: ${items["PART-1"]}`,
    "unchecked-minimum: TEST-1: 0.5",
    "raised-score: score: 0.9",
    "score-on-claim: score: 1",
    "score-without-evidence: score:\n  ann: 0.5\n\n  bob: 1",
    "unsupported-leaf: LEAF-1 holds.",
    "unlinked-item: ALONE-1 holds.",
    "stray-item: score: 1",
    "stray-waiver: waived: Not ours.",
    "misspelt-key: strenght: 0.5",
    "stale-score: score: 0.5",
  ];
  const given = underEach(repo, found);
  expect(expected.filter((one) => !given.includes(one))).toEqual([]);
  expect(expected.slice(1).map((one) => one.split(":")[0])).toEqual(Object.keys(RULES));
});

test("ranges hold whatever the encoding and line ends, and with --staged", async () => {
  const forms: Record<string, (text: string) => string | Uint8Array> = {
    "CRLF-1": (text) => text.replaceAll("\n", "\r\n"),
    "BOM-1": (text) => `\ufeff${text}`,
    "WIDE-1": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "NOTE-1": (text) => `<!--\nA licence.\n-->\n\n${text}`,
  };
  const names = Object.keys(forms).flatMap((name) => [name, `BAD${name}`]);
  const repo = Repo.create({ ".dotstop.dot": graphFile(names), "surety.yaml": "rules: {unlinked-item: off}" });
  for (const [name, form] of Object.entries(forms)) {
    repo.write({ [`${name}.md`]: form(itemFile("\n  It holds. ", "score: 1")) });
    repo.write({ [`BAD${name}.md`]: form(itemFile("It holds.", "score: {😀: 1, é: 7, b: 0}")) });
  }
  const found = await findings(repo);
  const each = [
    "frontmatter: 7",
    "score-without-evidence: score: 1",
    "unreviewed-item: 7",
    "unreviewed-item: It holds.",
  ];
  expect(underEach(repo, found).sort()).toEqual(each.flatMap((one) => Array<string>(4).fill(one)));
  repo.git("add", "-A");
  for (const name of names) repo.write({ [`${name}.md`]: itemFile("Moved.", "\n\n\nlevel: 1") });
  expect(await findings(repo, "lint --staged")).toEqual(found);
});

test.each([
  ["surety.yaml", "strict: true\nanswered: high # or so\n", "settings: high"],
  ["surety.yaml", "limits:\n  itms: 5\nstrict: true\n", "settings: itms: 5"],
  ["surety.yaml", "minimum: {A-1: 1\nstrict: true\n", "yaml: minimum: {A-1: 1"],
  [".dotstop.dot", graphFile(["A-1"], ["A-1 -> A-1"]), 'cycle: "A-1" -> "A-1" [sha=""];'],
  ["items/A-1.md", itemFile("x", 'note: |\n  [\ntitle: "Half\nlevel: 1'), 'yaml: title: "Half'],
  ["items/A-1.md", itemFile("x", "score:\n  - 1\n  - 0\nlevel: 1"), "frontmatter: - 1\n  - 0"],
  ["items/A-1.md", itemFile("completeness: 0.5\n\nIt holds."), "ignored-key: completeness: 0.5"],
])("in %s, %j is at fault in %j", async (file, content, expected) => {
  const repo = createCase({ "A-1": "" }, [], { [file]: content });
  expect(underEach(repo, await findings(repo))).toContain(expected);
});

describe("a broken defeater", () => {
  const FILE = "items/D-1.md";
  const doubt = (more: string, text = "D-1 holds.") => itemFile(text, `defeats: [A-1, B-1]\n${more}`);

  test.each<[string, string | Uint8Array | undefined, string | RegExp]>([
    ["yaml", doubt("score: [\nlevel: 1\nstrength: 0.5"), "score: ["],
    ["frontmatter", doubt("score: 7"), "7"],
    ["frontmatter", "defeats: [A-1, B-1]\n\nD-1 holds.\n", "defeats: [A-1, B-1]"],
    ["conflict-markers", doubt("", "<<<<<<< ours\na\n=======\nb\n>>>>>>> theirs"), "<<<<<<< ours"],
    ["encoding", Buffer.from(doubt("", "Café."), "latin1"), "Caf\ufffd."],
    ["no-item-file", undefined, /^"D-1" \[.*\];$/],
  ])("with a fault of the kind %s hides no other finding, and adds no false one", async (code, content, text) => {
    const leaf = `${cites("e.txt")}score: 1`;
    const items = { "A-1": "", "A-2": leaf, "A-3": "", "B-1": leaf, "D-1": "defeats: [A-1, B-1]\nstrength: 0.5" };
    const settings = "strict: true\nrules: {stale-score: off}\n";
    const repo = await reviewedCase(items, ["A-1 -> A-2", "A-1 -> A-3"], { "e.txt": "e", "surety.yaml": settings });
    repo.commit();
    repo.edit("items/A-3.md", "holds", "held");
    if (content === undefined) repo.remove(FILE);
    else repo.write({ [FILE]: content });
    repo.git("add", "-A");

    const fresh = [`${code} D-1`, "unreviewed-item A-3", "unreviewed-item D-1", "suspect-link A-1"];
    // Without the defeater's file, nothing ties B-1 to the case.
    const unlinked = content === undefined ? ["unlinked-item B-1"] : [];
    const named = (found: Diagnostic[]) => found.map((one) => `${one.code} ${one.item}`);
    const all = await findings(repo);
    expect(named(all)).toEqual([...fresh, "unsupported-leaf A-3", ...unlinked]);
    expect(under(repo, all[0]!)).toEqual(typeof text === "string" ? text : expect.stringMatching(text));
    expect(all[0]!.at!.line).toBe(all[0]!.at!.range!.start.line);
    expect(await findings(repo, "lint --staged")).toEqual(all);
    expect(named(await findings(repo, "lint --since HEAD"))).toEqual([...fresh, ...unlinked]);

    const status = await repo.run("status --format json");
    expect(JSON.parse(status.stdout)).toMatchObject({
      findings: all,
      faults: [all[0]],
      top_claims: ["A-1", "B-1"].map((id) => ({ id, score: 0, partial: true })),
    });
    const runs = await Promise.all(["lint", "score", "manage lint", "explain A-1"].map((words) => repo.run(words)));
    expect([status, ...runs].map((run) => run.code)).toEqual([1, 2, 1, 1, 1]);
    for (const { stdout, stderr } of runs.slice(1)) expect([stdout, stderr.includes(`[${code}]`)]).toEqual(["", true]);
  });
});

test.each([
  ["on lines of their own", (entries: string[]) => `minimum:\n  ${entries.join("\n  ")}\n`],
  ["on one line", (entries: string[]) => `minimum: {${entries.join(", ")}}\n`],
])("50,000 entries %s are placed in one pass", (_, write) => {
  const text = write(Array.from({ length: 50_000 }, (_, index) => `A-${index}: 0.5`));
  const started = process.cpuUsage();
  const ranges = new TextRanges(text);
  const entries = [...ranges.entries("minimum").values()];
  expect(entries.map(({ start }) => ranges.entry(start.line, start.column))).toEqual(entries);
  expect(entries).toHaveLength(50_000);
  expect(entries.at(-1)!.end.column - entries.at(-1)!.start.column).toBe("A-49999: 0.5".length);
  // A pass over the text for each would take minutes.
  expect(process.cpuUsage(started).user / 1e6).toBeLessThan(20);
});

test("two broken defeaters do not change the terms of their claim, but an edit to the claim does", async () => {
  const items = { "A-1": `${cites("e.txt")}score: 0.5`, "D-1": "defeats: [A-1]", "D-2": "defeats: [A-1]" };
  const repo = await reviewedCase(items, [], { "e.txt": "e", "surety.yaml": "strict: true\n" });
  for (const name of ["D-1", "D-2"]) repo.edit(`items/${name}.md`, "[A-1]", "[A-1");
  const codes = async () => (await findings(repo)).map(({ code }) => code);
  expect(await codes()).toEqual(["yaml", "yaml", "unreviewed-item", "unreviewed-item"]);
  repo.edit("items/A-1.md", "0.5", "0.9");
  expect(await codes()).toContain("changed-terms");
});

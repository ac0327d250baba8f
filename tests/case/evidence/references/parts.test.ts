import { execFileSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { withEvidence } from "../../../../src/case/evidence/context.ts";
import { exactNumber } from "../../../../src/case/evidence/data/value.ts";
import { resolveReference } from "../../../../src/case/evidence/resolve.ts";
import { readSettings } from "../../../../src/case/project/settings.ts";
import type { Runtime } from "../../../../src/case/project/workspace.ts";
import type { SuretyError } from "../../../../src/core/model/diagnostic.ts";
import type { Item, Reference } from "../../../../src/core/model/item.ts";
import type { Source } from "../../../../src/system/files/source.ts";
import { WorkTree } from "../../../../src/system/files/work-tree.ts";
import { Revisions } from "../../../../src/system/git/revisions.ts";
import { createCase, reviewedCase, sha256 } from "../../../support/cases.ts";
import { Repo } from "../../../support/repo.ts";

async function resolve(reference: Reference, source: Source) {
  return withEvidence({ source, settings: await readSettings(source), runtime: {} as Runtime }, async (context) => {
    const cited = await resolveReference({ item: {} as Item, index: 0, reference }, context);
    return { sha: cited.sha, text: Buffer.from(await cited.content()).toString() };
  });
}

/** The cited text, or the error. */
async function cite(type: string, keys: object, content: string | Uint8Array, path = "file") {
  try {
    const { sha, text } = await resolve(
      { type, path, ...keys },
      new WorkTree(new Repo().write({ [path]: content }).root),
    );
    return sha === sha256(text) ? text : "a hash of something else";
  } catch (error) {
    return (error as SuretyError).diagnostics.map((d) => `${d.code}: ${d.message}; ${d.nextStep}`).join();
  }
}

const ALARMS = "## *Alarms*\n\n```sh\n# code\n```\n\n<!--\n# hidden\n-->\n\n> # quoted\n\n### Limits\n\n2 s\n";
const MANUAL = `---\n# Alarms\ntitle: x\n---\n# Pump\n\n${ALARMS}\n\nMotor\n-----\n\n### Limits\n\n5 rpm\n\n## Blank\n\n`;
const CODE = "top\n// BEGIN a\none\n// END a\n\n// BEGIN ab\ntwo\n// END ab\n";

test.each([
  ["Alarms", ALARMS],
  ["## *Alarms*", ALARMS],
  ["Motor", "Motor\n-----\n\n### Limits\n\n5 rpm\n"],
  ["Pump > Alarms > Limits", "### Limits\n\n2 s\n"],
  ["Limits", /^ambiguous-target.*"Pump > Alarms > Limits" \(line 19\), "Pump > Motor > Limits"/],
  ["Alrams", /^missing-target.*did you mean "Pump > Alarms"/],
  ["code", /^missing-target/],
  ["Blank", /^empty-target/],
  [undefined, /^bad-reference/],
])("section %s", async (heading, expected) => {
  expect(await cite("section", { heading }, MANUAL)).toEqual(like(expected));
});

test.each([
  [2, 3, "// BEGIN a\none\n"],
  ["// BEGIN a", "// END a", "// BEGIN a\none\n// END a\n"],
  ["two", "two", "two\n"],
  ["BEGIN", 8, /^ambiguous-target.*line 2.*line 6/],
  ["BEGIM ab", 8, /^missing-target.*"\/\/ BEGIN ab" \(line 6\)/],
  ["two", "one", /^missing-target.*below line 7/],
  [1, 9, /^missing-target.*ends at line 8/],
  [5, 5, /^empty-target/],
  [3, 2, /^bad-reference/],
  [0, 2, /^bad-reference/],
])("lines %s to %s", async (from, to, expected) => {
  expect(await cite("lines", { from, to }, CODE)).toEqual(like(expected));
});

function like(expected: string | RegExp) {
  return typeof expected === "string" ? expected : expect.stringMatching(expected);
}

describe("value", () => {
  const text = '"a":\n  - 1.5\n  - null\n"b": |\n  "x\\n"\n  "y"\n';
  test.each([
    ["f.json", '{"k/~": {"b": "x\\n\\u0079", "a": [15e-1, null]}}'],
    ["f.yaml", "base: &b {a: [1.50, ~], b: 0}\nelse: !ref x\nk/~:\n  <<: *b\n  b: |- # note\n    x\n    y\n"],
  ])("has one text in %s", async (path, content) => {
    expect(await cite("value", { pointer: "/k~1~0" }, content, path)).toBe(text);
  });

  test.each([
    [
      "f.json",
      '9007199254740992 9007199254740993 0.1 0.10000000000000001 1e400 2e400 1e-400 0 -0 "0" null "" [] {} [[]] [[1],2] [[1,2]] {"__proto__":1} "\\ud800" "\\ud801"',
    ],
    [
      "f.yaml",
      '9007199254740992 9007199254740993 no "no" false off 010 8 10 1e3 "1e3" .inf .nan null {1:\t2} {"1":\t2} !a\tx !b\tx x 2020-01-01 "2020-01-01"',
    ],
  ])("tells near values apart in %s", async (path, list) => {
    const values = list.split(" ");
    const texts = await Promise.all(values.map((value) => cite("value", { pointer: "/0" }, `[${value}]`, path)));
    expect(texts.filter((one) => !one.endsWith("\n"))).toEqual([]);
    expect(new Set(texts).size).toBe(values.length);
  });

  test("spells a number in one way, which reads back the same", () => {
    const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (number) => {
      const spelt = exactNumber(String(number));
      // Adding 0 makes -0 and 0 equal.
      expect(Number(spelt) + 0).toBe(number + 0);
      expect(exactNumber(number.toExponential().replace(/(\.\d+)e/, "$100e"))).toBe(spelt);
    });
    fc.assert(property, { seed: 1 });
  });

  const bomb = Array.from({ length: 30 }, (_, n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}]\n`).join("");
  test.each([
    ["/rat", '{"rate": 1, "other": 2}', /^missing-target.*did you mean \/rate\?/],
    ["/a/01", '{"a": [1, 2]}', /^missing-target.*list of 2/],
    ["/a", '{"a": 1, "a": 2}', /^ambiguous-target/],
    ["/a", "a: {b: 1, b: 2}", /^ambiguous-target/],
    ["/a", '{"a": 1', /^json/],
    ["", "# nothing\n", /^empty-target/],
    ["a", "a: 1", /^bad-reference/],
    ["/a", "a: &a [*a]", /^yaml/],
    ["/k30", `k0: &k0 x\n${bomb}`, /^limit/],
  ])("refuses %s, case %#", async (pointer, content, expected) => {
    expect(await cite("value", { pointer }, content)).toMatch(expected);
  });
});

describe("glob", () => {
  const reference = { type: "glob", pattern: "src/**" };

  test("is the same with litter, in a clone and in a revision", async () => {
    const repo = Repo.create({ "src/a.c": "a\n", "src/.b (1)": "b", "src/kept.o": "k\n" });
    repo.commit();
    repo.write({ ".gitignore": "*.o\n" }).commit();
    const clean = await resolve(reference, new WorkTree(repo.root));
    expect(clean.text).toBe("==> src/.b (1) <==\nb\n(no line end)\n==> src/a.c <==\na\n==> src/kept.o <==\nk\n");
    expect(clean.sha).toBe(
      sha256(`${sha256("b")} src/.b (1)\0${sha256("a\n")} src/a.c\0${sha256("k\n")} src/kept.o\0`),
    );
    repo.write({ "src/litter.o": "x" });
    expect(await resolve(reference, new WorkTree(repo.root))).toEqual(clean);
    repo.git("rm", "-q", "--cached", "src/kept.o");
    expect(await resolve(reference, await new Revisions(repo.root).open("HEAD"))).toEqual(clean);
    expect((await resolve({ ...reference, pattern: "src/* (1)" }, new WorkTree(repo.root))).text).toContain(".b (1)");
  });

  test("asks Git about many globs together, and gives each its own answer", async () => {
    const parts = Array.from({ length: 40 }, (_, at) => `p${at}`);
    const items = Object.fromEntries(parts.map((p) => [`A-${p}`, `references: [{type: glob, pattern: "${p}/*"}]`]));
    const files = Object.fromEntries(parts.map((p) => [`${p}/a.c`, p]));
    const repo = await reviewedCase(items, [], { ...files, ".gitignore": "*.o\n" });
    repo.write({ ...Object.fromEntries(parts.map((p) => [`${p}/a.o`, ""])), "p7/b.c": "" });
    expect(await repo.unreviewed()).toEqual(["A-p7"]);

    const git = execFileSync("sh", ["-c", "command -v git"], { encoding: "utf8" }).trim();
    const tools = new Repo().write({ git: `#!/bin/sh\necho "$@" >> "$0.log"\nexec "${git}" "$@"\n` });
    chmodSync(tools.path("git"), 0o755);
    await repo.run("manage lint", { env: { PATH: `${tools.root}:${process.env.PATH}` } });
    expect(tools.read("git.log").match(/check-ignore/g)?.length).toBeLessThan(6);
  });

  test("names near files", async () => {
    expect(await cite("glob", { pattern: "scr/*.c" }, "", "src/a.c")).toMatch(/^missing-target.*near it: src\/a\.c/);
  });

  test("survives its own review, but not a new or removed file", async () => {
    const items = { "A-1": 'references: [{type: glob, pattern: "**"}]' };
    for (const repo of [createCase(items, [], { a: "" }), createCase(items, [], { a: "" }).remove(".git")]) {
      await repo.reviewAll();
      expect(await repo.unreviewed()).toEqual([]);
      expect(await repo.write({ b: "" }).unreviewed()).toEqual(["A-1"]);
      expect(await repo.remove("a").unreviewed()).toEqual(["A-1"]);
    }
  });
});

test("an edit outside the cited part keeps the review, and one inside voids it", async () => {
  const items = {
    "A-1": "references: [{type: section, path: m.md, heading: Alarms, why: Sets the delay}]",
    "A-2": "references: [{type: lines, path: c.c, from: BEGIN ab, to: END ab}]",
    "A-3": "references: [{type: value, path: v.yml, pointer: /a}]",
    "A-4": 'references: [{type: glob, pattern: "g/*.c"}]',
  };
  const files = { "m.md": MANUAL, "c.c": CODE, "v.yml": "a: 1\nb: 2\n", "g/a.c": "a\n" };
  const repo = await reviewedCase(items, [], files);
  repo.edit("m.md", "5 rpm", "6").edit("c.c", "top", "new\ntop").edit("v.yml", "2", "3").write({ "g/a.h": "" });
  repo.edit("items/A-1.md", "Sets", "Gives");
  for (const path of Object.keys(files)) {
    repo.write({ [path]: Buffer.from(`\ufeff${repo.read(path).replaceAll("\n", "\r\n")}`, "utf16le") });
  }
  expect((await repo.ok("manage lint --fail-on-error")).code).toBe(0);
  repo.write(files).edit("m.md", "2 s", "3 s").edit("c.c", "two", "2").edit("v.yml", "1", "2").edit("g/a.c", "a", "b");
  expect(await repo.unreviewed()).toEqual(Object.keys(items));
});

describe("manage add-reference", () => {
  test("appends, keeps the rest and records no review", async () => {
    const repo = await reviewedCase({ "A-1": "score: 0.50 # by eye" }, [], { "m.md": MANUAL });
    repo.write({ "items/A-1.md": repo.read("items/A-1.md").replaceAll("\n", "\r\n") });
    const before = repo.snapshot();
    await repo.ok("manage add-reference A-1 --type section --path m.md --heading Alarms --why no");
    await repo.ok("manage add-reference A-1 --path m.md --from 5 --to Motor");
    const added =
      'references:\n  - type: section\n    path: m.md\n    heading: Alarms\n    why: "no"\n' +
      "  - type: lines\n    path: m.md\n    from: 5\n    to: Motor\n";
    const item = before["items/A-1.md"]!.replace("eye\r\n", `eye\r\n${added.replaceAll("\n", "\r\n")}`);
    expect(repo.snapshot()).toEqual({ ...before, "items/A-1.md": item });
    expect(await repo.unreviewed()).toEqual(["A-1"]);
  });

  test("takes a symbol's overload and language, and stores no global option", async () => {
    const repo = createCase({ "A-1": "" }, [], {
      "p.inc": "int f(int a) { return 1; }\nint f(char a) { return 2; }\n",
    });
    await repo.ok("manage add-reference A-1 --path p.inc --name f --overload 2 --language cpp --offline");
    expect(repo.read("items/A-1.md")).toContain("name: f\n    overload: 2\n    language: cpp\n---");
  });

  test("cites a module's claims, and only those that it has", async () => {
    const upstream = createCase({ "LIB-1": "", "LIB-2": "" }, []);
    await upstream.ok("export --artifact lib.json -P lib");
    const repo = createCase({ "A-1": "" }, [], { "lib.json": upstream.read("lib.json") });
    await repo.ok("module add LIB lib.json -d needs");
    expect(await repo.run("manage add-reference A-1 --type module --name LIB --roots LIB-3")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("LIB-3"),
    });
    await repo.ok("manage add-reference A-1 --name LIB --roots LIB-1,LIB-2");
    expect(repo.read("items/A-1.md")).toMatch(/type: module\s+name: LIB\s+roots:\W+LIB-1\W+LIB-2/);
  });

  test("hands key=value to a plugin", async () => {
    const plugin = `from trudag.dotstop.core.reference.references import BaseReference
class Ticket(BaseReference):
    def __init__(self, id, release, labels):
        assert (id, release, labels) == (42, "1.10", ["a", "b"])
    @classmethod
    def type(cls): return "ticket"
    @property
    def content(self): return b"open"
    def as_markdown(self, filepath=None): return "open"
`;
    const repo = createCase({ "A-1": "" }, [], { ".dotstop_extensions/references.py": plugin });
    await repo.ok("manage add-reference A-1 --type ticket id=42 release=1.10 labels=[a,b] --why Tracks");
    expect(repo.read("items/A-1.md")).toContain('id: 42\n    release: "1.10"');
  });

  test.each([
    ["--path m.md --heading Alrams", 1, "did you mean"],
    ["--path m.md", 1, "already"],
    ["--type file --path m.md --heading Alarms", 2, "takes no --heading"],
    ["--type file --path m.md heading=Alarms", 2, "takes no --heading"],
    ["--type glob m.md", 2, "key=value"],
  ])("refuses %s and writes nothing", async (flags, code, message) => {
    const repo = createCase({ "A-1": "references: [{type: file, path: m.md}]" }, [], { "m.md": MANUAL });
    const before = repo.snapshot();
    expect(await repo.run(`manage add-reference A-1 ${flags}`)).toMatchObject({
      code,
      stderr: expect.stringContaining(message),
    });
    expect(repo.snapshot()).toEqual(before);
  });
});

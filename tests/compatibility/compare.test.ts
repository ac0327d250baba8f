import { spawnSync } from "node:child_process";
import { describe, expect, test } from "@jest/globals";
import { applyChanges, differences, type Answer, type Change } from "./compare.ts";

const FINDING = { code: "x", at: { file: "A.md", line: 1 } };
const json = (...findings: unknown[]) => JSON.stringify({ findings });
const RECORDED = { code: 2, stdout: json(FINDING), stderr: "A.md:1: wrong\n", "file a.txt": "a\n", offers: ["a", "b"] };

describe("the comparison", () => {
  test.each<[string, Answer]>([
    ["an added key", { stdout: json({ more: 1, ...FINDING, at: { ...FINDING.at, column: 2 } }) }],
    ["one more thing on offer", { offers: ["c", "b", "a"] }],
  ])("allows %s", (_, today) => {
    expect(differences(RECORDED, { ...RECORDED, ...today })).toBe("");
  });

  test.each<[string, Answer, string]>([
    ["a removed key", { stdout: json({ at: FINDING.at }) }, '-      "code": "x",'],
    ["a changed value", { stdout: json({ ...FINDING, code: "y" }) }, '+      "code": "y",'],
    ["a longer list", { stdout: json(FINDING, { code: "z" }) }, '+      "code": "z"'],
    ["a changed exit code", { code: 0 }, "-2\n+0"],
    ["changed text", { stderr: "A.md:1: wrong \n" }, "+A.md:1: wrong \n"],
    ["a file that is no longer written", { "file a.txt": undefined }, "+(absent)"],
    ["one more written file", { "file b.txt": "b\n" }, "file b.txt, today"],
    ["one thing less on offer", { offers: ["b"] }, '-  "a",'],
  ])("shows %s", (_, today, shown) => {
    expect(differences(RECORDED, { ...RECORDED, ...today })).toContain(shown);
  });
});

describe("a listed change", () => {
  const recorded = { release: "r1", id: "plain/read: lint --since v1.0", answer: RECORDED };
  const apply = (more: object) =>
    applyChanges([recorded], [{ answers: "plain/*: lint*", kind: "corrected", reason: "Why", ...more } as Change]);

  test.each<[object, Answer]>([
    [{ replace: "A.md:1", with: "A.md:3" }, { stderr: "A.md:3: wrong\n" }],
    [
      { where: { code: "x" }, set: { at: { line: 3 } } },
      { stdout: json({ code: "x", at: { file: "A.md", line: 3 } }) },
    ],
    [{ in: "stdout", at: "/findings/-", insert: [{ code: "z" }] }, { stdout: json(FINDING, { code: "z" }) }],
    [{ in: "stdout", at: "/findings/0/code", becomes: "y" }, { stdout: json({ ...FINDING, code: "y" }) }],
    [{ in: "code", becomes: 1 }, { code: 1 }],
  ])("%j allows the new answer, and no longer the old", (change, today) => {
    const { expected, unused } = apply(change);
    expect(unused).toEqual([]);
    expect(differences(expected.get(recorded)!, { ...RECORDED, ...today })).toBe("");
    expect(differences(expected.get(recorded)!, RECORDED)).not.toBe("");
  });

  test.each([
    { replace: "B.md", with: "C.md" },
    { in: "stdout", at: "/nowhere", becomes: 1 },
    { in: "code", becomes: 1, release: "r2" },
    { in: "code", becomes: 1, answers: [recorded.id, "plain/read: score"] },
  ])("%j is reported as unused", (change) => {
    expect(apply(change).unused).toHaveLength(1);
  });
});

test("the recorder refuses to record a release again", () => {
  const { status, stderr } = spawnSync(process.execPath, ["tests/compatibility/record.js", "99c0cf7", "no-such-build"]);
  expect([status, String(stderr)]).toEqual([2, expect.stringContaining("never made again")]);
});

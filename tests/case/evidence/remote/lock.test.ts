import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { lockKey, parseLock, renderLock } from "../../../../src/case/evidence/remote/lock.ts";

const stored = readFileSync("fixtures/formats/lock-v1.yaml", "utf8");

test("a lock of version 1 opens, and is written back sorted", async () => {
  const lock = await parseLock(stored.replaceAll("\n", "\r\n"));
  expect(renderLock({ ...lock, references: new Map([...lock.references].reverse()) })).toBe(stored);
});

test("odd sources and modules survive", async () => {
  const record = { type: "x", source: `"\n#: \u0085\u2028${"a".repeat(2000)}`, sha: "1" };
  const lock = {
    references: new Map([[lockKey(record), record]]),
    modules: new Map([["m", { source: "m.json", sha: "2".repeat(64) }]]),
  };
  expect(await parseLock(renderLock(lock))).toEqual(lock);
});

test.each([
  [stored.replace("version: 1", "version: 2"), /version 2/],
  [`${stored}<<<<<<< HEAD\n`, /merge conflict/],
  [stored.replace(/copy: .*/, "copy: ../x"), /SHA-256/],
  [stored + stored.slice(stored.lastIndexOf("  - ")), /two records/],
])("a faulty lock is refused (%#)", (text, message) => expect(parseLock(text)).rejects.toThrow(message));

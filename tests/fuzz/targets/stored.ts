import assert from "node:assert/strict";
import fc from "fast-check";
import { parseLock, renderLock } from "../../../src/case/evidence/remote/lock.ts";
import { readArtifact } from "../../../src/core/artifact/read.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { few, FILE, fixture, oneOf, repeated, target } from "../target.ts";
import { JSON_TOKENS } from "./evidence.ts";
import { YAML_TOKENS } from "./yaml.ts";

const word = fc.string({ unit: "binary", minLength: 1, maxLength: 6 });

export const lock = target({
  name: "lock",
  grammar: few(fc.record({ source: word, type: word, sha: word })).map((references) =>
    JSON.stringify({ version: 1, references }),
  ),
  seeds: [fixture("formats/lock-v1.yaml"), fixture("formats/lock-v1-modules.yaml")],
  tokens: YAML_TOKENS,
  long: [`version: 1\nreferences: [${repeated("1,", 20_000)}]`],
  read: (text) => parseLock(text, FILE),
  async check(value) {
    assert.deepEqual(await parseLock(renderLock(value), FILE), value);
  },
});

const ARTIFACTS = ["2025", "2026", "surety-v1"].map((layout) => fixture(`formats/artifact-${layout}.json`));

/** The same JSON with its nth value replaced. */
function withValue(text: string, nth: number, replacement: unknown): string {
  let count = 0;
  JSON.parse(text, (_, value: unknown) => (count++, value));
  let left = nth % count;
  return JSON.stringify(JSON.parse(text, (_, value: unknown) => (left-- === 0 ? replacement : value)));
}

export const artifact = target({
  name: "artifact",
  grammar: fc
    .tuple(oneOf(...ARTIFACTS), fc.noBias(fc.nat()), oneOf<unknown>(null, "", "a", -1, 2, [], {}, [[]], [null], true))
    .map((parts) => withValue(...parts)),
  seeds: ARTIFACTS,
  tokens: JSON_TOKENS,
  long: ARTIFACTS.map((text) => text.replace(/"metadata": ?\{/, `$&"a": ${repeated("[")}${repeated("]")},`)),
  read: (text) => readArtifact(Buffer.from(text), FILE, DEFAULT_LIMITS),
});

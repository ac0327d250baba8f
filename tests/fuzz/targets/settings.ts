import assert from "node:assert/strict";
import fc from "fast-check";
import { stringify } from "yaml";
import { parseSettings } from "../../../src/case/project/settings-schema.ts";
import { stringifyYaml } from "../../../src/core/syntax/yaml/write.ts";
import { fixture, numbered, oneOf, plain, repeated, target } from "../target.ts";
import { YAML_TOKENS } from "./yaml.ts";

const share = oneOf(0, 0.25, 0.9, 1);
const name = oneOf("A-1", "é-2", "a b", "no", "1", "constructor");
const byName = <T>(value: fc.Arbitrary<T>) => fc.dictionary(name, value, { maxKeys: 3, noNullPrototype: true });
const written = fc.record(
  {
    strict: fc.boolean(),
    combine: oneOf("mean", "min", "doubts"),
    answered: oneOf(0.5, 1),
    token_hosts: oneOf([], ["example.org"]),
    commands: byName(oneOf(["true"], ["sh", "-c", "a: b # c"])),
    rules: byName(oneOf("error", "warning", "off")),
    minimum: byName(fc.oneof(share, fc.record({ score: share, low: share }), fc.record({ low: share }))),
  },
  { requiredKeys: [] },
);
const read = (text: string) => parseSettings(Buffer.from(text), "surety.yaml");

export const settings = target({
  name: "settings",
  file: "surety.yaml",
  grammar: fc.tuple(written, oneOf("block", "flow"), oneOf("\n", "\r\n")).map(([meaning, collectionStyle, end]) => ({
    text: stringify(meaning, { version: "1.1", collectionStyle }).replaceAll("\n", end),
    meaning,
  })),
  seeds: [fixture("formats/settings-v1.yaml"), fixture("formats/settings-v1-modules.yaml")],
  tokens: [...YAML_TOKENS, "minimum:", "limits:", "version: 2\n", "0,5", ".nan", "C:\\a"],
  long: [
    `minimum:\n${numbered(5000, (at) => `  A-${at}: 0.5\n`)}`,
    numbered(5000, (at) => `key${at}: 1\n`),
    repeated("strict: true\nstrict: false\n"),
  ],
  read,
  async check(value, { meaning }) {
    if (meaning) assert.deepEqual(plain(value), plain({ ...(await read("")), ...meaning }));
    assert.deepEqual(plain(await read(stringifyYaml({ ...value }))), plain(value), "written back, they differ");
  },
});

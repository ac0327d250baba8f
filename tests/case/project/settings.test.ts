import { expect, test } from "@jest/globals";
import { DEFAULT_SETTINGS } from "../../../src/case/project/settings.ts";
import { parseSettings } from "../../../src/case/project/settings-schema.ts";
import { faultsOf } from "../../support/faults.ts";

const parse = (text: string) => parseSettings(Buffer.from(text), "surety.yaml");

test.each(["", "# nothing yet\n", "limits:\ntoken_hosts:\n"])("%j gives the defaults", async (text) => {
  expect(await parse(text)).toEqual(DEFAULT_SETTINGS);
});

test("one limit leaves the others at their defaults", async () => {
  const { limits } = await parse("\ufeffversion: 1\r\nlimits: {items: 1_000}\r\n");
  expect(limits).toEqual({ ...DEFAULT_SETTINGS.limits, items: 1000 });
});

test.each([
  ["token_host: [a]", 'token_host is not a known key; did you mean "token_hosts"?', 1],
  ["limits:\n  itmes: 1", 'limits.itmes is not a known key; did you mean "items"?', 2],
  ["constructor: 1", "constructor is not a known key; use one of: version,", 1],
  ["token_hosts: a.example", 'token_hosts must be a list, but is "a.example"', 1],
  ["allowed_folders:\n- a\n- ''", "allowed_folders[1] must not be empty", 3],
  ["python: 3.10", "python must be text, but is 3.1; put it in quotes", 1],
  ["limits: {items: 1.5}", "limits.items must be a whole number", 1],
  ["limits: {remote_seconds: 0}", "limits.remote_seconds must be above 0", 1],
  ["limits: {yaml_depth: 501}", "limits.yaml_depth must be at most 500", 1],
  ["limits: []", "limits must be a map", 1],
  ["- a", "the document must be a map", 1],
  ["new_key: 1\nversion: 2", "upgrade Surety", 2],
  ["python: a\npython: b: c", "this is not valid YAML", 2],
])("%j is refused", async (text, words, line) => {
  const faults = await faultsOf(() => parse(text));
  expect(faults.map(({ message, nextStep }) => `${message}; ${nextStep}`)).toEqual([expect.stringContaining(words)]);
  expect(faults[0]!.at).toMatchObject({ file: "surety.yaml", line });
});

test("all faults are reported at once, in file order", async () => {
  const faults = await faultsOf(() => parse("python: []\nfirst: 1\nsecond: 2\n"));
  expect(faults.map(({ at }) => at?.line)).toEqual([1, 2, 3]);
});

// Readers with a known fault each, to show that the fuzzer finds it.
import assert from "node:assert/strict";
import { fail } from "../../src/core/model/diagnostic.ts";
import { oneOf, several, target, type Target } from "./target.ts";

const language = { grammar: several(oneOf("a", "b")), seeds: ["ab"], tokens: ["("], long: [] };
const depthOf = (text: string, at: number): number => (at < text.length ? depthOf(text, at + 1) + 1 : 0);

export const TARGETS: readonly Target[] = [
  target({ ...language, name: "crash", read: (text) => text.includes("(") && JSON.parse("(") }),
  target({ ...language, name: "no-place", read: () => fail("syntax", "wrong", "mend it") }),
  target({ ...language, name: "overflow", read: (text) => depthOf(text, 0) }),
  target({ ...language, name: "hang", long: [`${"x".repeat(60)}!`], read: (text) => /^(x+)+$/.test(text) }),
  target({
    ...language,
    name: "misread",
    read: (text) => text.replace("(", ""),
    check: (value, { text }) => assert.equal(value, text),
  }),
];

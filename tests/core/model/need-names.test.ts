import { expect, test } from "@jest/globals";
import { needNames } from "../../../src/core/model/needs.ts";

const node = (name: string, attributes = {}) => ({ name, attributes, line: 1 });
const passedOn = node("LIB.USE-1", { passed_on: "x" });
const names = (...args: Parameters<typeof needNames>) => [...needNames(...args).values()].map(({ name }) => name);

test("only a passed-on need whose short name is free is shortened", () => {
  expect(names("P", [passedOn], [])).toEqual(["P.USE-1"]);
  expect(names("P", [node("LIB.USE-1")], [])).toEqual(["P.LIB.USE-1"]);
  expect(names("P", [passedOn, node("use-1")], [])).toEqual(["P.LIB.USE-1", "P.use-1"]);
});

test("a later need does not take over the name of an earlier one", () => {
  const present = [node("P.USE-1", { passed_on: "x", upstream: "LIB.USE-1" })];
  expect(names("P", [node("USE-1"), passedOn], present)).toEqual(["P.P.USE-1", "P.USE-1"]);
});

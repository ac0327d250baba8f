import { expect, test } from "@jest/globals";
import {
  putArgument,
  removeArgument,
  statementsOf,
  withStatements,
} from "../../../src/notations/argumentation/edit.ts";
import { unreadParts } from "../../../src/notations/argumentation/formats/unread.ts";
import type { Framework } from "../../../src/notations/argumentation/framework.ts";

const framework: Framework = {
  arguments: [{ id: "a" }, { id: "the pump", weight: 0.5, note: "Why" }, { id: "c" }],
  attacks: [{ from: 2, to: 1 }],
  supports: [{ from: 0, to: 2 }],
  decisions: [{ question: "Safe?", criterion: "a", quantifier: "all", semantics: "stable" }],
};

test("a decision follows its argument's name, and goes with it", () => {
  expect(putArgument(framework, { id: "A" }, 0).decisions?.[0]?.criterion).toBe("A");
  const rest = removeArgument(framework, 0);
  expect([statementsOf(rest), rest.decisions]).toEqual(["arg(the_pump,0.5).\narg(c).\natt(c,the_pump).\n", []]);
  expect(withStatements(framework, "arg(c).", "text").decisions).toEqual([]);
});

test("the text sets the weights, and keeps what it cannot say", () => {
  expect(withStatements(framework, "arg(new). arg(the_pump).", "text").arguments).toEqual([
    { id: "new" },
    { id: "the pump", note: "Why" },
  ]);
});

test.each([
  [{ id: "" }, "is not a name"],
  [{ id: "x y" }, "is not a name"],
  [{ id: "x".repeat(51) }, "is not a name"],
  [{ id: "x", weight: NaN }, "not a weight"],
  [{ id: "x", weight: -0.1 }, "not a weight"],
  [{ id: "x", note: "n".repeat(501) }, "501 characters"],
])("a wrong argument is refused (%#)", (argument, message) => {
  expect(() => putArgument(framework, argument)).toThrow(message);
});

test("comments and unknown keys are told from text that looks like them", () => {
  const kept = 'arguments:\n  a:\n    summary: "see #3"\n';
  expect(unreadParts(kept, kept, "yaml")).toEqual([]);
  expect(unreadParts(`# head\n${kept}    owner: me # who\n`, kept, "yaml")).toEqual(["2 comments", 'the key "owner"']);
  expect(unreadParts("a\n#\n# why\n", "a\n#\n", "tgf")).toEqual(["1 comment"]);
  expect(unreadParts('{"description":"","x":1}', '{\n  "description": ""\n}', "json")).toEqual(['the key "x"']);
});

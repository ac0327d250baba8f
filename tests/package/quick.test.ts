import { expect, test } from "@jest/globals";
import { quickTests } from "../support/quick.js";

test("the quick run lists only files that exist, and finds the tests that do not run the command", () => {
  const chosen = quickTests();
  expect(chosen).toEqual(expect.arrayContaining(["core/model/hash", "package/quick", "example"]));
  // One runs the command itself, and the other through a helper.
  expect(chosen).not.toContain("fronts/cli/score");
  expect(chosen).not.toContain("fronts/server/designer/corpus");
});

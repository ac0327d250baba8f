import { expect, test } from "@jest/globals";
import { reviewedCase } from "../../support/cases.ts";

const PLUGIN = `
def logged(function):
    def wrapper(*args):
        return function(*args)
    return wrapper

def bare(c):
    return 0.5, []

@logged
def decorated(configuration):
    return 0.25, []

def helper(path):
    open("reached", "w").close()
    return path
`;

test("a validator is found whatever its signature, and a helper is not", async () => {
  const items = Object.fromEntries(
    ["bare", "decorated", "helper"].map((type) => [`V-${type}`, `evidence: {type: ${type}}`]),
  );
  const repo = await reviewedCase(items, [], { ".dotstop_extensions/validators.py": PLUGIN });
  expect(await repo.scores()).toEqual({ "V-bare": 0.5, "V-decorated": 0.25, "V-helper": 0 });
  expect(repo.exists("reached")).toBe(false);
});

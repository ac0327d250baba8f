import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { safeParse } from "valibot";
import { frontmatterSchema } from "../../../src/core/model/frontmatter.ts";
import { quickKeys } from "../../../src/core/model/keys.ts";

const keys = Object.keys((frontmatterSchema as unknown as { entries: object }).entries);
const values = [
  ...[true, false, null, 0, 0.5, 1, 1.1, -0.1, NaN, Infinity, "", "0.3", "1.10", "min", "text"],
  ...[{}, { a: 0.5, b: 1 }, { a: 2 }, { a: "0.5" }, { type: "x", path: 1 }, { type: "" }, { group: "g", order: 1 }],
  ...[[], ["A-1"], [0.1, 0.9], [{ type: "file", path: "p" }], [{ type: "file", why: 1 }], [{ path: "p" }], [null]],
];

function agrees(data: Record<string, unknown>) {
  const quick = quickKeys(data);
  if (quick) expect(safeParse(frontmatterSchema, data)).toEqual(expect.objectContaining({ success: true }));
  if (quick) expect(quick).toEqual(safeParse(frontmatterSchema, data).output);
  return quick !== undefined;
}

test("for every key of the schema, the quick check declines or agrees", () => {
  const accepted = keys.flatMap((key) => values.filter((value) => agrees({ [key]: value })));
  expect(accepted.length).toBeGreaterThan(15);
});

test("and so it does for keys together", () => {
  const data = fc.dictionary(fc.constantFrom(...keys, "other"), fc.constantFrom<unknown>(...values), { maxKeys: 3 });
  fc.assert(
    fc.property(data, (map) => void agrees(map)),
    { seed: 1, numRuns: 3000 },
  );
});

import { expect, test } from "@jest/globals";
import { problem, warning } from "../../../src/core/model/diagnostic.ts";
import { FINDINGS_FORMATS } from "../../../src/operations/lint/formats/table.ts";

const RUN = { command: "surety check", version: "1.0.0", prefix: "", mainFile: ".dotstop.dot", rules: {} };
const many = (warnings: number, errors: number) => [
  ...Array.from({ length: warnings }, (_, index) => warning("w", `w${index}`, "look")),
  ...Array.from({ length: errors }, (_, index) => problem("e", `e${index}`, "mend it")),
];

test("a notice counts the annotations that GitHub drops", () => {
  expect(FINDINGS_FORMATS.github(many(10, 10), RUN)).not.toContain("::notice");
  expect(FINDINGS_FORMATS.github(many(11, 13), RUN)).toMatch(/^::notice::.* 3 more errors and 1 more warning\.$/m);
});

test("SARIF stops at 25,000 results, keeps the errors, and says what it left out", () => {
  type Sarif = { runs: [{ results: { ruleId: string; message: { text: string } }[] }] };
  const { results } = (JSON.parse(FINDINGS_FORMATS.sarif(many(25_000, 1), RUN)) as Sarif).runs[0];
  expect(results).toHaveLength(25_000);
  expect(results[0]!.ruleId).toBe("e");
  expect(results.at(-1)!.message.text).toMatch(/^2 more findings are left out/);
});

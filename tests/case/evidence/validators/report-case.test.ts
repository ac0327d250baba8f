import { expect, test } from "@jest/globals";
import { reviewedCase } from "../../../support/cases.ts";

const junit = (path: string) => `evidence: {type: junit, configuration: {path: ${path}}}`;
const report = (inside: string) => `<testsuite><testcase name="t">${inside}</testcase></testsuite>`;

test("a glob does not pass over a report for its case", async () => {
  const items = {
    "A-GLOB": junit('"out/*.xml"'),
    "A-LISTED": junit('["more/*.xml", "more/*.XML"]'),
    "A-MEANT": junit('"out/[P]*.xml"'),
    "A-PLAIN": junit("out/PASS.xml"),
  };
  const passing = report("");
  const files = {
    "out/PASS.xml": passing,
    "out/FAIL.XML": report("<failure/>"),
    "more/a.xml": passing,
    "more/B.XML": passing,
  };
  const { stdout, stderr } = await (await reviewedCase(items, [], files)).ok("score");
  expect(stdout.match(/(?<== )\d/g)).toEqual(["0", "1", "1", "1"]);
  expect(stderr).toContain("out/FAIL.XML is not read, since only its case differs from out/*.xml");
});

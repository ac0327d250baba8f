import { countErrors, withNextStep, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { placeInRepository, type FindingsFormat, type FindingsRun } from "./format.ts";

/** An error is a failed test, a warning a skipped one, and a rule that found nothing a passed one. */
export const junit: FindingsFormat = (findings, run) => {
  const found = new Set(findings.map(({ code }) => code));
  const passed = Object.entries(run.rules).filter(([code]) => !found.has(code));
  const seen = new Map<string, number>();
  const cases = [
    ...findings.map((finding) => {
      // GitLab shows only the first of several tests with one name.
      const count = (seen.get(finding.message) ?? 0) + 1;
      seen.set(finding.message, count);
      return testCase(finding, count === 1 ? finding.message : `${finding.message} (${count})`, run);
    }),
    ...passed.map(([code]) => `<testcase classname="${xml(code)}" name="no findings"/>`),
  ];
  const failures = countErrors(findings);
  const totals = `name="${xml(run.command)}" tests="${cases.length}" failures="${failures}" errors="0"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals} skipped="${findings.length - failures}">`,
    ...cases.map((line) => `    ${line}`),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
};

function testCase(finding: Diagnostic, name: string, run: FindingsRun): string {
  const { path, line } = placeInRepository(finding, run);
  const tag = finding.severity === "error" ? "failure" : "skipped";
  const outcome = `<${tag} message="${xml(finding.message)}">${xml(`${path}:${line}: ${withNextStep(finding)}`)}</${tag}>`;
  return `<testcase classname="${xml(finding.code)}" name="${xml(name)}" file="${xml(path)}">${outcome}</testcase>`;
}

/** XML has no way to write most control characters, even escaped. */
function xml(text: string): string {
  return text
    .replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

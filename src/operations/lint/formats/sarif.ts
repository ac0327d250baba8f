import {
  countErrors,
  errorsFirst,
  problem,
  warning,
  withNextStep,
  type Diagnostic,
} from "../../../core/model/diagnostic.ts";
import { counted } from "../../../core/model/wording.ts";
import { jsonText } from "../../../core/syntax/json.ts";
import { fingerprinter, placeInRepository, type FindingsFormat } from "./format.ts";

/** GitHub refuses a whole run that has more. */
const MOST_RESULTS = 25_000;

/** Errors first, and a last result that counts the others, since a host shows nothing but results. */
function capped(findings: readonly Diagnostic[], command: string): readonly Diagnostic[] {
  if (findings.length <= MOST_RESULTS) return findings;
  const sorted = errorsFirst(findings);
  const rest = sorted.splice(MOST_RESULTS - 1);
  const message = `${counted(rest.length, "more finding")} are left out, since GitHub takes ${MOST_RESULTS} results`;
  const note = countErrors(rest) > 0 ? problem : warning;
  return [...sorted, note("findings-left-out", message, `to see them all, run: ${command}`)];
}

/** SARIF 2.1.0. */
export const sarif: FindingsFormat = (all, run) => {
  const findings = capped(all, run.command);
  const ids = [...new Set([...Object.keys(run.rules), ...findings.map(({ code }) => code)])];
  const rules = ids.map((id) => ({ id, shortDescription: { text: run.rules[id] ?? id } }));
  const fingerprint = fingerprinter(run);
  const results = findings.map((finding) => {
    const { path, line } = placeInRepository(finding, run);
    const uri = path.split("/").map(encodeURIComponent).join("/");
    const { start = { line, column: finding.at?.column }, end } = finding.at?.range ?? {};
    const region = { startLine: start.line, startColumn: start.column, endLine: end?.line, endColumn: end?.column };
    return {
      ruleId: finding.code,
      ruleIndex: ids.indexOf(finding.code),
      level: finding.severity,
      // Square brackets would make a link, and braces a placeholder.
      message: { text: withNextStep(finding).replace(/[[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") },
      locations: [{ physicalLocation: { artifactLocation: { uri, uriBaseId: "%SRCROOT%" }, region } }],
      partialFingerprints: { "surety/v1": fingerprint(finding) },
    };
  });
  return jsonText({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      { tool: { driver: { name: run.command, version: run.version, rules } }, columnKind: "utf16CodeUnits", results },
    ],
  });
};

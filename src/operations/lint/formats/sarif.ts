import { withNextStep } from "../../../core/model/diagnostic.ts";
import { jsonText } from "../../../core/syntax/json.ts";
import { fingerprinter, placeInRepository, type FindingsFormat } from "./format.ts";

/** SARIF 2.1.0. */
export const sarif: FindingsFormat = (findings, run) => {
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

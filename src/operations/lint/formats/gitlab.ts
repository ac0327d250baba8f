import { withNextStep } from "../../../core/model/diagnostic.ts";
import { jsonText } from "../../../core/syntax/json.ts";
import { fingerprinter, placeInRepository, type FindingsFormat } from "./format.ts";

/** GitLab's Code Quality report. */
export const gitlab: FindingsFormat = (findings, run) => {
  const fingerprint = fingerprinter(run);
  return jsonText(
    findings.map((finding) => {
      const { path, line } = placeInRepository(finding, run);
      const range = finding.at?.range;
      return {
        description: withNextStep(finding),
        check_name: finding.code,
        fingerprint: fingerprint(finding),
        severity: finding.severity === "error" ? "major" : "minor",
        location: { path, lines: { begin: range?.start.line ?? line, end: range?.end.line } },
      };
    }),
  );
};

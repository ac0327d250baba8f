import { countErrors, formatPlace, withNextStep } from "../../../core/model/diagnostic.ts";
import { oneLine } from "../../../core/model/wording.ts";
import type { GsnFinding } from "../findings.ts";

/** A line for each finding, and then their count. A clean run has no lines. */
export function messageLines(findings: readonly GsnFinding[]): string[] {
  if (findings.length === 0) return [];
  const errors = countErrors(findings);
  const warnings = `${findings.length - errors} warnings detected.`;
  return [
    ...findings.map(messageLine),
    errors > 0 ? `Error: ${errors} errors and ${warnings}` : `Warning: ${warnings}`,
  ];
}

function messageLine(finding: GsnFinding): string {
  const { severity, module, check, at } = finding;
  const parts = [
    severity === "error" ? "Error:" : "Warning:",
    module === undefined ? "" : `(${module})`,
    check === undefined ? "" : `(${check}):`,
    at ? `${formatPlace(at)}:` : "",
    withNextStep(finding),
  ];
  return oneLine(parts.filter(Boolean).join(" "));
}

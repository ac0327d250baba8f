import type { Diagnostic, Place, Severity } from "../../core/model/diagnostic.ts";

export interface GsnFinding extends Diagnostic {
  /** gsn2x's id of the check, such as C03. */
  readonly check?: string;
  readonly module?: string;
}

/** What a finding is about. */
export interface Subject {
  readonly at?: Place;
  readonly module?: string;
  readonly item?: string;
}

const WARNINGS = new Set(["V02", "V05", "V08", "V11", "C11"]);

/** A finding of one of gsn2x's checks. */
export function checkFinding(check: string, subject: Subject, message: string, nextStep: string): GsnFinding {
  const severity: Severity = WARNINGS.has(check) ? "warning" : "error";
  return { code: `gsn-${check.toLowerCase()}`, check, severity, message, nextStep, ...subject };
}

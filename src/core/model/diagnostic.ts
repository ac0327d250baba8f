/** Both count from 1, the column in UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The end is just after the last character. */
export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** A file, relative to the project's root, and where known a line and column from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  /** The key, value, statement or graph line at fault. */
  readonly range?: Range;
}

export type Severity = "error" | "warning";

export interface Diagnostic {
  /** Stable, in kebab case: scripts and settings refer to it. */
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly nextStep: string;
  readonly at?: Place;
  /** The item concerned, if there is one. */
  readonly item?: string;
}

/** Thrown when a command cannot go on. It holds every problem found so far. */
export class SuretyError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((diagnostic) => diagnostic.message).join("\n"));
    this.name = "SuretyError";
    this.diagnostics = diagnostics;
  }
}

export function problem(code: string, message: string, nextStep: string, at?: Place): Diagnostic {
  return { code, severity: "error", message, nextStep, ...(at && { at }) };
}

export function warning(code: string, message: string, nextStep: string, at?: Place): Diagnostic {
  return { ...problem(code, message, nextStep, at), severity: "warning" };
}

export function fail(code: string, message: string, nextStep: string, at?: Place): never {
  throw new SuretyError([problem(code, message, nextStep, at)]);
}

export function failOnAny(problems: readonly Diagnostic[]): void {
  if (problems.length > 0) throw new SuretyError(problems);
}

/** The diagnostics of a caught error. Anything else is a fault of ours and is thrown on. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof SuretyError) return error.diagnostics;
  throw error;
}

/** What `action` gives, or `undefined` if it throws anything at all. */
export function ignoringFailure<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** For a promise's `catch`: drops a `SuretyError`, which something else reports, and throws any other error on. */
export function ignoreFault(error: unknown): undefined {
  if (!(error instanceof SuretyError)) throw error;
}

export function messageOf(error: unknown): string {
  return typeof error === "object" && error !== null && "message" in error ? String(error.message) : String(error);
}

/** The `code` of a system error, such as ENOENT. */
export function errorCode(error: unknown): string | undefined {
  return typeof error === "object" && error !== null && "code" in error ? String(error.code) : undefined;
}

export function formatPlace({ file, line, column }: Place): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

export function countErrors(findings: readonly Diagnostic[]): number {
  return findings.filter(({ severity }) => severity === "error").length;
}

export function withNextStep({ message, nextStep }: Diagnostic): string {
  return `${message}${message.endsWith(".") ? " Next" : "; next"}: ${nextStep}`;
}

/** Otherwise in the order given. */
export function errorsFirst(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted((a, b) => Number(a.severity !== "error") - Number(b.severity !== "error"));
}

import { messageOf, SuretyError, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { HttpError } from "../route.ts";

/** An error loses its class and fields on the way between threads, so it travels as data. */
export interface Failure {
  readonly message: string;
  readonly status?: number;
  readonly diagnostics?: readonly Diagnostic[];
}

export type Reply = { readonly output: unknown } | { readonly failure: Failure };

export function failureOf(error: unknown): Failure {
  const message = messageOf(error);
  if (error instanceof HttpError) return { message, status: error.status, diagnostics: error.diagnostics };
  return error instanceof SuretyError ? { message, diagnostics: error.diagnostics } : { message };
}

export function errorOf({ message, status, diagnostics }: Failure): Error {
  if (status !== undefined) return new HttpError(status, message, diagnostics);
  return diagnostics ? new SuretyError(diagnostics) : new Error(message);
}

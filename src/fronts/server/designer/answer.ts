import { formatPlace, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { HttpError } from "../route.ts";

export interface Answer<Result> {
  readonly results: readonly Result[];
  readonly warnings?: readonly Diagnostic[];
}

export function answerOf<Result>(results: readonly Result[], warnings: readonly Diagnostic[]): Answer<Result> {
  return warnings.length > 0 ? { results, warnings } : { results };
}

/** The Designer's clients show only `error`, so it holds each place and next step too. */
export function refusal(status: number, diagnostics: readonly Diagnostic[]): HttpError {
  const lines = diagnostics.map(
    ({ at, message, nextStep }) => `${at ? `${formatPlace(at)}: ` : ""}${message} (${nextStep})`,
  );
  return new HttpError(status, lines.join("\n"), diagnostics);
}

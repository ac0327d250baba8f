import { problem, SuretyError } from "../../core/model/diagnostic.ts";

/** A command line that makes no sense. It has its own exit code. */
export class UsageError extends SuretyError {}

export function badUsage(message: string, nextStep: string): never {
  throw new UsageError([problem("usage", message, nextStep)]);
}

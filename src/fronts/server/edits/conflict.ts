import { diagnosticsOf, problem, type Place } from "../../../core/model/diagnostic.ts";
import { HttpError } from "../route.ts";

/** Refuses a request that was made from a page which is out of date. */
export function conflict(code: string, message: string, nextStep: string, at?: Place): never {
  throw new HttpError(409, message, [problem(code, message, nextStep, at)]);
}

/** For work that fails only where the files are no longer as they were. A bug in Surety is thrown as it is. */
export async function orConflict<T>(message: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new HttpError(409, message, diagnosticsOf(error));
  }
}

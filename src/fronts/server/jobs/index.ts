import type { Call } from "../route.ts";
import type { JobInput, JobKind, JobOutput } from "./kinds.ts";
import { JobPool } from "./pool.ts";

const DEFAULT_SECONDS = 60;

const startPool = (): JobPool => new JobPool();

/** Runs a job of `kinds.ts` in a worker thread, which is ended if the caller goes away or time runs out (422). */
export async function runJob<Kind extends JobKind>(
  { site, signal }: Pick<Call<unknown>, "site" | "signal">,
  kind: Kind,
  input: JobInput<Kind>,
  seconds = DEFAULT_SECONDS,
): Promise<JobOutput<Kind>> {
  return (await site.shared(startPool).run({ kind, input }, signal, seconds)) as JobOutput<Kind>;
}

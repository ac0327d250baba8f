import { diagnosticsOf } from "../../core/model/diagnostic.ts";
import { sha256 } from "../../core/model/hash.ts";
import { parseDuration } from "../../core/syntax/duration.ts";
import { matchFilesInAnyCase } from "../evidence/glob.ts";
import { sourceKind } from "../evidence/modules/pinned.ts";
import { LOCK_FILE } from "../evidence/remote/lock.ts";
import type { EvidenceContext } from "../evidence/types.ts";
import { isProjectCode } from "../evidence/validators/find.ts";
import { settingOf, type Job, type Outcome } from "../evidence/validators/run.ts";
import { REPORT_READERS } from "../evidence/validators/table.ts";
import { PLUGIN_FOLDER } from "../plugins/files.ts";
import { SETTINGS_FILE } from "../project/settings.ts";
import type { Disk } from "./disk.ts";

/** A job, with the state of the files that it is known to read. */
export interface Task extends Job {
  /** An outcome holds only for as long as this is the same. */
  readonly key: string;
  /** It runs the project's code, which may read and write anything. */
  readonly runsCode: boolean;
}

export function folderModules({ settings, source }: EvidenceContext): string[] {
  const requests = Object.values(settings.modules ?? {});
  return requests.filter((request) => sourceKind(request, source) === "folder").map((request) => request.source);
}

export async function taskOf(job: Job, context: EvidenceContext, disk: Disk): Promise<Task> {
  const { type, item } = job;
  const { source, runtime } = context;
  const stateOf = (pattern: string): Promise<string> =>
    context.once(`state of ${pattern}`, async () => {
      const paths = await matchFilesInAnyCase(pattern, context);
      return sha256(JSON.stringify(paths.map((path) => [path, disk.use(path), digestOf(path)])));
    });
  const digestOf = (path: string): unknown => {
    try {
      return source.digest(path).sha;
    } catch (error) {
      return diagnosticsOf(error);
    }
  };
  const isBounded = context.once(`bounded ${type}`, () => {
    if (isProjectCode(type, source)) return false;
    return REPORT_READERS.includes(type) || (type === "upstream" && folderModules(context).length === 0);
  });
  const patterns: unknown[] = [SETTINGS_FILE, `${PLUGIN_FOLDER}/validators.*`];
  if (isBounded) patterns.push(settingOf(job, "path"));
  if (type === "upstream") patterns.push(LOCK_FILE, ".surety/**", ...item.references.map(({ path }) => path));
  const states = await Promise.all(patterns.flat().flatMap((one) => (typeof one === "string" ? stateOf(one) : [])));
  // With no code to run, it is safe to go again after any change.
  const rest = !isBounded && !runtime.plugins && type === "upstream" ? disk.epoch : 0;
  return { ...job, key: [job.id, rest, ...states].join(" "), runsCode: !isBounded && runtime.plugins };
}

/** When `max_age` will turn the outcome into a refusal. */
export function expiryOf(job: Job, { measuredAt }: Outcome): number {
  const limit = settingOf(job, "max_age");
  const age = typeof limit === "string" ? parseDuration(limit) : undefined;
  return age === undefined || measuredAt === undefined ? Infinity : Date.parse(measuredAt) + age;
}

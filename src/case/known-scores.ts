import type { Item, Reference } from "../core/model/item.ts";
import { computeScores, type Scores } from "../core/score/score.ts";
import type { Source } from "../system/files/source.ts";
import type { Case } from "./case.ts";
import type { EvidenceContext } from "./evidence/types.ts";
import { mayBePlugin } from "./evidence/validators/find.ts";
import { collect, multiplied, planJobs, resultOf, runJobs, settingOf, type Job } from "./evidence/validators/run.ts";
import { REPORT_READERS } from "./evidence/validators/table.ts";
import type { ValidatorChoice } from "./quick.ts";
import { measuredItems, scoreInput, type ScoreRange } from "./scores.ts";

export interface KnownScores extends ScoreRange {
  /** The leaves that have a validator which was not run. It counts as 0 in `worst`, and as 1 in `best`. */
  readonly unknown: readonly Item[];
}

/**
 * The scores as far as the chosen validators tell them. It fails on nothing, so that any revision can be shown.
 * A report that `revision` ignores is not read.
 */
export function knownScores(
  open: Case,
  choice: ValidatorChoice,
  revision: Source = open.project.source,
): Promise<KnownScores> {
  return open.once(`known scores ${choice} ${revision.commit ?? ""}`, async () => {
    const { context } = open;
    const plan = await planJobs(measuredItems(open), context);
    const chosen: Job[] = [];
    for (const job of plan.jobs)
      if (choice === "all" || (choice === "quick" && (await readsOnlyThisVersion(job, context, revision))))
        chosen.push(job);
    const outcomes = await runJobs(chosen, context);
    const known = await collect(plan, outcomes, context);
    const unknown = [...plan.jobsOf.keys()].filter(({ name }) => !known.has(name));
    const given = (score: number): Scores => {
      const validated = new Map(known);
      for (const item of unknown) {
        const jobs = plan.jobsOf.get(item) ?? [];
        const results = jobs.map(({ id, type }) => resultOf(type, outcomes.get(id) ?? { score, faults: [] }));
        validated.set(item.name, multiplied(results));
      }
      return computeScores({ ...scoreInput(open, validated), lenient: true });
    };
    const worst = given(0);
    return { worst, best: unknown.length === 0 ? worst : given(1), unknown };
  });
}

/** Whether the validator runs none of the project's code, and this version holds all that it reads. */
async function readsOnlyThisVersion(job: Job, context: EvidenceContext, revision: Source): Promise<boolean> {
  const { type, item } = job;
  const { source, settings } = context;
  if (context.once(`may be a plugin: ${type}`, () => mayBePlugin(type, source))) return false;
  const isTracked = async (pattern: unknown): Promise<boolean> => {
    if (typeof pattern !== "string") return false;
    const { matchFilesInAnyCase } = await import("./evidence/glob.ts");
    const files = await matchFilesInAnyCase(pattern, context).catch(() => []);
    // A revision borrows ignored files from the work tree, and today's report says nothing of the past.
    return files.length > 0 && !files.some((file) => revision.isIgnored?.(file));
  };
  const allTracked = async (patterns: unknown[]): Promise<boolean> =>
    (await Promise.all(patterns.map(isTracked))).every(Boolean);
  if (REPORT_READERS.includes(type))
    return settingOf(job, "max_age") === undefined && allTracked([settingOf(job, "path")].flat());
  if (type !== "upstream") return false;

  const { sourceKind } = await import("./evidence/modules/pinned.ts");
  const cited = [{ type: "", name: settingOf(job, "name"), path: settingOf(job, "path") }, ...item.references].filter(
    (reference) => ["", "module", "artifact"].includes(reference.type),
  );
  // A folder module is scored by its own validators, which may be of any kind.
  const isFolder = ({ name }: Reference): boolean => {
    const request = settings.modules?.[String(name)];
    return request !== undefined && sourceKind(request, source) === "folder";
  };
  return !cited.some(isFolder) && allTracked(cited.flatMap(({ path }) => path ?? []));
}

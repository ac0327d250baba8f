import { assess, type Assessment } from "../../case/assess.ts";
import { isMissing } from "../../case/at-revision.ts";
import { readCase, type OpenCase } from "../../case/case.ts";
import { javascriptFiles, pythonFile } from "../../case/plugins/files.ts";
import { readSettings } from "../../case/project/read-settings.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import { readsCommittedReports, type ValidatorChoice } from "../../case/quick.ts";
import { measuredItems } from "../../case/score-case.ts";
import { scoreInput } from "../../case/score-input.ts";
import { scoreRange, type ScoreRange } from "../../case/score-range.ts";
import { diagnosticsOf, failOnAny, formatPlace } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../core/model/graph.ts";
import { checkScoring } from "../../core/score/check.ts";
import { computeScores } from "../../core/score/score.ts";
import type { Source } from "../../system/files/source.ts";
import type { HistoryPoint, HistoryScore } from "./types.ts";

export interface CommitScores extends Pick<HistoryPoint, "gap" | "not_validated" | "unresolved"> {
  readonly topClaims: readonly string[];
  readonly scores: ReadonlyMap<string, HistoryScore>;
}

export interface CommitOptions {
  readonly validators: ValidatorChoice;
  /** Whether the commit's plugins may run, given the interpreter that its settings name. */
  readonly trusts: (python: string | undefined) => boolean;
}

/** No plugin can take these over. */
const RESERVED_TYPES = ["file", "gitlab"];

/** Remote content comes from the commit's lock alone. What is wrong with the commit makes a gap. */
export async function scoreCommit(workspace: Workspace, source: Source, options: CommitOptions): Promise<CommitScores> {
  const graphPath = GRAPH_FILES[workspace.graph];
  if (isMissing(source, graphPath)) return gap("no-case", `there is no ${graphPath}`);
  const { runtime } = workspace;
  const debug = (message: string): void => runtime.log.debug(`${source.commit?.slice(0, 7) ?? ""}: ${message}`);
  const log = {
    report: ({ message }: { message: string }) => debug(message),
    info: debug,
    debug,
    progress: () => undefined,
  };
  try {
    const plugins = runtime.plugins && options.trusts((await readSettings(source)).python);
    const work = async (open: OpenCase): Promise<CommitScores> => {
      const assessment = await assess(open);
      for (const problem of assessment.problems) log.report(problem);
      if (runtime.plugins && !plugins && mayNeedPlugins(source, assessment))
        return gap("old-plugins", "its plugins are not today's; --old-plugins runs them");
      return scored(open, assessment, options.validators);
    };
    return await readCase({ ...workspace, runtime: { ...runtime, plugins, offline: true, log } }, work, { source });
  } catch (error) {
    const [first = "", ...others] = diagnosticsOf(error).map(
      ({ at, message }) => `${at ? `${formatPlace(at)}: ` : ""}${message}`,
    );
    return gap("broken", others.length > 0 ? `${first} (and ${others.length} more)` : first);
  }
}

function gap(kind: NonNullable<HistoryPoint["gap"]>["kind"], reason: string): CommitScores {
  return { gap: { kind, reason }, not_validated: 0, unresolved: 0, topClaims: [], scores: new Map() };
}

function mayNeedPlugins(source: Source, { items, problems }: Assessment): boolean {
  if (problems.some(({ code }) => code === "plugins-off")) return true;
  if (!source.exists(pythonFile("references")) && javascriptFiles(source, "references").length === 0) return false;
  return [...items.values()].some(({ references }) => references.some(({ type }) => !RESERVED_TYPES.includes(type)));
}

async function scored(open: OpenCase, assessment: Assessment, choice: ValidatorChoice): Promise<CommitScores> {
  const { graph } = open.project;
  const measured = measuredItems(graph, assessment);
  const validate = choice === "quick" ? await readsCommittedReports(open, assessment) : choice === "all";
  const skipped = validate ? [] : measured;
  failOnAny(checkScoring(scoreInput(open.project, assessment, new Map())));
  const { worst, best } =
    validate && measured.length > 0 ? await validatedRange(open, assessment) : scoreRange(open.project, assessment);
  const scores = new Map<string, HistoryScore>();
  for (const [id, { score }] of worst) {
    const at_most = best.get(id)?.score ?? score;
    scores.set(id, { id, score, provisional: at_most !== score, at_most });
  }
  const topClaims = [...scores.keys()].filter(
    (id) => graph.linksTo(id).length === 0 && !assessment.items.get(id)?.defeats?.length,
  );
  return { gap: null, not_validated: skipped.length, unresolved: assessment.problems.length, topClaims, scores };
}

async function validatedRange({ project, context }: OpenCase, assessment: Assessment): Promise<ScoreRange> {
  const { runValidators } = await import("../../case/evidence/validators/run.ts");
  const validated = await runValidators(measuredItems(project.graph, assessment), context);
  const scores = computeScores(scoreInput(project, assessment, validated));
  return { worst: scores, best: scores };
}

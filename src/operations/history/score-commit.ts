import type { Case } from "../../case/case.ts";
import { readCase } from "../../case/open.ts";
import { javascriptFiles, pythonFile } from "../../case/plugins/files.ts";
import { readSettings } from "../../case/project/settings.ts";
import { quietLog, type Workspace } from "../../case/project/workspace.ts";
import { readsCommittedReports, type ValidatorChoice } from "../../case/quick.ts";
import { measuredItems, scoreInput, scoringFaults, validateItems, validatorRange } from "../../case/scores.ts";
import { diagnosticsOf, failOnAny, formatPlace } from "../../core/model/diagnostic.ts";
import { computeScores } from "../../core/score/score.ts";
import type { Source } from "../../system/files/source.ts";
import type { HistoryPoint, HistoryScore } from "./schema.ts";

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

/** Remote content comes from the commit's lock alone. A commit that cannot be scored gives a gap, not an error. */
export async function scoreCommit(workspace: Workspace, source: Source, options: CommitOptions): Promise<CommitScores> {
  const { runtime } = workspace;
  const debug = (message: string): void => runtime.log.debug(`${source.commit?.slice(0, 7) ?? ""}: ${message}`);
  const logged = { ...workspace, runtime: { ...runtime, log: { ...quietLog(runtime.log), debug } } };
  const settings = await readSettings(source).catch((error: unknown) => void diagnosticsOf(error));
  const plugins = options.trusts(settings?.python);
  const work = async (open: Case): Promise<CommitScores> => {
    if (!open.exists) return gap("no-case", `there is no ${open.project.graphPath}`);
    await (await open.require()).read();
    for (const { message } of open.problems) debug(message);
    if (runtime.plugins && !plugins && mayNeedPlugins(source, open))
      return gap("old-plugins", "its plugins are not today's; --old-plugins runs them");
    return scored(open, options.validators);
  };
  try {
    return await readCase(logged, work, { at: source, network: "never", plugins, quiet: true, tolerate: "any" });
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

function mayNeedPlugins(source: Source, { items, problems }: Case): boolean {
  if (problems.some(({ code }) => code === "plugins-off")) return true;
  if (!source.exists(pythonFile("references")) && javascriptFiles(source, "references").length === 0) return false;
  return [...items.values()].some(({ references }) => references.some(({ type }) => !RESERVED_TYPES.includes(type)));
}

async function scored(open: Case, choice: ValidatorChoice): Promise<CommitScores> {
  const measured = measuredItems(open);
  const validate = choice === "quick" ? await readsCommittedReports(open) : choice === "all";
  const skipped = validate ? [] : measured;
  failOnAny(scoringFaults(open));
  const validated = validate && measured.length > 0 ? await validateItems(measured, open.context) : undefined;
  const known = validated && computeScores(scoreInput(open, validated));
  const { worst, best } = known ? { worst: known, best: known } : validatorRange(open);
  const scores = new Map<string, HistoryScore>();
  for (const [id, { score }] of worst) {
    const at_most = best.get(id)?.score ?? score;
    scores.set(id, { id, score, provisional: at_most !== score, at_most });
  }
  const { topClaims, problems } = open;
  return { gap: null, not_validated: skipped.length, unresolved: problems.length, topClaims, scores };
}

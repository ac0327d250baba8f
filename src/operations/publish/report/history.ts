import type { Case } from "../../../case/case.ts";
import { diagnosticsOf } from "../../../core/model/diagnostic.ts";
import type { CaseReport, History } from "../../../core/protocol/report.ts";
import { commitInfo } from "../../../system/git/commit-info.ts";
import { DEFAULT_LIMIT } from "../../history/commits.ts";
import { scoreHistory } from "../../history/score-history.ts";

/** The limit on items × commits. It is not a time limit, so that the same input always gives the same report. */
const MOST_WORK = 10_000;

export async function commitOf(root: string): Promise<CaseReport["commit"]> {
  const { sha, time, tag } = await commitInfo(root);
  if (sha === null) return undefined;
  const date = time === null ? undefined : new Date(time * 1000).toISOString().replace(".000", "");
  // With no tag, Git describes a commit by its hash.
  return { sha, date, ...(tag && !sha.startsWith(tag) && { tag }) };
}

/** The scores of `names` over recent commits: fewer of them in a large case, unless `inFull`. */
export async function historyOf(open: Case, names: string[], inFull: boolean): Promise<History | undefined> {
  const { workspace, runtime } = open;
  const { graph } = open.project;
  const limit = inFull ? DEFAULT_LIMIT : Math.min(DEFAULT_LIMIT, Math.floor(MOST_WORK / graph.nodes.length));
  if (limit < 2 || names.length === 0) return undefined;
  try {
    const found = await scoreHistory(workspace, { items: names, limit, lenient: true, dataStore: inFull });
    for (const problem of found.problems) runtime.log.report({ ...problem, severity: "warning" });
    const points = found.points.filter(({ scores }) => scores.length > 0);
    if (points.length === 0) return undefined;
    const byName = points.map(({ scores }) => new Map(scores.map(({ id, score }) => [id, score])));
    return {
      points: points.map(({ commit, date, subject }) => ({ commit, date, subject })),
      series: names.map((name) => ({ name, scores: byName.map((scores) => scores.get(name) ?? null) })),
      provisional: points.some(({ scores }) => scores.some(({ provisional }) => provisional)),
    };
  } catch (error) {
    for (const problem of diagnosticsOf(error))
      runtime.log.report({ ...problem, severity: "warning", message: `the report has no history: ${problem.message}` });
    return undefined;
  }
}

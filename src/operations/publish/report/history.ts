import { relative } from "node:path";
import type { Case } from "../../../case/case.ts";
import { globMatcher } from "../../../case/evidence/glob.ts";
import { LOCK_FILE } from "../../../case/evidence/remote/lock.ts";
import { isPluginCode } from "../../../case/plugins/files.ts";
import type { Project } from "../../../case/project/project.ts";
import { SETTINGS_FILE } from "../../../case/project/settings.ts";
import type { ValidatorChoice } from "../../../case/quick.ts";
import { diagnosticsOf } from "../../../core/model/diagnostic.ts";
import type { Item } from "../../../core/model/item.ts";
import type { CaseReport, Claim, History } from "../../../core/protocol/report.ts";
import { TOLERANCE } from "../../../core/score/types.ts";
import { isRecord } from "../../../core/syntax/yaml/values.ts";
import { gitTop, projectPath } from "../../../system/files/paths.ts";
import type { Source } from "../../../system/files/source.ts";
import { commitInfo } from "../../../system/git/commit-info.ts";
import { fieldsOf, tryGit } from "../../../system/git/git.ts";
import { DEFAULT_LIMIT } from "../../history/commits.ts";
import { scoreHistory } from "../../history/score-history.ts";

/** The limit on items × commits. It is not a time limit, so that the same input always gives the same report. */
const MOST_WORK = 10_000;

export async function commitOf(source: Source): Promise<CaseReport["commit"]> {
  const { sha, time, tag } = await commitInfo(source);
  if (sha === null) return undefined;
  const date = time === null ? undefined : new Date(time * 1000).toISOString().replace(".000", "");
  // With no tag, Git describes a commit by its hash.
  return { sha, date, ...(tag && !sha.startsWith(tag) && { tag }) };
}

/** The scores of `names` over recent commits: fewer of them in a large case, unless `inFull`. */
export async function historyOf(
  open: Case,
  names: string[],
  inFull: boolean,
  validators?: ValidatorChoice,
): Promise<History | undefined> {
  const { workspace, runtime } = open;
  const { graph, source } = open.project;
  const limit = inFull ? DEFAULT_LIMIT : Math.min(DEFAULT_LIMIT, Math.floor(MOST_WORK / graph.nodes.length));
  if (limit < 2 || names.length === 0) return undefined;
  try {
    const found = await scoreHistory(workspace, {
      items: names,
      until: source.commit,
      limit,
      validators,
      lenient: true,
      dataStore: inFull,
    });
    for (const problem of found.problems) runtime.log.report({ ...problem, severity: "warning" });
    const points = found.points.filter(({ scores }) => scores.length > 0);
    if (points.length === 0) return undefined;
    const byName = points.map(({ scores }) => new Map(scores.map((score) => [score.id, score])));
    return {
      points: points.map(({ commit, date, subject, may_borrow, borrowed = may_borrow ? [] : undefined }) => ({
        commit,
        date,
        subject,
        ...(borrowed && { borrowed }),
      })),
      series: names.map((name) =>
        seriesOf(
          name,
          byName.map((scores) => {
            const found = scores.get(name);
            return found && [found.score, found.at_most];
          }),
        ),
      ),
      provisional: points.some(({ scores }) => scores.some(({ provisional }) => provisional)),
    };
  } catch (error) {
    for (const problem of diagnosticsOf(error))
      runtime.log.report({ ...problem, severity: "warning", message: `the report has no history: ${problem.message}` });
    return undefined;
  }
}

/** Both ends are equal where the score is known. */
type Span = readonly [low: number, high: number] | undefined;

function seriesOf(name: string, spans: readonly Span[]): History["series"][number] {
  const upTo = spans.map((span) => (span && span[1] > span[0] ? span[1] : null));
  return { name, scores: spans.map((span) => span?.[0] ?? null), ...(upTo.some((end) => end !== null) && { upTo }) };
}

/**
 * Makes the claims' own scores the last point. They take the last commit's place if they are its scores, or if the case
 * is known to be as `committed` and they lie in its ranges. Otherwise they follow it.
 */
export function endingWith(history: History, claims: readonly Claim[], committed?: string): History {
  const last = history.points.at(-1);
  if (!last) return history;
  const byName = new Map(claims.map((claim) => [claim.name, claim]));
  const rows = history.series.map(({ name, scores, upTo }) => {
    const claim = byName.get(name);
    const own: Span = claim && (claim.range ?? [claim.score, claim.upTo ?? claim.score]);
    return { name, own, past: scores.map((low, at): Span => (low === null ? undefined : [low, upTo?.[at] ?? low])) };
  });
  const isWithin = (inner: Span, outer: Span): boolean =>
    inner && outer ? inner[0] >= outer[0] - TOLERANCE && inner[1] <= outer[1] + TOLERANCE : inner === outer;
  const replaces = rows.every(
    ({ own, past }) => isWithin(own, past.at(-1)) && (last.commit === committed || isWithin(past.at(-1), own)),
  );
  const series = rows.map(({ name, own, past }) => seriesOf(name, [...(replaces ? past.slice(0, -1) : past), own]));
  const present = { commit: last.commit, date: last.date, subject: "", present: true };
  return {
    points: replaces ? history.points : [...history.points, present],
    series,
    provisional: series.some(({ upTo }) => upTo !== undefined),
  };
}

const UNTRACKED = "??";

/** Whether a file that the case is known to read is not as committed. The report's own pages do not count. */
export async function isUncommitted({ source, graphPath }: Project, items: Iterable<Item>): Promise<boolean> {
  const { root, commit } = source;
  if (commit !== undefined) return false;
  const changes = await changedFiles(root);
  if (changes.length === 0) return false;
  if (changes.some(({ path }) => isPluginCode(path))) return true;
  const read: unknown[] = [graphPath, SETTINGS_FILE, LOCK_FILE];
  const results: unknown[] = [];
  for (const { path, references, evidence } of items) {
    read.push(path, ...references.flatMap((reference) => [reference.path, reference.pattern]));
    results.push(...evidence.flatMap(({ configuration }) => (isRecord(configuration) ? configuration.path : [])));
  }
  // A test report that Git does not track is a product of the build, and no change to the commit.
  const tracked = changes.filter(({ state }) => state !== UNTRACKED);
  return (await namesAny(root, read, changes)) || namesAny(root, results, tracked);
}

async function changedFiles(root: string): Promise<{ state: string; path: string }[]> {
  const command = ["status", "--porcelain", "-z", "--no-renames", "--ignore-submodules=none", "-uall", "."];
  const lines = fieldsOf((await tryGit(root, command)) ?? "");
  const prefix = relative(gitTop(root) ?? root, root);
  return lines.map((line) => ({ state: line.slice(0, 2), path: line.slice(prefix === "" ? 3 : prefix.length + 4) }));
}

async function namesAny(root: string, written: unknown[], files: readonly { path: string }[]): Promise<boolean> {
  const patterns = new Set(
    written.flatMap((one) => (typeof one === "string" ? projectPath(root, one).normalize() : [])),
  );
  const paths = files.map(({ path }) => path.normalize());
  if (paths.some((path) => patterns.has(path))) return true;
  for (const pattern of patterns) if (/[*?[{]/.test(pattern) && paths.some(await globMatcher(pattern))) return true;
  return false;
}

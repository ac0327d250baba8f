import { join } from "node:path";
import type { Case } from "../../case/case.ts";
import { knownScores } from "../../case/known-scores.ts";
import { readCase, WORKSPACE_ONLY } from "../../case/open.ts";
import { javascriptFiles, pythonFile } from "../../case/plugins/files.ts";
import { readSettings } from "../../case/project/settings.ts";
import { quietLog, type Workspace } from "../../case/project/workspace.ts";
import type { ValidatorChoice } from "../../case/quick.ts";
import { scoringFaults } from "../../case/scores.ts";
import { diagnosticsOf, fail, failOnAny, formatPlace, ignoreFault, warning } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../core/model/graph.ts";
import { compareText } from "../../core/model/name.ts";
import { didYouMean } from "../../core/model/wording.ts";
import { openWorkTree } from "../../system/files/journal.ts";
import { gitTop, relativePath } from "../../system/files/paths.ts";
import type { Footprint, Source } from "../../system/files/source.ts";
import { failOutsideGit, git } from "../../system/git/git.ts";
import { Revisions } from "../../system/git/revisions.ts";
import { defineOperation } from "../operation.ts";
import { changesAlong, DEFAULT_LIMIT, listCommits, touches, withOtherPlugins } from "./commits.ts";
import { storedScores, type Stored } from "./data-store.ts";
import {
  historyInput,
  historyOutput,
  type HistoryCommit,
  type HistoryOptions,
  type HistoryPoint,
  type HistoryScore,
  type ScoreHistory,
} from "./schema.ts";

export const historyOperation = defineOperation({
  summary: "Show how scores moved over commits or tags",
  input: historyInput,
  output: historyOutput,
  policy: () => WORKSPACE_ONLY,
  run: ({ workspace }, input) => scoreHistory(workspace, input),
});

/** It reads no uncommitted item, and writes nothing. `lenient` allows items that have a score in no commit. */
export async function scoreHistory(
  workspace: Workspace,
  options: HistoryOptions & { readonly lenient?: boolean },
): Promise<ScoreHistory> {
  const top = gitTop(workspace.root) ?? failOutsideGit();
  const commits = await listCommits(top, options);
  const stored: Stored =
    options.dataStore === false ? { scores: new Map(), problems: [] } : await storedScores(workspace);
  const scoresAt = await commitScorer(workspace, top, commits, options);
  const { log, signal } = workspace.runtime;
  let items: readonly string[] = [...new Set(options.items)];
  let newest: CommitScores | undefined;
  const points: HistoryPoint[] = [];
  try {
    for (const commit of items.length === 0 ? commits : []) {
      const { gap, topClaims } = await scoresAt(commit.commit);
      items = topClaims;
      if (!gap) break;
    }
    for (const commit of commits) {
      signal?.throwIfAborted();
      log.progress(`Scoring: ${points.length + 1} of ${commits.length}`);
      const record = stored.scores.get(commit.commit);
      if (record) {
        points.push(storedPoint(commit, record, items));
        continue;
      }
      const result = await scoresAt(commit.commit);
      const { gap, not_validated, unresolved, borrowed, may_borrow } = result;
      if (!gap) newest ??= result;
      const scores = items.flatMap((id) => result.scores.get(id) ?? []);
      points.push({ ...commit, source: "git", gap, not_validated, unresolved, borrowed, may_borrow, scores });
    }
  } finally {
    log.progress(undefined);
  }
  if (!options.lenient) requireScored(options.items ?? [], points, newest);
  const problems = [...stored.problems];
  const isCut = options.since === undefined && commits.length < (options.limit ?? DEFAULT_LIMIT);
  if (isCut && (await git(top, ["rev-parse", "--is-shallow-repository"])).startsWith("true"))
    problems.push(warning("shallow", "this clone is shallow, so older commits are missing", "git fetch --unshallow"));
  return { version: 1, items, points: points.reverse(), problems };
}

/** A commit reuses the result of the one scored before it, if no file that was read for that result differs. */
async function commitScorer(
  workspace: Workspace,
  top: string,
  commits: readonly HistoryCommit[],
  { validators = "quick", oldPlugins }: HistoryOptions,
): Promise<(commit: string) => Promise<CommitScores>> {
  const { root } = workspace;
  const ids = commits.map(({ commit }) => commit);
  const newer = new Map(ids.map((id, index) => [id, ids[index - 1]]));
  const [changes, otherPlugins] = await Promise.all([changesAlong(top, ids), withOtherPlugins(root, ids)]);
  const today = await readSettings(openWorkTree(root)).catch(ignoreFault);
  const revisions = new Revisions(root);
  const graphPath = relativePath(top, join(root, GRAPH_FILES[workspace.graph]));
  // In one batch, in place of a Git process for each commit.
  await revisions.prefetch([...changes.values()].flat().flatMap(({ path, id }) => (path === graphPath ? id : [])));
  let last: { commit: string; result: CommitScores; footprint?: Readonly<Footprint> } | undefined;
  return async (commit) => {
    if (last?.commit === commit) return last.result;
    const footprint = last?.commit === newer.get(commit) ? last?.footprint : undefined;
    if (last && footprint && changes.get(commit)?.every((change) => !touches(footprint, change))) {
      workspace.runtime.log.debug(`${commit.slice(0, 7)}: differs in nothing that the case reads`);
      last.commit = commit;
      return last.result;
    }
    const trusts = (python: string | undefined): boolean =>
      oldPlugins === true || validators === "all" || (!otherPlugins.has(commit) && python === today?.python);
    const source = await revisions.openCommit(commit);
    try {
      const result = await scoreCommit(workspace, source, { validators, trusts });
      // The reason for a broken case may name its commit.
      last = { commit, result, footprint: result.gap?.kind === "broken" ? undefined : source.footprint };
      return result;
    } finally {
      source.close();
    }
  };
}

function storedPoint(
  commit: HistoryCommit,
  record: ReadonlyMap<string, number>,
  items: readonly string[],
): HistoryPoint {
  const scores = items.flatMap((id) => {
    const score = record.get(id);
    return score === undefined ? [] : { id, score, provisional: false, at_most: score };
  });
  return { ...commit, source: "data_store", gap: null, not_validated: 0, unresolved: 0, scores };
}

function requireScored(items: readonly string[], points: readonly HistoryPoint[], newest?: CommitScores): void {
  if (points.every(({ gap }) => gap)) return;
  const unknown = items.find((name) => !points.some(({ scores }) => scores.some(({ id }) => id === name)));
  if (unknown === undefined) return;
  const otherwise = "name a committed, normative item, or look further back with --since";
  const nextStep = didYouMean(unknown, [...(newest?.scores.keys() ?? [])], otherwise);
  fail("unknown-item", `${unknown} has a score in none of these commits`, nextStep);
}

export interface CommitScores extends Pick<
  HistoryPoint,
  "gap" | "not_validated" | "unresolved" | "borrowed" | "may_borrow"
> {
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
async function scoreCommit(workspace: Workspace, source: Source, options: CommitOptions): Promise<CommitScores> {
  const { runtime } = workspace;
  const debug = (message: string): void => runtime.log.debug(`${source.commit?.slice(0, 7) ?? ""}: ${message}`);
  const logged = { ...workspace, runtime: { ...runtime, log: { ...quietLog(runtime.log), debug } } };
  const settings = await readSettings(source).catch(ignoreFault);
  const plugins = options.trusts(settings?.python);
  const work = async (open: Case): Promise<CommitScores> => {
    if (!open.exists) return gap("no-case", `there is no ${open.project.graphPath}`);
    await (await open.require()).read();
    for (const { message } of open.problems) debug(message);
    if (runtime.plugins && !plugins && mayNeedPlugins(source, open))
      return gap("old-plugins", "its plugins are not today's; --old-plugins runs them");
    return { ...(await scored(open, options.validators)), ...borrowedBy(source) };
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

function borrowedBy({ footprint }: Source): Pick<HistoryPoint, "borrowed" | "may_borrow"> {
  const borrowed = [...(footprint?.borrowed ?? [])].sort(compareText);
  return { ...(borrowed.length > 0 && { borrowed }), ...(footprint?.mayBorrow && { may_borrow: true }) };
}

function mayNeedPlugins(source: Source, { items, problems }: Case): boolean {
  if (problems.some(({ code }) => code === "plugins-off")) return true;
  if (!source.exists(pythonFile("references")) && javascriptFiles(source, "references").length === 0) return false;
  return [...items.values()].some(({ references }) => references.some(({ type }) => !RESERVED_TYPES.includes(type)));
}

async function scored(open: Case, choice: ValidatorChoice): Promise<CommitScores> {
  failOnAny(scoringFaults(open));
  const { worst, best, unknown } = await knownScores(open, choice);
  const scores = new Map<string, HistoryScore>();
  for (const [id, { score }] of worst) {
    const at_most = best.get(id)?.score ?? score;
    scores.set(id, { id, score, provisional: at_most !== score, at_most });
  }
  const { topClaims, problems } = open;
  return { gap: null, not_validated: unknown.length, unresolved: problems.length, topClaims, scores };
}

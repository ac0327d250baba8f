import { assess } from "../../case/assess.ts";
import { inRevision, isMissing } from "../../case/at-revision.ts";
import { readCase, type OpenCase } from "../../case/case.ts";
import type { Side } from "../../case/compare/pairs.ts";
import { DEFAULT_SETTINGS } from "../../case/project/settings.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import { readsCommittedReports, type ValidatorChoice } from "../../case/quick.ts";
import { measuredItems, validateItems } from "../../case/score-case.ts";
import { scoreInput } from "../../case/score-input.ts";
import { diagnosticsOf, SuretyError, type Diagnostic } from "../../core/model/diagnostic.ts";
import { Graph, GRAPH_FILES } from "../../core/model/graph.ts";
import { Reviews } from "../../core/model/reviews.ts";
import { computeScores } from "../../core/score/score.ts";
import { openWorkTree } from "../../system/files/journal.ts";
import type { Source } from "../../system/files/source.ts";
import { revisionsOf } from "../../system/git/revisions.ts";
import type { CaseDiff } from "./case-diff.ts";
import { compareCases, type ScoredSide } from "./compare.ts";
import type { Range } from "./range.ts";

/** `open` is absent for a revision that has no graph yet. */
type Opened = Side & { readonly open?: OpenCase };

export async function diffCase(workspace: Workspace, { from, to }: Range, choice: ValidatorChoice): Promise<CaseDiff> {
  const revisions = revisionsOf(workspace.root);
  const sources: Source[] = [];
  try {
    const earlier = await revisions.open(from.revision);
    sources.push(earlier);
    const later: Source = to === undefined ? openWorkTree(workspace.root) : await revisions.open(to);
    sources.push(later);
    return await withSide(workspace, earlier, from.name, (before) =>
      withSide(workspace, later, to, async (after) => {
        const validate = choice === "quick" ? (await isQuick(before)) && (await isQuick(after)) : choice === "all";
        // Only warnings: the change that mends a broken reference must be able to pass.
        const past = before.assessment.problems.map((fault): Diagnostic => ({
          ...inRevision(fault, from.name),
          severity: "warning",
        }));
        const present = after.assessment.problems.map((fault) => (to === undefined ? fault : inRevision(fault, to)));
        return {
          version: 1,
          from: { name: from.name, commit: earlier.commit ?? null },
          to: { name: to ?? "the work tree", commit: later.commit ?? null },
          ...(await compareCases(await scored(before, validate, true), await scored(after, validate))),
          problems: [...past, ...present],
        };
      }),
    );
  } finally {
    for (const source of sources) source.close();
  }
}

/** Names the revision in the faults of reading it, and in no others. */
async function withSide<T>(
  workspace: Workspace,
  source: Source,
  revision: string | undefined,
  work: (side: Opened) => Promise<T>,
): Promise<T> {
  const graphPath = GRAPH_FILES[workspace.graph];
  if (revision !== undefined && isMissing(source, graphPath)) {
    workspace.runtime.log.info(`${revision} has no ${graphPath}, so its graph counts as empty`);
    const graph = new Graph([], []);
    const reviews = new Reviews(graph, new Map());
    const assessment = { items: new Map(), references: new Map(), reviews, problems: [], onCopy: [] };
    return work({ project: { graph, graphPath, settings: DEFAULT_SETTINGS }, assessment });
  }
  const stage = { isRead: false };
  const read = async (open: OpenCase): Promise<T> => {
    const assessment = await assess(open);
    stage.isRead = true;
    return work({ project: open.project, assessment, open });
  };
  try {
    return await readCase(asLocked(workspace, source), read, { source });
  } catch (error) {
    if (stage.isRead || revision === undefined) throw error;
    throw new SuretyError(diagnosticsOf(error).map((fault) => inRevision(fault, revision)));
  }
}

/** What a remote source says today is no part of either version; what their locks say is. */
function asLocked(workspace: Workspace, source: Source): Workspace {
  if (!source.exists("surety.lock")) return workspace;
  const { log } = workspace.runtime;
  const quiet = {
    report: log.report.bind(log),
    info: log.debug.bind(log),
    debug: log.debug.bind(log),
    progress: log.progress.bind(log),
  };
  return { ...workspace, runtime: { ...workspace.runtime, offline: true, log: quiet } };
}

async function isQuick({ open, assessment }: Opened): Promise<boolean> {
  return !open || readsCommittedReports(open, assessment);
}

/** The earlier side is scored leniently, so that the change that mends it can be shown. */
async function scored(side: Opened, validate: boolean, lenient = false): Promise<ScoredSide> {
  const {
    open,
    project: { graph },
    assessment,
  } = side;
  const measured = validate ? measuredItems(graph, assessment) : [];
  const validated = open ? await validateItems(measured, open.context) : new Map<string, { score: number }>();
  const scores = computeScores({ ...scoreInput(side.project, assessment, validated), lenient });
  return { ...side, validated: validate, scores };
}

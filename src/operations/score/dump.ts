import { stringify } from "csv-stringify/sync";
import type { Case } from "../../case/case.ts";
import { compareText } from "../../core/model/name.ts";
import type { Scores } from "../../core/score/score.ts";
import { jsonText } from "../../core/syntax/json.ts";
import { writeOutput } from "../../system/files/output.ts";
import { commitInfo } from "../../system/git/commit-info.ts";
import { DUMP_VERSION, type ScoreDump } from "../output-schemas.ts";

/** `target` is a .json or .csv file, or `data_store`. */
export async function dumpScores(open: Case, scores: Scores, target: string, provisional = false): Promise<void> {
  const record = await recordOf(open, scores);
  if (target === "data_store") {
    // So that `history` does not take it for final.
    const marked = provisional ? { ...record, info: { ...record.info, Provisional: true } } : record;
    await (await import("../../case/plugins/python/plugins.ts")).pythonPlugins(open.context).pushScores([marked]);
  } else {
    const content = /\.csv$/i.test(target) ? toCsv(record) : jsonText(record);
    await writeOutput(open.project.source.root, target, content);
  }
}

async function recordOf({ project: { source }, context: { runtime } }: Case, scores: Scores): Promise<ScoreDump> {
  const commit = await commitInfo(source.root);
  return {
    scores: Array.from(scores, ([id, { score }]) => ({ id, score })),
    info: {
      "Repository root": source.root,
      "Commit SHA": commit.sha,
      "Commit date/time": commit.time,
      "Commit tag": commit.tag,
      "CI job id": runtime.env.GITHUB_RUN_ATTEMPT ?? runtime.env.CI_JOB_ID ?? null,
      "Branch name": commit.branch,
      "Schema version": DUMP_VERSION,
    },
  };
}

function toCsv({ scores, info }: ScoreDump): string {
  // Python writes a whole float as 1.0.
  const asFloat = (score: number): string => (Number.isInteger(score) ? score.toFixed(1) : String(score));
  const rows = scores.toSorted((a, b) => compareText(a.id, b.id)).map(({ id, score }) => [id, asFloat(score)]);
  return stringify([...rows, ...Object.entries(info).slice(0, 4)], { escape_formulas: true });
}

import { stringify } from "csv-stringify/sync";
import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { pythonPlugins } from "../../case/plugins/python/plugins.ts";
import { compareText } from "../../core/model/name.ts";
import { fraction } from "../../core/model/schema-parts.ts";
import { jsonText } from "../../core/syntax/json.ts";
import { writeOutput } from "../../system/files/output.ts";
import { commitInfo } from "../../system/git/commit-info.ts";
import { text } from "../schema-parts.ts";

const DUMP_VERSION = "1";

export const scoreDumpSchema = v.object({
  scores: v.array(v.object({ id: text, score: fraction })),
  info: v.object({
    "Repository root": text,
    "Commit SHA": v.nullable(text),
    "Commit date/time": v.nullable(v.pipe(v.number(), v.description("Unix seconds."))),
    "Commit tag": v.nullable(text),
    "CI job id": v.nullable(text),
    "Branch name": v.nullable(text),
    "Schema version": v.literal(DUMP_VERSION),
    Provisional: v.optional(v.pipe(v.literal(true), v.description("For the data store: validators were not run."))),
  }),
});

type ScoreDump = v.InferOutput<typeof scoreDumpSchema>;

interface Dumped {
  readonly scores: readonly { readonly id: string; readonly score: number }[];
  readonly provisional: boolean;
}

/** `target` is a .json or .csv file, or `data_store`. */
export async function dumpScores(open: Case, { scores, provisional }: Dumped, target: string): Promise<void> {
  const record = await recordOf(open, scores);
  if (target === "data_store") {
    // So that `history` does not take it for final.
    const marked = provisional ? { ...record, info: { ...record.info, Provisional: true } } : record;
    await pythonPlugins(open.context).pushScores([marked]);
  } else {
    const content = /\.csv$/i.test(target) ? toCsv(record) : jsonText(record);
    await writeOutput(open.project.source.root, target, content);
  }
}

async function recordOf({ context: { source, runtime } }: Case, scores: Dumped["scores"]): Promise<ScoreDump> {
  const commit = await commitInfo(source);
  return {
    scores: scores.map(({ id, score }) => ({ id, score })),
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

import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { checkAge, isoTimestamp } from "../../case/evidence/validators/max-age.ts";
import { RESULTS_VERSION, resultsSchema, type ShardResults } from "../../case/evidence/validators/results-schema.ts";
import {
  collect,
  planJobs,
  runJobs,
  settingOf,
  type Job,
  type Outcome,
  type Plan,
  type Validation,
} from "../../case/evidence/validators/run.ts";
import { BUILT_IN_VALIDATORS } from "../../case/evidence/validators/table.ts";
import { isPluginCode } from "../../case/plugins/files.ts";
import { SETTINGS_FILE } from "../../case/project/settings.ts";
import { measuredItems, type ScoreOptions } from "../../case/scores.ts";
import { diagnosticsOf, fail, failOnAny, messageOf, problem, type Diagnostic } from "../../core/model/diagnostic.ts";
import { sha256 } from "../../core/model/hash.ts";
import { validate } from "../../core/model/validate.ts";
import { parseDuration } from "../../core/syntax/duration.ts";
import { jsonText } from "../../core/syntax/json.ts";
import { toLf } from "../../core/syntax/text.ts";
import { isRecord } from "../../core/syntax/yaml/values.ts";
import { writeOutput } from "../../system/files/output.ts";
import { readGivenText } from "../../system/files/read.ts";
import { tryGit } from "../../system/git/git.ts";
import { defineOperation } from "../operation.ts";
import { count, flag, text } from "../schema-parts.ts";

const MOST_LISTED = 20;
const RUN_AGAIN = "run every shard and the merge on one commit, with the same files and global flags";

/** The whole run, which every shard and the merge must see alike. The gate's goes on past broken and unreviewed items. */
async function planRun(
  open: Case,
  gate: boolean,
): Promise<{ plan: Plan; commit: string | null; configuration: string }> {
  const { source, runtime } = open.context;
  const plan = await planJobs(measuredItems(await open.read({ lenient: gate }), gate), open.context);
  const head = source.commit ?? (await tryGit(source.root, ["rev-parse", "--verify", "HEAD"]));
  const code = source.list((folder) => !folder.startsWith(".dotstop_extensions"));
  const files = code.filter((path) => path === SETTINGS_FILE || isPluginCode(path)).sort();
  const parts = [
    runtime.plugins,
    files.map((path) => [path, toLf(source.read(path).toString())]),
    Array.from(plan.jobsOf, ([{ name }, jobs]) => [name, open.reviews.hashOf(name), jobs.map(({ id }) => id)]),
  ];
  return { plan, commit: head?.trim() ?? null, configuration: sha256(JSON.stringify(parts)) };
}

/** Sorted by type and dealt out in turn, so that the jobs of a slow validator are spread over all shards. */
function shareOf({ jobs }: Plan, { shard, shards }: Pick<ShardResults, "shard" | "shards">): Job[] {
  const sorted = jobs.toSorted((a, b) => (`${a.type} ${a.id}` < `${b.type} ${b.id}` ? -1 : 1));
  return sorted.filter((_, index) => index % shards === shard - 1);
}

export const shardOperation = defineOperation({
  summary: "Run one share of the validators, and write their results for a later merge",
  input: v.pipe(
    v.object({
      shard: count,
      shards: count,
      file: text,
      /** For `check`, which validates unreviewed leaves too. */
      gate: flag,
    }),
    v.check(({ shard, shards }) => shard <= shards, "shard counts from 1 to shards"),
  ),
  output: resultsSchema,
  async run(open, { shard, shards, file, gate = false }) {
    const { plan, commit, configuration } = await planRun(open, gate);
    const share = shareOf(plan, { shard, shards });
    const outcomes = await runJobs(share, open.context);
    await collect(plan, outcomes, open.context);
    const results = share.map(({ id, type }) => ({ id, type, ...outcomes.get(id) })) as ShardResults["results"];
    const output = { version: RESULTS_VERSION, commit, configuration, shard, shards, results } as const;
    await writeOutput(open.workspace.root, file, jsonText(output));
    return output;
  },
});

/** Reads the files at once, and merges them when the scoring asks. */
export async function readShards(open: Case, paths: readonly string[], gate = false): Promise<ScoreOptions["results"]> {
  const files: ResultsFile[] = [];
  for (const path of paths) files.push(await readResults(open.workspace.root, path));
  return () => mergeShards(open, files, gate);
}

/** What a whole run would give. It runs no validator, and refuses files that are not exactly one run's shards. */
async function mergeShards(open: Case, files: readonly ResultsFile[], gate: boolean): Promise<Map<string, Validation>> {
  const { plan, commit, configuration } = await planRun(open, gate);
  failOnAny(files.flatMap((file) => mismatch(file, commit, configuration) ?? []));
  requireEachOnce(files);
  for (const file of files) {
    const expected = shareOf(plan, file).map(({ id }) => id);
    if (expected.join() !== file.results.map(({ id }) => id).join()) {
      const message = `these are not the results of shard ${file.shard}/${file.shards}`;
      fail("shard-results", message, "run that shard again", { file: file.path });
    }
  }
  const results = files.flatMap((file) => file.results);
  const outcomes = new Map<string, Outcome>(results.map(({ id, ...outcome }) => [id, outcome]));
  for (const job of plan.jobs) {
    const outcome = outcomes.get(job.id);
    if (outcome) outcomes.set(job.id, aged(job, outcome));
  }
  return collect(plan, outcomes, open.context);
}

/** The merge may be run again long after its shards, and by then their evidence may be past its `max_age`. */
function aged(job: Job, outcome: Outcome): Outcome {
  const limit = settingOf(job, "max_age");
  const time = isoTimestamp(outcome.measuredAt);
  if (!BUILT_IN_VALIDATORS.has(job.type) || !time || typeof limit !== "string" || parseDuration(limit) === undefined)
    return outcome;
  try {
    // Its zone may have been a guess, so it keeps the allowance for a local time.
    checkAge([{ file: "the evidence behind a shard's result", times: [{ ...time, zoned: false }] }], limit);
    return outcome;
  } catch (error) {
    return { score: 0, messages: outcome.messages ?? [], faults: diagnosticsOf(error) };
  }
}

function mismatch(file: ResultsFile, commit: string | null, configuration: string): Diagnostic | undefined {
  const at = { file: file.path };
  if (file.commit !== commit) {
    const message = `these results are from commit ${file.commit ?? "(none)"}, and this is ${commit ?? "(none)"}`;
    return problem("shard-commit", message, RUN_AGAIN, at);
  }
  if (file.configuration === configuration) return undefined;
  const message = "these results are from another configuration: the items, their reviews, settings or plugins differ";
  return problem("shard-configuration", message, RUN_AGAIN, at);
}

function requireEachOnce(files: readonly ResultsFile[]): void {
  const shards = files[0]?.shards ?? 1;
  const seen = new Map<number, string>();
  for (const { path, shard, shards: count } of files) {
    if (count !== shards || shard > shards) {
      const message = `this is shard ${shard}/${count}, which is not one of ${shards} shards`;
      fail("shard-count", message, "merge the files of one run only", { file: path });
    }
    const other = seen.get(shard);
    if (other !== undefined)
      fail("shard-repeated", `shard ${shard}/${shards} is also in ${other}`, "name each shard once", { file: path });
    seen.set(shard, path);
  }
  const missing: string[] = [];
  for (let shard = 1; shard <= shards && missing.length < MOST_LISTED; shard++)
    if (!seen.has(shard)) missing.push(`${shard}/${shards}`);
  const nextStep = "name every shard's file after --merge";
  if (missing.length > 0) fail("shard-missing", `there are no results of shard ${missing.join(", ")}`, nextStep);
}

export interface ResultsFile extends ShardResults {
  readonly path: string;
}

const NAME_RESULTS = "name a file that score --shard wrote";

/** Reads what `score --shard` wrote. */
export async function readResults(root: string, path: string): Promise<ResultsFile> {
  const at = { file: path };
  const data = parsed(readGivenText(root, path), path);
  if (!isRecord(data) || !("shard" in data))
    fail("shard-results", "this is not a whole results file", NAME_RESULTS, at);
  if (typeof data.version === "number" && data.version > RESULTS_VERSION) {
    const message = `these results are of version ${data.version}, and this Surety reads up to ${RESULTS_VERSION}`;
    fail("shard-results", message, "use one release of Surety in every job", at);
  }
  return { ...(await validate(resultsSchema, data, () => Promise.resolve(at), "shard-results")), path };
}

function parsed(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = text.trim() === "" ? "it is empty" : `it is not JSON: ${messageOf(error).replace(/\s+/g, " ")}`;
    fail("shard-results", `this is not a whole results file: ${cause}`, NAME_RESULTS, { file });
  }
}

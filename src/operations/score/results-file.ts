import { RESULTS_VERSION, resultsSchema, type ShardResults } from "../../case/evidence/validators/results-schema.ts";
import { fail, messageOf } from "../../core/model/diagnostic.ts";
import { validate } from "../../core/model/validate.ts";
import { isRecord } from "../../core/syntax/yaml/values.ts";
import { readGivenText } from "../../system/files/read.ts";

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

import * as v from "valibot";
import { withEvidence } from "../../case/evidence/context.ts";
import { pythonFile } from "../../case/plugins/files.ts";
import { pythonPlugins } from "../../case/plugins/python/plugins.ts";
import { readSettings } from "../../case/project/settings.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import { diagnosticsOf, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { fraction } from "../../core/model/schema-parts.ts";
import { openWorkTree } from "../../system/files/journal.ts";

const recordSchema = v.object({
  scores: v.array(v.object({ id: v.string(), score: fraction })),
  info: v.object({ "Commit SHA": v.nullable(v.string()), Provisional: v.optional(v.unknown()) }),
});

export interface Stored {
  /** By commit, then by item. */
  readonly scores: ReadonlyMap<string, ReadonlyMap<string, number>>;
  readonly problems: readonly Diagnostic[];
}

/** Asks the work tree's plugin, if there is one. If it fails, the history goes on without its records. */
export async function storedScores({ root, graph, runtime }: Workspace): Promise<Stored> {
  const scores = new Map<string, Map<string, number>>();
  const source = openWorkTree(root);
  const file = pythonFile("data_store");
  if (graph !== "main" || !runtime.plugins || !source.exists(file)) return { scores, problems: [] };
  const warned = (message: string, nextStep: string): Stored => ({
    scores,
    problems: [warning("data-store", message, nextStep, { file })],
  });
  let records: unknown;
  try {
    const parts = { source, settings: await readSettings(source), runtime };
    records = await withEvidence(parts, (context) => pythonPlugins(context).pullScores());
  } catch (error) {
    const [fault] = diagnosticsOf(error);
    return warned(`the data store was not read: ${fault?.message ?? ""}`, "mend it, or pass --no-data-store");
  }
  const nextStep = "return a list of the records as data_store_push got them";
  if (!Array.isArray(records)) return warned("data_store_pull gave no list", nextStep);
  let faulty = 0;
  for (const record of records) {
    const { success, output } = v.safeParse(recordSchema, record);
    if (!success) faulty++;
    else if (output.info["Commit SHA"] !== null && !output.info.Provisional)
      scores.set(output.info["Commit SHA"], new Map(output.scores.map(({ id, score }) => [id, score])));
  }
  if (faulty === 0) return { scores, problems: [] };
  return warned(`${faulty} of ${records.length} records are malformed, and were left out`, nextStep);
}

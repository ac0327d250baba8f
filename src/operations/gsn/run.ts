import { basename, join } from "node:path";
import { countErrors, diagnosticsOf } from "../../core/model/diagnostic.ts";
import { checkMasks } from "../../notations/gsn/checks/contents.ts";
import type { GsnFinding } from "../../notations/gsn/findings.ts";
import type { GsnCase } from "../../notations/gsn/model.ts";
import { dumpYaml, evidenceList, statistics } from "../../notations/gsn/text/listings.ts";
import { readGsnFiles } from "./read.ts";
import { drawViews, type ViewsRequest } from "./views.ts";
import { writeGsnOutputs, type GsnOutput } from "./write.ts";

export interface GsnRequest extends ViewsRequest {
  readonly files: readonly string[];
  readonly mask: readonly string[];
  readonly failOnWarning: boolean;
  /** File names, or `-` for text to return. An output without a name is left out. */
  readonly evidence: string | undefined;
  readonly statistics: string | undefined;
  readonly dump: string | undefined;
}

export interface GsnResult {
  readonly findings: GsnFinding[];
  /** A line for each view and evidence list that was written. */
  readonly progress: string[];
  /** The outputs named `-`. */
  readonly returned: GsnOutput[];
}

/** Checks GSN files and, if there is no error, writes the views and lists. Errors are findings, and are not thrown. */
export async function runGsn(request: GsnRequest): Promise<GsnResult> {
  const inputs = new Set<string>();
  const onRead = (path: string): void => {
    inputs.add(path);
    request.onRead?.(path);
  };
  const result: GsnResult = { findings: [], progress: [], returned: [] };
  const add = (found: readonly GsnFinding[]): void => {
    for (const one of found) result.findings.push(request.failOnWarning ? { ...one, severity: "error" } : one);
  };
  try {
    const { gsn, findings } = await readGsnFiles(request.files, { ...request, onRead });
    add(findings);
    if (countErrors(findings) === 0) add(checkMasks(gsn, request.mask));
    if (countErrors(result.findings) > 0) return result;
    const outputs = [...(await drawViews(gsn, { ...request, onRead })), ...textOutputs(gsn, request)];
    const files = outputs.filter(({ path }) => path !== "-");
    const { progress, warnings } = await writeGsnOutputs(request.folder, files, inputs);
    add(warnings);
    return { ...result, progress, returned: outputs.filter(({ path }) => path === "-") };
  } catch (error) {
    add(diagnosticsOf(error));
    return result;
  }
}

function textOutputs(gsn: GsnCase, request: GsnRequest): GsnOutput[] {
  const { root, layers, exclude = [], mask, evidence, statistics: counts, dump } = request;
  const outputs: GsnOutput[] = [];
  if (evidence !== undefined) {
    const content = evidenceList(gsn, { layers, without: [...exclude, ...mask] });
    outputs.push({ kind: "evidence", path: join(root, basename(evidence)), content });
  }
  if (counts !== undefined) outputs.push({ kind: "statistics", path: counts, content: statistics(gsn) });
  if (dump !== undefined) outputs.push({ kind: "dump", path: dump, content: dumpYaml(gsn) });
  return outputs;
}

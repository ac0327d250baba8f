import { checkGraph } from "../../core/model/check-graph.ts";
import { diagnosticsOf, fail, type Diagnostic } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES, type GraphKind } from "../../core/model/graph.ts";
import type { Limits } from "../../core/model/limits.ts";
import { parseGraphFile, type GraphFile } from "../../core/syntax/dot/parse.ts";
import { decodeText } from "../../core/syntax/text.ts";
import type { Source } from "../../system/files/source.ts";

export interface StoredGraph {
  readonly bytes: Uint8Array;
  readonly file: GraphFile;
  readonly faults: readonly Diagnostic[];
  /** False for the empty graph that stands in for a file which is missing or cannot be parsed. */
  readonly isRead: boolean;
}

const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7}).*/gm;

export async function readGraphFile(source: Source, kind: GraphKind, limits: Limits): Promise<StoredGraph> {
  const path = GRAPH_FILES[kind];
  if (!source.exists(path)) {
    const where = source.commit === undefined ? "in this project" : `in commit ${source.commit.slice(0, 7)}`;
    const init = kind === "needs" ? "surety --needs init" : "surety init";
    fail("no-graph", `there is no ${path} ${where}`, `name the project's folder with -C, or start a graph: ${init}`);
  }
  const bytes = source.read(path);
  const text = decodeText(bytes, path);
  try {
    const file = await parseGraphFile(text, path, limits);
    return { bytes, file, faults: checkGraph(file.graph, path), isRead: true };
  } catch (error) {
    const markers = diagnosticsOf(error);
    if (markers[0]?.code !== "merge-conflict") throw error;
    // With the markers blanked, the rest can be checked and mended. Repeats are only the conflict's two sides.
    const blanked = text.replace(CONFLICT_MARKER, (line) => " ".repeat(line.length));
    const file = await parseGraphFile(blanked, path, limits).catch(() => {
      throw error;
    });
    const others = checkGraph(file.graph, path).filter(({ code }) => !code.startsWith("repeated-"));
    return { bytes, file: { ...file, text }, faults: [...markers, ...others], isRead: true };
  }
}

import { failOnAny, problem, type Diagnostic } from "../../model/diagnostic.ts";
import { Graph } from "../../model/graph.ts";
import { lineEndsBefore } from "../../model/item.ts";
import { DEFAULT_LIMITS, refuseOverLimit, type Limits } from "../../model/limits.ts";
import { scanStatements } from "./scan.ts";
import type { Statements } from "./syntax.ts";

/** A graph with the text that it was read from, so that an edit can leave all other lines alone. */
export interface GraphFile extends Statements {
  readonly text: string;
  readonly graph: Graph;
}

/** Reads the syntax only: `checkGraph` finds repeats, unknown items and cycles. */
export async function parseGraphFile(text: string, file: string, limits: Limits): Promise<GraphFile> {
  refuseLongFile(text, file, limits);
  let statements = scanStatements(text);
  if (!statements) {
    failOnAny(conflictMarkers(text, file));
    statements = (await import("./parse-any.ts")).parseAnyDot(text, file, limits);
  }
  const { nodes, links } = statements;
  checkCounts(nodes.length, links.length, file, limits);
  return { ...statements, text, graph: new Graph(nodes, links) };
}

function checkCounts(items: number, links: number, file: string, limits: Limits): void {
  if (items > limits.items) refuseOverLimit(limits, "items", `a graph of ${items} items`, { file });
  if (links > limits.links) refuseOverLimit(limits, "links", `a graph of ${links} links`, { file });
}

/** Counts the plainly written statements of a file with very many lines, since to hold them would take gigabytes. */
function refuseLongFile(text: string, file: string, limits: Limits): void {
  if (lineEndsBefore(text, text.length) <= DEFAULT_LIMITS.items) return;
  const count = (pattern: RegExp): number => {
    let found = 0;
    while (pattern.test(text)) found++;
    return found;
  };
  checkCounts(count(/\n[ \t]*"[^"\n]*" ?[;[]/g), count(/\n[ \t]*"[^"\n]*" ?->/g), file, limits);
}

function conflictMarkers(text: string, file: string): Diagnostic[] {
  return text.split(/\r\n|\r|\n/).flatMap((content, index) => {
    if (!/^(<{7}|={7}|>{7}|\|{7})/.test(content)) return [];
    const nextStep = "finish the merge: keep the right lines and delete the markers";
    return [problem("merge-conflict", "a merge conflict marker is left here", nextStep, { file, line: index + 1 })];
  });
}

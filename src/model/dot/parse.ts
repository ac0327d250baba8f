import { failOnAny, problem, type Diagnostic } from "../diagnostic.ts";
import { Graph } from "../graph.ts";
import { refuseOverLimit, type Limits } from "../limits.ts";
import { scanStatements } from "./scan.ts";
import type { Statements } from "./syntax.ts";

/** A graph with the text that it was read from, so that an edit can leave all other lines alone. */
export interface GraphFile extends Statements {
  readonly text: string;
  readonly graph: Graph;
}

/** Reads the syntax only: `checkGraph` finds repeats, unknown items and cycles. */
export async function parseGraphFile(text: string, file: string, limits: Limits): Promise<GraphFile> {
  let statements = scanStatements(text);
  if (!statements) {
    failOnAny(conflictMarkers(text, file));
    statements = (await import("./parse-any.ts")).parseAnyDot(text, file, limits);
  }
  const { nodes, links } = statements;
  if (nodes.length > limits.items) refuseOverLimit(limits, "items", `a graph of ${nodes.length} items`, { file });
  if (links.length > limits.links) refuseOverLimit(limits, "links", `a graph of ${links.length} links`, { file });
  return { ...statements, text, graph: new Graph(nodes, links) };
}

function conflictMarkers(text: string, file: string): Diagnostic[] {
  return text.split(/\r\n|\r|\n/).flatMap((content, index) => {
    if (!/^(<{7}|={7}|>{7}|\|{7})/.test(content)) return [];
    const nextStep = "finish the merge: keep the right lines and delete the markers";
    return [problem("merge-conflict", "a merge conflict marker is left here", nextStep, { file, line: index + 1 })];
  });
}

import { diagnosticsOf, messageOf, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { jsonText } from "../../../core/syntax/json.ts";
import { toLf } from "../../../core/syntax/text.ts";
import { formatPath, isRecord, type YamlPath } from "../../../core/syntax/yaml/values.ts";
import { edgesOf, type Argument, type Edge, type Framework } from "../framework.ts";
import { Problems, quote, withoutRepeats } from "./reading.ts";
import { readStatements, writeStatements } from "./statements.ts";

type Refuse = (path: YamlPath, message: string, nextStep: string) => void;

/** The Designer's JSON project. `description` gives the graph; `graph` adds notes and positions, or stands in for it. */
export async function readProject(text: string, file: string, warnings: Diagnostic[]): Promise<Framework> {
  const problems = new Problems(text, file);
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    const reason = messageOf(error).replace(/(?: in JSON| at position|, (?:\.\.\.)?").*/s, "");
    problems.stop(syntaxErrorAt(text), `the file is not JSON: ${reason}`, "correct it here");
  }
  const faults: Parameters<Refuse>[] = [];
  const refuse: Refuse = (...fault) => void faults.push(fault);
  const { description, graph, metadata, layout } = isRecord(parsed) ? parsed : ({} as Record<string, unknown>);
  const nodes = readNodes(graph, refuse);
  let framework: Framework = { arguments: [], attacks: [], supports: [] };
  if (typeof description === "string" && description.trim() !== "") {
    try {
      framework = readStatements(toLf(description), file);
    } catch (error) {
      for (const { message, nextStep, at } of diagnosticsOf(error)) {
        refuse(["description"], `line ${at?.line ?? 1}, column ${at?.column ?? 1}: ${message}`, nextStep);
      }
    }
    const described = framework.arguments.map((argument): Argument => {
      const { note, position } = nodes.get(argument.id) ?? argument;
      nodes.delete(argument.id);
      return { ...argument, ...(note !== undefined && { note }), ...(position && { position }) };
    });
    framework = { ...framework, arguments: described };
    for (const id of nodes.keys()) {
      const message = `node ${quote(id)} is left out, since "description" does not declare it`;
      warnings.push(warning("undeclared-node", message, "declare it there, or remove the node", { file }));
    }
  } else if (description !== undefined && description !== null && typeof description !== "string") {
    refuse(["description"], "this is not text", "write the statements as one string");
  } else if (isRecord(graph) || description === "") {
    framework = { arguments: [...nodes.values()], ...readEdges(graph, [...nodes.keys()], refuse) };
  } else refuse([], 'the project has neither "description" nor "graph"', "check that it is a Designer project");

  if (faults.length > 0) {
    const offsetOf = (await import("./yaml-tree.ts")).offsetFinder(text, problems);
    for (const [path, message, nextStep] of faults) {
      problems.add(offsetOf(path), path.length > 0 ? `${formatPath(path)}: ${message}` : message, nextStep);
    }
    problems.check();
  }
  const name = isRecord(metadata) ? metadata.projectName : undefined;
  return {
    ...framework,
    ...(typeof name === "string" && name !== "" && { name }),
    ...(typeof layout === "string" && { layout }),
  };
}

/** Not every error of JSON.parse has a position, so find the longest start that is merely unfinished. */
function syntaxErrorAt(text: string): number {
  let good = 0;
  for (let bad = text.length + 1; bad - good > 1;) {
    const length = (good + bad) >> 1;
    let unfinished = true;
    try {
      JSON.parse(text.slice(0, length));
    } catch (error) {
      const message = messageOf(error);
      unfinished = message.includes("end of JSON") || Number(/position (\d+)/.exec(message)?.[1]) >= length;
    }
    if (unfinished) good = length;
    else bad = length;
  }
  return good;
}

function recordsOf(graph: unknown, key: string, refuse: Refuse): [YamlPath, Record<string, unknown>][] {
  const list = (isRecord(graph) ? graph[key] : undefined) ?? [];
  if (!Array.isArray(list)) {
    refuse(["graph", key], "this is not a list", "write a list of objects");
    return [];
  }
  return list.flatMap((entry: unknown, index): [YamlPath, Record<string, unknown>][] => {
    if (isRecord(entry)) return [[["graph", key, index], entry]];
    refuse(["graph", key, index], "this is not an object", "remove it");
    return [];
  });
}

function weightOf(weight: unknown, path: YamlPath, refuse: Refuse): { weight?: number } {
  if (typeof weight === "number" && weight >= 0 && weight <= 1) return { weight };
  if (weight !== undefined && weight !== null) {
    const cause = typeof weight === "string" ? `: ${quote(weight)} is text` : "";
    refuse([...path, "weight"], `this is not a weight${cause}`, "write a number from 0 to 1, or null");
  }
  return {};
}

const idOf = (value: unknown): string => (typeof value === "string" || typeof value === "number" ? String(value) : "");

function readNodes(graph: unknown, refuse: Refuse): Map<string, Argument> {
  const nodes = new Map<string, Argument>();
  for (const [path, node] of recordsOf(graph, "nodes", refuse)) {
    const id = idOf(node.id);
    if (id === "" || nodes.has(id)) refuse([...path, "id"], "the id is missing or repeated", "give each node its own");
    const { x, y } = isRecord(node.position) ? node.position : { x: undefined, y: undefined };
    if (typeof x === "string" || typeof y === "string")
      refuse([...path, "position"], "x or y is text", "write numbers, without quotes");
    nodes.set(id, {
      id,
      ...weightOf(node.weight, path, refuse),
      ...(typeof node.description === "string" && node.description !== "" && { note: node.description }),
      ...(typeof x === "number" && typeof y === "number" && Number.isFinite(x + y) && { position: { x, y } }),
    });
  }
  return nodes;
}

function readEdges(graph: unknown, ids: string[], refuse: Refuse): Pick<Framework, "attacks" | "supports"> {
  const positions = new Map(ids.map((id, position) => [id, position]));
  const lists = { attack: [] as Edge[], support: [] as Edge[] };
  for (const [path, edge] of recordsOf(graph, "edges", refuse)) {
    const end = (key: string): number => {
      const id = idOf(edge[key]);
      if (!positions.has(id)) refuse([...path, key], `argument ${quote(id)} is not declared`, "name one of the nodes");
      return positions.get(id) ?? 0;
    };
    const read = { from: end("source"), to: end("target"), ...weightOf(edge.weight, path, refuse) };
    if (edge.type === "attack" || edge.type === "support") lists[edge.type].push(read);
    else refuse([...path, "type"], "this is not a type of edge", 'write "attack" or "support"');
  }
  return { attacks: withoutRepeats(lists.attack, ids.length), supports: withoutRepeats(lists.support, ids.length) };
}

/** It has no `exportDate`, so that the same framework always gives the same bytes. */
export function writeProject(framework: Framework): string {
  const nodes = framework.arguments.map(({ id, weight = null, note = "", position }) => ({
    id,
    weight,
    description: note,
    position,
  }));
  const edges = edgesOf(framework).map(({ from, to, type, weight = null }, index) => ({
    id: `rel_${index}`,
    source: nodes[from]?.id,
    target: nodes[to]?.id,
    type,
    weight,
  }));
  const metadata = {
    projectName: framework.name ?? "",
    version: "1.0",
    nodeCount: nodes.length,
    edgeCount: edges.length,
  };
  const project = {
    metadata,
    graph: { nodes, edges },
    layout: framework.layout,
    description: writeStatements(framework),
  };
  return jsonText(project);
}

import { checkGraph } from "../model/check-graph.ts";
import { diagnosticsOf, fail, messageOf, problem, SuretyError, warning, type Diagnostic } from "../model/diagnostic.ts";
import { linkLabel, type Graph } from "../model/graph.ts";
import { sha256 } from "../model/hash.ts";
import { refuseOverLimit, type Limits } from "../model/limits.ts";
import { validate } from "../model/validate.ts";
import { parseGraphFile } from "../syntax/dot/parse.ts";
import { jsonErrorOffset } from "../syntax/json.ts";
import { decodeText, lineAt } from "../syntax/text.ts";
import { isRecord } from "../syntax/yaml/values.ts";
import { hashOfItem, type Artifact, type ArtifactItem, type Metadata, type Section } from "./artifact.ts";
import { extensionSeal } from "./extension.ts";
import { publicNames } from "./marks.ts";
import { artifactSchema, type ArtifactJson } from "./schema.ts";
import { isSealed } from "./seal.ts";
import { EXTENSION_VERSION } from "./version.ts";

type ItemJson = NonNullable<ArtifactJson["needs"]>["items"][number];

const NEXT_STEP = "get a fresh copy from its publisher, who makes it with: surety export";
const MOST_FAULTS = 20;
/** V8's longest string. */
const MOST_READABLE_BYTES = 2 ** 29 - 24;

/** To be called before the file is read. */
export function checkArtifactSize(size: number, file: string, limits: Limits): void {
  if (size > limits.artifact_bytes) refuseOverLimit(limits, "artifact_bytes", "the artifact", { file });
  if (size > MOST_READABLE_BYTES) {
    fail("limit", "the artifact is more text than Node can hold", "ask its publisher to split the case", { file });
  }
}

/** Reads either layout, and checks the graphs and every hash in the file. */
export async function readArtifact(
  bytes: Uint8Array,
  file: string,
  limits: Limits,
  warn?: (note: Diagnostic) => void,
): Promise<Artifact> {
  checkArtifactSize(bytes.length, file, limits);
  const text = decodeText(bytes, file);
  const data = parseJson(text, file);
  const extension = isRecord(data) && isRecord(data.surety) ? data.surety : {};
  const isNewer = typeof extension.version === "number" && extension.version > EXTENSION_VERSION;
  const refuseNewer = (): never => {
    const message = `the artifact is of version ${String(extension.version)}, which this Surety cannot read safely`;
    fail("newer-artifact", message, "upgrade Surety, or use an older release of the artifact", { file });
  };
  if (isNewer) {
    if (!(Number(extension.min_version ?? EXTENSION_VERSION) <= EXTENSION_VERSION)) refuseNewer();
    const message = `the artifact's bounds, standing and defeaters are of version ${String(extension.version)}, and are ignored`;
    warn?.(warning("newer-artifact", message, "upgrade Surety to read them", { file }));
  }
  const json = await (isNewer
    ? checkShape({ ...(data as object), surety: undefined }, file).catch(refuseNewer)
    : checkShape(data, file));
  const graphOf = (part: string, dot: string): Promise<Graph> => readGraph(part, dot, file, limits);

  const { dot_graph, items, scores } = json.resolved;
  const hashed = items.map((item) => Object.assign(toItem(item), { sha: item.sha }));
  const changed = hashed.filter((item) => hashOfItem(item) !== item.sha);
  const faults = changed.map(({ name }) => `the item ${name} does not match its hash`);
  if (!isSealed(json.resolved, text)) faults.push("its graph, item hashes and scores do not match resolved.sha");
  if (json.surety && extensionSeal(json.resolved.sha, extension) !== json.surety.sha)
    faults.push("its bounds, standing and defeaters do not match surety.sha");
  refuseAny("artifact-changed", "was changed after its export", faults, file);

  const resolved = toSection("resolved", await graphOf("resolved", dot_graph), hashed, file);
  const pairs = Object.entries(scores).map(([name, score]) => {
    return [name, typeof score === "number" ? { score } : { score: score[0], origin: score[1] }] as const;
  });
  const citable = publicNames(extension.items);
  const artifact = {
    resolved: { ...resolved, scores: new Map(pairs) },
    metadata: { ...toMetadata(json.metadata), ...(json.surety?.release && { version: json.surety.release }) },
    ...(json.surety?.marks && { marks: json.surety.marks }),
    ...(json.surety?.withheld_waivers && { withheldWaivers: json.surety.withheld_waivers }),
    ...(citable && { citable }),
    ...(json.surety && { details: new Map(Object.entries(json.surety.items)) }),
  };
  if (!json.needs) return artifact;

  const needs = toSection("needs", await graphOf("needs", json.needs.dot_graph), json.needs.items.map(toItem), file);
  refuseAny("artifact-changed", "was changed after its export", [...stampFaults(needs)], file);
  return { ...artifact, needs };
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (text.startsWith("version https://git-lfs")) {
      fail("bad-artifact", "the file is a Git LFS pointer, not the artifact", "run: git lfs pull", { file });
    }
    const position = jsonErrorOffset(error) ?? text.length;
    const cause = text.trim() === "" ? "is empty" : `is not valid JSON${likelyCause(text, error, position)}`;
    fail("bad-artifact", `the artifact ${cause}`, NEXT_STEP, { file, line: lineAt(text, position) });
  }
}

function likelyCause(text: string, error: unknown, position: number): string {
  const [before, after] = [text.slice(0, position).trimEnd(), text.slice(position, position + 2)];
  if (text.trimStart().startsWith("```")) return ": it has lines of backticks round it";
  if (/^\/[/*]/.test(after) || /^\s*\/[/*]/.test(text)) return ": it has a comment";
  if (before.endsWith(",") && /^[}\]]/.test(after)) return ": it has a comma after a last entry";
  // This error has no position, but quotes the text round the fault.
  if (/token '[NI]'.*(?:NaN|Infinity)/s.test(messageOf(error))) return ": it has NaN or Infinity for a number";
  return /^\s*\{/.test(text) && !/\}\s*\}$/.test(text.trimEnd().slice(-20)) ? "; it may be cut off" : "";
}

async function checkShape(data: unknown, file: string): Promise<ArtifactJson> {
  if (!isRecord(data) || !("resolved" in data)) {
    fail("bad-artifact", 'the file is not an artifact: it has no "resolved"', "name a file from surety export", {
      file,
    });
  }
  try {
    return await validate(artifactSchema, data, () => Promise.resolve({ file }), "bad-artifact");
  } catch (error) {
    const faults = diagnosticsOf(error).map(({ message }) => message);
    throw refusal("bad-artifact", "is not valid", faults, file);
  }
}

/** The usual advice, to edit the graph, is of no use to someone who only received it. */
async function readGraph(part: string, dot: string, file: string, limits: Limits): Promise<Graph> {
  try {
    const { graph } = await parseGraphFile(dot, file, limits);
    const problems = checkGraph(graph, file);
    if (problems.length > 0) throw new SuretyError(problems);
    return graph;
  } catch (error) {
    const problems = diagnosticsOf(error);
    if (problems[0]?.code === "limit") throw error;
    const faults = problems.map(({ message, at }) => `line ${at?.line ?? 1} of ${part}.dot_graph: ${message}`);
    throw refusal("bad-artifact", "is not valid", faults, file);
  }
}

function toItem({ name, text, normative, resolved_references, references }: ItemJson): ArtifactItem {
  const cited = resolved_references ?? references ?? [];
  return {
    name,
    text,
    normative,
    references: cited.map(({ type, sha, origin, text_content }) => ({ type, sha, origin, markdown: text_content })),
  };
}

function toSection<T extends ArtifactItem>(part: string, graph: Graph, list: readonly T[], file: string): Section<T> {
  const items = new Map<string, T>();
  const faults: string[] = [];
  for (const item of list) {
    if (items.has(item.name)) faults.push(`${part}.items has ${item.name} twice`);
    else if (!graph.node(item.name)) faults.push(`${item.name} is in ${part}.items but not in its graph`);
    items.set(item.name, item);
  }
  for (const { name } of graph.nodes) if (!items.has(name)) faults.push(`${name} is missing from ${part}.items`);
  for (const link of graph.links) {
    if (items.get(link.parent)?.normative !== false && items.get(link.child)?.normative !== false) continue;
    faults.push(`the link ${linkLabel(link)} in ${part} touches a non-normative item`);
  }
  refuseAny("bad-artifact", "is not valid", faults, file);
  return { graph, items };
}

function* stampFaults({ graph, items }: Section): Generator<string> {
  for (const { name, text } of items.values()) {
    if (graph.node(name)?.attributes.stamp !== sha256(text)) yield `the need ${name} does not match its stamp`;
  }
}

function toMetadata(json: ArtifactJson["metadata"]): Metadata {
  const validated = json["Automated Validation Run"];
  return {
    project: json["Project Name"] ?? "None",
    commit: json["Commit SHA"] ?? "None",
    date: json["Commit date/time"] ?? "None",
    tag: json["Commit tag"] ?? "None",
    ...(typeof validated === "boolean" && { validated }),
  };
}

function refuseAny(code: string, verdict: string, faults: readonly string[], file: string): void {
  if (faults.length > 0) throw refusal(code, verdict, faults, file);
}

function refusal(code: string, verdict: string, faults: readonly string[], file: string): SuretyError {
  const more = faults.length - MOST_FAULTS;
  const shown = more > 0 ? [...faults.slice(0, MOST_FAULTS), `there are ${more} more faults`] : faults;
  return new SuretyError(shown.map((fault) => problem(code, `the artifact ${verdict}: ${fault}`, NEXT_STEP, { file })));
}

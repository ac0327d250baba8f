import { editFrontmatter, replaceText } from "../../../case/project/item-edit.ts";
import { trimNewlines } from "../../../case/project/item-layout.ts";
import { readGraphFile, type Project } from "../../../case/project/project.ts";
import type { ArtifactItem, Section } from "../../../core/artifact/artifact.ts";
import { linksOnlyIn, type SectionChanges } from "../../../core/artifact/compare.ts";
import { checkGraph } from "../../../core/model/check-graph.ts";
import { fail, failOnAny, problem, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { GRAPH_FILES, linkLabel, type Graph, type GraphNode } from "../../../core/model/graph.ts";
import { sha256 } from "../../../core/model/hash.ts";
import type { Item } from "../../../core/model/item.ts";
import { refuseOverLimit, type Limits } from "../../../core/model/limits.ts";
import { matchesStamp, needNames } from "../../../core/model/needs.ts";
import { dependencyOrder } from "../../../core/model/order.ts";
import { GraphEditor } from "../../../core/syntax/dot/editor.ts";
import { encodeLike, lineEndOf, toLf } from "../../../core/syntax/text.ts";
import { setYamlValue } from "../../../core/syntax/yaml/edit.ts";
import type { CaseEdit } from "../../edit/edit-case.ts";
import { dropNeeds, type Dropped, type EditedGraph } from "./import-dropped.ts";
import { importedPath, readImported, type ImportTarget } from "./import-target.ts";
import { checkImportedNames, qualified } from "./namespace.ts";
import { isNeedOf, marksOf, wasNormative } from "./need-marks.ts";

/** Names are the consumer's, with their namespace. */
export interface ImportedNeeds extends Dropped {
  readonly added: string[];
  readonly reworded: string[];
  /** What the import did to each need in `reworded`. */
  readonly rewordings: SectionChanges["reworded"];
  /** Needs that followed upstream in becoming normative, or ceasing to be. */
  readonly normative: string[];
  readonly links: SectionChanges["links"];
  /** Whether either graph had a need of this namespace before. */
  readonly isRepeat: boolean;
}

/** Brings the graphs and the files in line with upstream's needs. It records no review and no terms. */
export async function importNeeds(edit: CaseEdit, needs: Section, target: ImportTarget): Promise<ImportedNeeds> {
  const { project, editor } = edit;
  const { namespace, folder, file } = target;
  const own = { path: project.graphPath, text: project.stored.file.text, graph: project.graph, editor };
  const other = await readOtherGraph(project);
  const graphs = other ? [own, other] : [own];
  const before = graphs.map((edited) => edited.editor.graph());
  const nodes = graphs.flatMap(({ graph }) => graph.nodes);
  const names = needNames(namespace, needs.graph.nodes, nodes);
  const local = (name: string): string => names.get(name)?.name ?? qualified(namespace, name);

  const links = needs.graph.links.map(({ parent, child }) => linkLabel({ parent: local(parent), child: local(child) }));
  const asked = { namespace, names: new Set(needs.graph.names().map(local)), links: new Set(links) };
  const present = graphs.flatMap(({ graph }) => graph.names());
  const unqualified = [...asked.names].map((name) => name.slice(namespace.length + 1));
  checkImportedNames(namespace, unqualified, present, file);
  const result: Progress = {
    ...(await dropNeeds(edit, graphs, asked)),
    added: [],
    reworded: [],
    rewordings: [],
    normative: [],
  };

  const homes = homesOf(needs.graph, graphs, local);
  const placed = new Map<string, Placed>();
  for (const { name: upstream } of needs.graph.nodes) {
    const need = needs.items.get(upstream);
    if (!need) continue;
    const name = local(upstream);
    const home = homes.get(upstream) ?? own;
    const node = home.graph.node(name);
    const path = importedPath(project, name, folder, node !== undefined);
    const item = await writeNeed(edit, need, { name, path, node, home }, result);
    result.warnings.push(...differences(need, item));
    if (!node) result.added.push(name);
    const marks = marksOf(need, needs.graph.childrenOf(upstream).map(local), namespace);
    home.editor.setNode(name, { ...(!node && { sha: "" }), ...marks, upstream: names.get(upstream)?.upstream });
    placed.set(upstream, { item, home });
  }
  result.warnings.push(...addLinks(graphs, needs.graph, placed, target));
  if (other && other.editor.toString() !== other.text) {
    edit.changes.write(other.path, encodeLike(other.bytes, other.editor.toString()));
  }
  const versions = graphs.map((edited, index) => [before[index] ?? edited.graph, edited.editor.graph()] as const);
  for (const [, after] of versions.slice(1)) checkGraphLimits(after, project.settings.limits, "import");
  const added = versions.flatMap(([was, is]) => linksOnlyIn(is, was));
  const removed = versions.flatMap(([was, is]) => linksOnlyIn(was, is));
  return { ...result, links: { added, removed }, isRepeat: nodes.some((node) => isNeedOf(node, namespace)) };
}

export function checkGraphLimits({ nodes, links }: Graph, limits: Limits, added: string): void {
  if (nodes.length > limits.items) refuseOverLimit(limits, "items", `the graph with this ${added}`);
  if (links.length > limits.links) refuseOverLimit(limits, "links", `the graph with this ${added}`);
}

interface Placed {
  readonly item: Item;
  readonly home: EditedGraph;
}

/**
 * The graph of each need, by upstream's name. A new one joins its parents if they are all in one graph, so that a need
 * which was passed on stays whole. Any other new one is left out here, and goes to the graph being edited.
 */
function homesOf(
  upstream: Graph,
  graphs: readonly EditedGraph[],
  local: (name: string) => string,
): Map<string, EditedGraph> {
  const homes = new Map<string, EditedGraph>();
  for (const name of dependencyOrder(upstream.names(), (child) => upstream.parentsOf(child)).order) {
    const [first, ...others] = upstream.parentsOf(name).map((parent) => homes.get(parent));
    const present = graphs.find(({ graph }) => graph.node(local(name)));
    const home = present ?? (others.every((other) => other === first) ? first : undefined);
    if (home) homes.set(name, home);
  }
  return homes;
}

type Progress = Omit<ImportedNeeds, "links" | "isRepeat">;

/** A need may have been moved there, to be passed on. */
async function readOtherGraph(project: Project): Promise<(EditedGraph & { bytes: Uint8Array }) | undefined> {
  const { source, settings, graphPath } = project;
  const kind = graphPath === GRAPH_FILES.main ? "needs" : "main";
  if (!source.exists(GRAPH_FILES[kind])) return undefined;
  const { file, bytes } = await readGraphFile(source, kind, settings.limits);
  return { path: GRAPH_FILES[kind], text: file.text, graph: file.graph, editor: new GraphEditor(file), bytes };
}

async function writeNeed(
  edit: CaseEdit,
  { text, normative }: ArtifactItem,
  { name, path, node, home }: { name: string; path: string; node: GraphNode | undefined; home: EditedGraph },
  result: Progress,
): Promise<Item> {
  const present = await readImported(edit.project, name, path);
  // Byte for byte what trudag writes, so that either tool's import leaves the other's files as they are.
  if (!present) return edit.writeItem(name, path, Buffer.from(`---\nnormative: ${normative}\n\n---\n\n${text}`));
  const original = edit.project.source.read(path);
  let content: Uint8Array = original;
  const stamp = node?.attributes.stamp;
  if (stamp !== sha256(text) && !hasText(present, text)) {
    result.reworded.push(name);
    result.rewordings.push({ name, before: present.text, after: text });
    content = replaceText(content, path, text);
    if (node && stamp !== undefined && !matchesStamp(present.text, node.attributes.stamp)) {
      content = editFrontmatter(content, path, (yaml) => withOwnWording(yaml, present.text));
      const message = `${name} was reworded both here and upstream; your text is now a comment in its frontmatter`;
      result.warnings.push(warning("need-reworded", message, "keep what you need of it", { file: path }));
    }
  }
  const isNews = node && stamp !== undefined && wasNormative(node) !== normative && present.normative !== normative;
  if (isNews && (normative || !isSupported(present, home.editor.graph()))) {
    result.normative.push(name);
    content = editFrontmatter(content, path, (yaml) => setYamlValue(yaml, ["normative"], normative));
  }
  return content === original ? present : edit.writeItem(name, path, content);
}

function withOwnWording(yaml: string, text: string): string {
  const lines = ["Our wording, before upstream changed this need:", ...text.split(/[\n\x85\u2028\u2029]/)];
  return lines.map((line) => `# ${line}`.trimEnd() + lineEndOf(yaml)).join("") + yaml;
}

function isSupported({ name, score, evidence }: Item, graph: Graph): boolean {
  return score !== undefined || evidence.length + graph.linksFrom(name).length + graph.linksTo(name).length > 0;
}

function hasText(item: Item, text: string): boolean {
  return item.text === trimNewlines(toLf(text));
}

function* differences(need: ArtifactItem, item: Item): Generator<Diagnostic> {
  const { name } = item;
  const at = { file: item.path };
  if (!hasText(item, need.text)) {
    const nextStep = "to get upstream's text, delete the file and import again";
    yield warning("need-reworded", `${name} was reworded here, and is not what upstream asks`, nextStep, at);
  }
  if (item.normative !== need.normative) {
    const message = `${name} is ${need.normative ? "normative upstream but not" : "not normative upstream but is"} here`;
    yield warning("need-normative", message, `to follow upstream, set "normative: ${need.normative}"`, at);
  }
  if (need.references.length > 0) {
    const message = `${name} has references upstream, which are not imported`;
    yield warning("need-references", message, "read them in the artifact, under needs", at);
  }
}

/** `placed` is by upstream's names. */
function addLinks(
  graphs: readonly EditedGraph[],
  upstream: Graph,
  placed: ReadonlyMap<string, Placed>,
  { file }: ImportTarget,
): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  for (const link of upstream.links) {
    const [above, below] = [placed.get(link.parent), placed.get(link.child)];
    if (!above || !below) continue;
    const [parent, child] = [above.item, below.item];
    const label = linkLabel({ parent: parent.name, child: child.name });
    if (above.home.graph.link(parent.name, child.name)) continue;
    if (above.home !== below.home) {
      warnings.push(splitLink(label, file));
      continue;
    }
    const prose = [parent, child].find(({ normative }) => !normative);
    if (prose) {
      const message = `the link ${label} cannot be imported while ${prose.name} is not normative`;
      fail("non-normative-link", message, 'set "normative: true", and import again', { file: prose.path });
    }
    above.home.editor.setLink(parent.name, child.name, { sha: "" });
  }
  failOnAny(
    graphs
      .flatMap(({ editor, path }) => checkGraph(editor.graph(), path))
      .map(({ code, message }) => {
        return problem(code, `with upstream's links, ${message}`, "remove your own link from it, and import again");
      }),
  );
  return warnings;
}

export function splitLink(label: string, file: string): Diagnostic {
  const message = `the link ${label} is left out, since its ends are in different graphs`;
  return warning("need-link", message, "move both needs to one graph", { file });
}

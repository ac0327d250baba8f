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
import { matchesStamp, needNames } from "../../../core/model/needs.ts";
import { GraphEditor } from "../../../core/syntax/dot/editor.ts";
import { encodeLike, lineEndOf, toLf } from "../../../core/syntax/text.ts";
import { setYamlValue } from "../../../core/syntax/yaml/edit.ts";
import type { CaseEdit } from "../../edit/edit-case.ts";
import { dropNeeds, type Dropped, type EditedGraph } from "./import-dropped.ts";
import { importedPath, readImported, type ImportTarget } from "./import-target.ts";
import { checkImportedNames, qualified } from "./namespace.ts";
import { marksOf, wasNormative } from "./need-marks.ts";

/** Names are the consumer's, with their namespace. */
export interface ImportedNeeds extends Dropped {
  readonly added: string[];
  readonly reworded: string[];
  /** What the import did to each need in `reworded`. */
  readonly rewordings: SectionChanges["reworded"];
  /** Needs that followed upstream in becoming normative, or ceasing to be. */
  readonly normative: string[];
  readonly links: SectionChanges["links"];
}

/** Brings the graphs and the files in line with upstream's needs. It records no review and no terms. */
export async function importNeeds(edit: CaseEdit, needs: Section, target: ImportTarget): Promise<ImportedNeeds> {
  const { project, editor } = edit;
  const { namespace, folder, file } = target;
  const own = { path: project.graphPath, text: project.stored.file.text, graph: project.graph, editor };
  const other = await readOtherGraph(project);
  const graphs = other ? [own, other] : [own];
  const before = editor.graph();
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

  const inThisGraph = new Map<string, Item>();
  for (const { name: upstream } of needs.graph.nodes) {
    const need = needs.items.get(upstream);
    if (!need) continue;
    const name = local(upstream);
    const home = graphs.find(({ graph }) => graph.node(name)) ?? own;
    const node = home.graph.node(name);
    const path = importedPath(project, name, folder, node !== undefined);
    const item = await writeNeed(edit, need, { name, path, node, home }, result);
    result.warnings.push(...differences(need, item));
    if (!node) result.added.push(name);
    const marks = marksOf(need, needs.graph.childrenOf(upstream).map(local), namespace);
    home.editor.setNode(name, { ...(!node && { sha: "" }), ...marks, upstream: names.get(upstream)?.upstream });
    if (home === own) inThisGraph.set(upstream, item);
  }
  result.warnings.push(...addLinks(edit, needs.graph, inThisGraph, target, local));
  if (other && other.editor.toString() !== other.text) {
    edit.changes.write(other.path, encodeLike(other.bytes, other.editor.toString()));
  }
  const after = editor.graph();
  return { ...result, links: { added: linksOnlyIn(after, before), removed: linksOnlyIn(before, after) } };
}

type Progress = Omit<ImportedNeeds, "links">;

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

/** `items` are those in the graph being edited, by upstream's names. */
function addLinks(
  { project, editor }: CaseEdit,
  upstream: Graph,
  items: ReadonlyMap<string, Item>,
  { file }: ImportTarget,
  local: (name: string) => string,
): Diagnostic[] {
  const present = new Set(project.graph.links.map(linkLabel));
  const warnings: Diagnostic[] = [];
  for (const link of upstream.links) {
    const [parent, child] = [items.get(link.parent), items.get(link.child)];
    const label = linkLabel({ parent: local(link.parent), child: local(link.child) });
    if (present.has(label) || (!parent && !child)) continue;
    if (!parent || !child) {
      const message = `the link ${label} is left out, since its ends are in different graphs`;
      warnings.push(warning("need-link", message, "move both needs to one graph", { file }));
      continue;
    }
    const prose = [parent, child].find(({ normative }) => !normative);
    if (prose) {
      const message = `the link ${label} cannot be imported while ${prose.name} is not normative`;
      fail("non-normative-link", message, 'set "normative: true", and import again', { file: prose.path });
    }
    editor.setLink(parent.name, child.name, { sha: "" });
  }
  failOnAny(
    checkGraph(editor.graph(), project.graphPath).map(({ code, message }) => {
      return problem(code, `with upstream's links, ${message}`, "remove your own link from it, and import again");
    }),
  );
  return warnings;
}

import { posix } from "node:path";
import * as v from "valibot";
import { readCase } from "../../../case/open.ts";
import { IGNORE_FILE } from "../../../case/project/ignore-file.ts";
import { ItemFiles } from "../../../case/project/item-search.ts";
import { readSettings } from "../../../case/project/settings.ts";
import type { Workspace } from "../../../case/project/workspace.ts";
import { fail, failOnAny, problem, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { GRAPH_FILES, type Graph } from "../../../core/model/graph.ts";
import { foldName, nameFault } from "../../../core/model/name.ts";
import { GraphEditor } from "../../../core/syntax/dot/editor.ts";
import { parseGraphFile } from "../../../core/syntax/dot/parse.ts";
import { decodeText, encodeLike, lineEndOf } from "../../../core/syntax/text.ts";
import type { ChangeSet } from "../../../system/files/change-set.ts";
import { projectPath } from "../../../system/files/paths.ts";
import type { Source } from "../../../system/files/source.ts";
import { defineEdit, editText } from "../../edit/edit-case.ts";
import { newGraphText } from "../../edit/init.ts";
import { about, diagnostics, GRAPH_NAME, LINK_FIELDS, list, textField } from "../../schema-parts.ts";
import { convertItem } from "./convert.ts";
import { readDocuments } from "./documents.ts";
import { readItems, type DoorstopItem } from "./items.ts";
import { carryLinks, type CarriedLinks } from "./links.ts";
import { citesOnlyFiles, linkFault, lostChecks, reviewFault } from "./reviews.ts";

export const MIGRATION = v.object({
  items: list(v.object({ name: v.string(), uid: v.string(), path: v.string(), reviewed: v.boolean() })),
  links: list(v.object({ ...LINK_FIELDS, reviewed: v.boolean() })),
  notes: about(diagnostics, "What could not be carried over."),
});

/** The graph is made if need be. Doorstop's files are only read. */
export const migrateDoorstop = defineEdit({
  summary: "Turn a Doorstop tree into a graph, keeping each review that verifies",
  input: v.object({ folder: textField("The folder for the new items."), graphName: GRAPH_NAME }),
  output: MIGRATION,
  policy: () => ({ tolerate: "any" }),
  async edit({ workspace, changes, runtime }, { folder, graphName }) {
    const { source } = changes;
    const { limits } = await readSettings(source);
    const notes: Diagnostic[] = [];
    const documents = await readDocuments(source, limits, notes);
    const all = await readItems(source, documents, limits, notes);
    const items = all.filter(({ active }) => active);
    for (const { uid, yaml } of all.filter(({ active }) => !active)) {
      const message = `${uid} is left out: it is inactive`;
      notes.push(warning("inactive-item", message, "create it anew when it is needed", { file: yaml.file }));
    }
    for (const { prefix, stamped, path } of documents.filter((document) => document.stamped.length > 0)) {
      const message = `a change to ${stamped.join(" or ")} will no longer void a review in ${prefix}`;
      notes.push(warning("unhashed-attribute", message, "move what must be reviewed into the text", { file: path }));
    }

    const graphPath = GRAPH_FILES[workspace.graph];
    const before = source.exists(graphPath) ? source.read(graphPath) : Buffer.from(newGraphText(source, graphName));
    const graphFile = await parseGraphFile(decodeText(before, graphPath), graphPath, limits);
    const base = projectPath(source.root, folder);
    const pathOf = ({ name, document }: DoorstopItem): string => posix.join(base, document.prefix, `${name}.md`);
    checkNames(items, graphFile.graph);
    const present = await ItemFiles.search(source, []);
    checkPaths(items.map(pathOf), present, source);
    const namesakes = items.flatMap(({ name }) => present.pathsOf(name));
    if (namesakes.length > 0) notes.push(ignoreNamesakes(changes, namesakes));
    for (const item of items) {
      changes.write(pathOf(item), await convertItem(item, limits, notes));
      notes.push(...lostChecks(item));
    }

    const carried = carryLinks(all, notes);
    const editor = new GraphEditor(graphFile);
    const saveGraph = (): void => changes.write(graphPath, encodeLike(before, editor.toString()));
    for (const { name } of items) editor.setNode(name, { sha: "" });
    for (const { parent, child } of carried.links) editor.setLink(parent.name, child.name, { sha: "" });
    saveGraph();
    await carryReviews(workspace, changes, editor, items, carried, notes);
    saveGraph();

    for (const note of notes) runtime.log.report(note);
    const graph = editor.graph();
    return {
      items: items.map((item) => {
        const { name, uid } = item;
        return { name, uid, path: pathOf(item), reviewed: Boolean(graph.node(name)?.attributes.sha) };
      }),
      links: carried.links.map(({ parent: { name: parent }, child: { name: child } }) => ({
        parent,
        child,
        reviewed: Boolean(graph.link(parent, child)?.attributes.sha),
      })),
      notes,
    };
  },
});

/** The hashes come from reading the new project as `lint` will, which also shows that it opens. */
async function carryReviews(
  workspace: Workspace,
  { source }: ChangeSet,
  editor: GraphEditor,
  items: readonly DoorstopItem[],
  { links, cut }: CarriedLinks,
  notes: Diagnostic[],
): Promise<void> {
  const names = items.filter(citesOnlyFiles).map(({ name }) => name);
  const { reviews, problems } = await readCase(workspace, (open) => open.only(names), { at: source });
  notes.push(...problems.map((fault): Diagnostic => ({ ...fault, severity: "warning" })));
  for (const item of items) {
    const { name, yaml } = item;
    const fault = cut.has(name) ? "it lost a link to break a cycle" : await reviewFault(item, reviews, source);
    const nextStep = `review it, then run: surety manage set-item ${name}`;
    if (fault) notes.push(warning("unreviewed-item", `${name} is unreviewed: ${fault}`, nextStep, { file: yaml.file }));
    else editor.setNode(name, { sha: reviews.hashOf(name) });
  }
  for (const link of links) {
    const [parent, child, file] = [link.parent.name, link.child.name, link.child.yaml.file];
    const fault = linkFault(link, reviews);
    const nextStep = `review it, then run: surety manage set-link ${parent} ${child}`;
    if (fault) notes.push(warning("suspect-link", `${parent} -> ${child} is suspect: ${fault}`, nextStep, { file }));
    else editor.setLink(parent, child, { sha: reviews.linkHashOf(parent, child) });
  }
}

/** Every new name must be valid, and free both among the items and in the graph. */
function checkNames(items: readonly DoorstopItem[], graph: Graph): void {
  const present = new Set(graph.names().map(foldName));
  const [again, ...more] = items.filter(({ name }) => present.has(foldName(name)));
  if (again) {
    const others = more.length > 0 ? ` and ${more.length} more of these items` : "";
    const nextStep = "to migrate again, remove what the last migration wrote";
    fail("item-exists", `the graph already has ${again.name}${others}`, nextStep);
  }
  const taken = new Map<string, string>();
  failOnAny(
    items.flatMap(({ name, uid, yaml: { file } }) => {
      const other = taken.get(foldName(name));
      const fault = other === undefined ? nameFault(name) : `${other} gets that name too`;
      taken.set(foldName(name), file);
      return fault ? [problem("bad-name", `${uid} cannot become ${name}: ${fault}`, "rename it", { file })] : [];
    }),
  );
}

function checkPaths(paths: readonly string[], present: ItemFiles, source: Source): void {
  const nextStep = "choose another --output-dir";
  const hidden = paths.find((path) => !present.wouldFind(path));
  if (hidden) fail("ignored-path", `${hidden} would not be found: it is ignored, or outside the project`, nextStep);
  const inTheWay = paths.filter((path) => source.exists(path));
  failOnAny(inTheWay.map((file) => problem("file-exists", "this file is in the way", nextStep, { file })));
}

/** A name must lead to one file, yet a markdown item of Doorstop's may already have the new name. */
function ignoreNamesakes(changes: ChangeSet, namesakes: readonly string[]): Diagnostic {
  const lines = ["# Replaced by the items migrated from Doorstop", ...namesakes.toSorted(), ""];
  editText(changes, IGNORE_FILE, (text) =>
    /[^\r\n]$/.test(text) ? [text, ...lines].join(lineEndOf(text)) : text + lines.join(lineEndOf(text)),
  );
  const message = `files that have the name of a new item are now listed here (${namesakes.length})`;
  return warning("ignored-namesake", message, "drop those lines when you delete the files", { file: IGNORE_FILE });
}

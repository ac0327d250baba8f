import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { readGraphFile, type Project, type StoredGraph } from "../../case/project/project.ts";
import { diagnosticsOf, fail, failOnAny, problem, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES, linkLabel, type GraphKind, type Link } from "../../core/model/graph.ts";
import { placeOfKey, type Item } from "../../core/model/item.ts";
import { GraphEditor } from "../../core/syntax/dot/editor.ts";
import { parseGraphFile } from "../../core/syntax/dot/parse.ts";
import { decodeText, encodeLike } from "../../core/syntax/text.ts";
import { namesField, optionalFlag } from "../schema-parts.ts";
import { defineSilentEdit } from "./edit-case.ts";
import { newGraphText } from "./init.ts";

export const removeItem = defineSilentEdit({
  summary: "Drop items and their links from the graph; their files stay",
  input: v.object({ items: namesField("The items to drop.") }),
  policy: () => ({ tolerate: "shape" }),
  async edit(edit, { items: names }) {
    const { project, editor } = edit;
    const { graph } = project;
    // A name that only links mention can be removed too, which mends the graph.
    project.requireItems(names.filter((name) => graph.linksFrom(name).length + graph.linksTo(name).length === 0));
    await checkDefeaterPairs(edit, names, "remove");
    editor.removeNodes(names);
  },
});

/** Their reviews move with them. The other graph file is made if need be. */
export const moveItem = defineSilentEdit({
  summary: "Move items between the main graph and the needs graph",
  input: v.object({
    items: namesField("Items of the open graph, which go to the other."),
    subtree: optionalFlag("With all beneath them, and their links."),
  }),
  async edit(edit, { items: named, subtree }) {
    const { project, editor, changes } = edit;
    const { graph } = project;
    const to = project.kind === "main" ? "needs" : "main";
    project.requireItems(named);
    const moving = subtree ? graph.withDescendants(named) : new Set(named);
    const names = [...moving];
    const target = await readOrStart(project, to);
    failOnAny(target.faults);
    const targetEditor = new GraphEditor(target.file);
    const links = graph.links.filter(({ parent, child }) => moving.has(parent) || moving.has(child));
    if (subtree) await checkSubtree(project, moving, links, to);
    else refuseLinks(project, moving, links);
    for (const name of names) {
      if (target.file.graph.node(name)) {
        const nextStep = `drop it here: surety manage remove-item ${name}`;
        fail("item-exists", `${name} is in ${GRAPH_FILES[to]} already`, nextStep);
      }
      targetEditor.setNode(name, graph.node(name)?.attributes ?? {});
    }
    for (const { parent, child, attributes } of links) targetEditor.setLink(parent, child, attributes);
    await checkDefeaterPairs(edit, names, "move");
    editor.removeNodes(names);
    changes.write(GRAPH_FILES[to], encodeLike(target.bytes, targetEditor.toString()));
  },
});

function refuseLinks({ graphPath }: Project, moving: ReadonlySet<string>, [link]: readonly Link[]): void {
  if (!link) return;
  const { parent, child, line } = link;
  const message = `${moving.has(parent) ? parent : child} cannot move while it has links, such as ${linkLabel(link)}`;
  const remove = `remove its links first: surety manage remove-link ${parent} ${child}`;
  const nextStep = moving.has(parent) ? `move all beneath it with --subtree, or ${remove}` : remove;
  fail("item-has-links", message, nextStep, { file: graphPath, line });
}

async function checkSubtree(
  project: Project,
  moving: ReadonlySet<string>,
  links: readonly Link[],
  to: GraphKind,
): Promise<void> {
  const faults = links
    .filter(({ parent }) => !moving.has(parent))
    .map(({ parent, child, line }) => {
      const message = `${child} cannot move: ${parent} rests on it and stays, and no link can join the two graphs`;
      const surety = to === "needs" ? "surety" : "surety --needs";
      const nextStep = `move ${parent} too, or run: ${surety} manage remove-link ${parent} ${child}`;
      return problem("item-has-links", message, nextStep, { file: project.graphPath, line });
    });
  for (const item of to === "needs" ? (await project.readItems(moving)).values() : []) {
    const { name, score, evidence, waived } = item;
    const key = score !== undefined ? "score" : evidence.length > 0 ? "evidence" : waived !== undefined && "waived";
    if (!key) continue;
    const message = `${name} has "${key}", but only your consumers can score or waive a need that you pass on`;
    const nextStep = "remove that key, or unlink the item so that it stays";
    faults.push(problem("scored-need", message, nextStep, placeOfKey(item, key)));
  }
  failOnAny(faults);
}

async function readOrStart({ source, settings: { limits } }: Project, kind: GraphKind): Promise<StoredGraph> {
  if (source.exists(GRAPH_FILES[kind])) return readGraphFile(source, kind, limits);
  return {
    bytes: new Uint8Array(),
    file: await parseGraphFile(newGraphText(source), GRAPH_FILES[kind], limits),
    faults: [],
    isRead: false,
  };
}

/** Parses only the files that have the word. One that cannot be read is passed over, so that a case can be mended. */
export async function readDefeaters(project: Project): Promise<Map<string, Item>> {
  const defeaters = new Map<string, Item>();
  for (const name of project.graph.names()) {
    const path = project.locate(name);
    if (path === undefined) continue;
    try {
      if (!decodeText(project.source.read(path, project.settings.limits.item_bytes), path).includes("defeats"))
        continue;
      const item = (await project.readItems([name])).get(name);
      if (item?.defeats?.length) defeaters.set(name, item);
    } catch (error) {
      diagnosticsOf(error);
    }
  }
  return defeaters;
}

/** Refuses to separate a defeater from its claim, except by removing the defeater, which is a warning. */
async function checkDefeaterPairs(
  { project, context }: Case,
  names: readonly string[],
  action: "remove" | "move",
): Promise<void> {
  const leaving = new Set(names);
  const faults: Diagnostic[] = [];
  const dropped: Diagnostic[] = [];
  for (const defeater of (await readDefeaters(project)).values()) {
    const { name } = defeater;
    for (const claim of new Set(defeater.defeats)) {
      if (!project.graph.node(claim) || leaving.has(name) === leaving.has(claim)) continue;
      const at = placeOfKey(defeater, "defeats");
      if (action === "remove" && leaving.has(name)) {
        const message = `${name} no longer stands against ${claim}, whose score may rise`;
        dropped.push(warning("defeater-removed", message, "to keep the doubt on record, answer or accept it", at));
      } else {
        const message = `${name} defeats ${claim}, so ${leaving.has(name) ? name : claim} cannot be ${action}d alone`;
        faults.push(problem("orphaned-defeater", message, `${action} both, or take ${claim} out of defeats`, at));
      }
    }
  }
  failOnAny(faults);
  for (const each of dropped) context.runtime.log.report(each);
}

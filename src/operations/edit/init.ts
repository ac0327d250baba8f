import * as v from "valibot";
import { readSettings, SETTINGS_FILE } from "../../case/project/settings.ts";
import { fail } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES, type GraphKind } from "../../core/model/graph.ts";
import { GraphEditor } from "../../core/syntax/dot/editor.ts";
import { formatGraphFile, freshGraphFile } from "../../core/syntax/dot/format.ts";
import { isSpaced, withSpacedMark } from "../../core/syntax/dot/layout.ts";
import { decodeText } from "../../core/syntax/text.ts";
import { setYamlValue } from "../../core/syntax/yaml/edit.ts";
import type { ChangeSet } from "../../system/files/change-set.ts";
import type { Source } from "../../system/files/source.ts";
import { tryGit } from "../../system/git/git.ts";
import { recordTerms } from "../review/record.ts";
import { about, GRAPH_NAME, NO_FIELDS, optionalFlag, textField } from "../schema-parts.ts";
import { defineEdit, defineSilentEdit, editText, writeGraph } from "./edit-case.ts";

export const init = defineEdit({
  summary: "Start an empty graph",
  input: v.object({ graphName: GRAPH_NAME }),
  output: v.object({ path: textField("The graph file.") }),
  policy: () => ({ tolerate: "any" }),
  async edit({ changes, project }, { graphName }) {
    return { path: await startGraph(changes, project.kind, graphName) };
  },
});

export const formatGraph = defineSilentEdit({
  summary: "Rewrite the graph file in canonical order",
  input: v.object({
    spaced: optionalFlag("Whether a blank line follows each entry. By default, the file keeps its layout."),
  }),
  edit({ changes, project }, { spaced }) {
    writeGraph(changes, project, formatGraphFile(project.stored.file, spaced));
  },
});

/** Starts an empty graph, and returns its path. A project's first graph turns `strict` on. */
export async function startGraph(changes: ChangeSet, graph: GraphKind, graphName?: string): Promise<string> {
  const path = GRAPH_FILES[graph];
  if (changes.source.exists(path)) {
    fail("graph-exists", `${path} exists already`, "add to it: surety manage create-item PREFIX ID DIR");
  }
  const isNew = !Object.values(GRAPH_FILES).some((file) => changes.source.exists(file));
  if (isNew && (await readSettings(changes.source)).strict === undefined) writeStrict(changes);
  changes.write(path, newGraphText(changes.source, graphName));
  return path;
}

/** An empty graph. A project's first is spaced, and its second has the layout of the first. */
export function newGraphText(source: Source, graphName?: string): string {
  const first = Object.values(GRAPH_FILES).find((file) => source.exists(file));
  return withSpacedMark(
    freshGraphFile(graphName),
    first === undefined || isSpaced(decodeText(source.read(first), first)),
  );
}

/** It records the present terms of each item, in both graphs, that has a recorded review. It records no review. */
export const turnStrictOn = defineEdit({
  summary: "Turn strict on, with today's scores and links as the starting point",
  input: NO_FIELDS,
  output: v.object({ count: about(v.number(), "How many items had their terms recorded.") }),
  async edit(edit) {
    const { changes } = edit;
    // Once any terms are stored, a missing hash may be a change that awaits its review.
    const graphs = (await edit.graphs()).map(({ project }) => project);
    const hasTerms = graphs.some(({ graph }) => graph.nodes.some(({ attributes }) => attributes.terms !== undefined));
    let count = 0;
    for (const project of hasTerms || (await hadTerms(edit.workspace.root)) ? [] : graphs) {
      const names = project.graph.nodes.filter(({ attributes }) => attributes.sha).map(({ name }) => name);
      const editor = new GraphEditor(project.stored.file);
      await recordTerms({ project, editor }, names, true);
      writeGraph(changes, project, editor.toString());
      count += names.length;
    }
    if (!edit.project.settings.strict) writeStrict(changes);
    return { count };
  },
});

/** Sets `strict: true`, and keeps the rest of the settings file as it is. */
function writeStrict(changes: ChangeSet): void {
  editText(changes, SETTINGS_FILE, (text) => (text === "" ? "strict: true\n" : setYamlValue(text, ["strict"], true)));
}

/** Deleting every hash must not earn a new starting point, which would pass a raised score without a review. */
async function hadTerms(root: string): Promise<boolean> {
  const search = ["log", "-1", "--format=%H", "--no-patch", "--full-history", "--text", "-G[[, ]terms *="];
  // Git's settings could hide the first commit, or have the search read a filter's output.
  const plain = ["--root", "--no-textconv", "--no-ext-diff", "--no-renames", "--no-follow", "--no-show-signature"];
  return Boolean((await tryGit(root, [...search, ...plain, "--", ...Object.values(GRAPH_FILES)]))?.trim());
}

import { SETTINGS_FILE } from "../../case/project/settings.ts";
import { GRAPH_FILES } from "../../core/model/graph.ts";
import { GraphEditor } from "../../core/syntax/dot/editor.ts";
import { decodeText, encodeLike } from "../../core/syntax/text.ts";
import { setYamlValue } from "../../core/syntax/yaml/edit.ts";
import type { ChangeSet } from "../../system/files/change-set.ts";
import { tryGit } from "../../system/git/git.ts";
import { recordTerms } from "../review/record.ts";
import { writeGraph, type CaseEdit } from "./edit-case.ts";

/** Sets `strict: true`, and keeps the rest of the settings file as it is. */
export function writeStrict(changes: ChangeSet): void {
  const bytes = changes.source.exists(SETTINGS_FILE) ? changes.source.read(SETTINGS_FILE) : new Uint8Array();
  const text = decodeText(bytes, SETTINGS_FILE);
  changes.write(
    SETTINGS_FILE,
    encodeLike(bytes, text === "" ? "strict: true\n" : setYamlValue(text, ["strict"], true)),
  );
}

/**
 * Turns `strict` on, and takes the present terms as the starting point for each item of both graphs that has a
 * recorded review. It records no review, and returns how many items it covered.
 */
export async function optIn(edit: CaseEdit, root: string): Promise<number> {
  const { changes } = edit;
  // Once any terms are stored, a missing hash may be a change that awaits its review.
  const graphs = (await edit.graphs()).map(({ project }) => project);
  const hasTerms = graphs.some(({ graph }) => graph.nodes.some(({ attributes }) => attributes.terms !== undefined));
  let count = 0;
  for (const project of hasTerms || (await hadTerms(root)) ? [] : graphs) {
    const names = project.graph.nodes.filter(({ attributes }) => attributes.sha).map(({ name }) => name);
    const editor = new GraphEditor(project.stored.file);
    await recordTerms({ project, editor }, names, true);
    writeGraph(changes, project, editor.toString());
    count += names.length;
  }
  if (!edit.project.settings.strict) writeStrict(changes);
  return count;
}

/** Deleting every hash must not earn a new starting point, which would pass a raised score without a review. */
async function hadTerms(root: string): Promise<boolean> {
  const search = ["log", "-1", "--format=%H", "--no-patch", "--full-history", "--text", "-G[[, ]terms *="];
  return Boolean((await tryGit(root, [...search, "--", ...Object.values(GRAPH_FILES)]))?.trim());
}

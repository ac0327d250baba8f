import { IGNORE_FILE } from "../../../case/project/ignore-file.ts";
import type { ItemFiles } from "../../../case/project/item-search.ts";
import { fail, failOnAny, problem, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import type { Graph } from "../../../core/model/graph.ts";
import { foldName, nameFault } from "../../../core/model/name.ts";
import { lineEndOf } from "../../../core/syntax/text.ts";
import type { ChangeSet } from "../../../system/files/change-set.ts";
import type { Source } from "../../../system/files/source.ts";
import { editText } from "../../edit/edit-case.ts";
import type { DoorstopItem } from "./items.ts";

/** Every new name must be valid, and free both among the items and in the graph. */
export function checkNames(items: readonly DoorstopItem[], graph: Graph): void {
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

export function checkPaths(paths: readonly string[], present: ItemFiles, source: Source): void {
  const nextStep = "choose another --output-dir";
  const hidden = paths.find((path) => !present.wouldFind(path));
  if (hidden) fail("ignored-path", `${hidden} would not be found: it is ignored, or outside the project`, nextStep);
  const inTheWay = paths.filter((path) => source.exists(path));
  failOnAny(inTheWay.map((file) => problem("file-exists", "this file is in the way", nextStep, { file })));
}

/** A name must lead to one file, yet a markdown item of Doorstop's may already have the new name. */
export function ignoreNamesakes(changes: ChangeSet, namesakes: readonly string[]): Diagnostic {
  const lines = ["# Replaced by the items migrated from Doorstop", ...namesakes.toSorted(), ""];
  editText(changes, IGNORE_FILE, (text) =>
    /[^\r\n]$/.test(text) ? [text, ...lines].join(lineEndOf(text)) : text + lines.join(lineEndOf(text)),
  );
  const message = `files that have the name of a new item are now listed here (${namesakes.length})`;
  return warning("ignored-namesake", message, "drop those lines when you delete the files", { file: IGNORE_FILE });
}

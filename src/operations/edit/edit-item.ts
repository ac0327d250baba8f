// Changes to one item's file. Each keeps its comments and layout, and records no review.
import { editFrontmatter, replaceText } from "../../case/project/item-edit.ts";
import { parseItem } from "../../case/project/item-file.ts";
import { fail, failOnAny, type Diagnostic } from "../../core/model/diagnostic.ts";
import { expertsOf, type Item } from "../../core/model/item.ts";
import { checkScoring } from "../../core/score/check.ts";
import { removeYamlValue, setYamlValue } from "../../core/syntax/yaml/edit.ts";
import type { CaseEdit } from "./edit-case.ts";

type Judged = "score" | "completeness";

export function reword(edit: CaseEdit, name: string, text: string): Promise<void> {
  return rewrite(edit, name, (bytes, { path }) => replaceText(bytes, path, text));
}

/** Without an expert, it sets the bare number. Without a value, it removes that one number. */
export function setJudgement(
  edit: CaseEdit,
  name: string,
  key: Judged,
  expert: string | undefined,
  value: number | undefined,
): Promise<void> {
  return rewrite(edit, name, (bytes, item) =>
    editFrontmatter(bytes, item.path, (yaml) => {
      const experts = expertsOf(item[key]);
      if (value !== undefined) {
        checkExpert(item, key, expert);
        return setYamlValue(yaml, expert === undefined ? [key] : [key, expert], value);
      }
      if (expert === undefined) return typeof item[key] === "number" ? removeYamlValue(yaml, [key]) : yaml;
      return experts.includes(expert) ? removeEntry(yaml, key, expert, experts.length) : yaml;
    }),
  );
}

/** `index` counts from 0. */
export function removeReference(edit: CaseEdit, name: string, index: number): Promise<void> {
  return rewrite(edit, name, (bytes, { path, references }) => {
    if (!references[index])
      fail("no-reference", `${name} has no reference number ${index + 1}`, "choose one that it has", { file: path });
    return editFrontmatter(bytes, path, (yaml) => removeEntry(yaml, "references", index, references.length));
  });
}

async function rewrite(
  { project, changes }: CaseEdit,
  name: string,
  change: (bytes: Uint8Array, item: Item) => Uint8Array,
): Promise<void> {
  const { graph, graphPath } = project;
  const boundsFaults = (item: Item): Diagnostic[] =>
    checkScoring({ graph, graphPath, items: new Map([[name, item]]) }).filter(({ code }) => code === "bad-bounds");
  project.requireItems([name]);
  for (const item of (await project.readItems([name])).values()) {
    const bytes = change(project.source.read(item.path), item);
    // One file that cannot be read back, or one score outside its bounds, would stop the whole case.
    const edited = await parseItem(name, item.path, bytes, project.settings.limits);
    if (boundsFaults(item).length === 0) failOnAny(boundsFaults(edited));
    changes.write(item.path, bytes);
  }
}

/** A bare number and a map cannot stand together, and to replace either would drop somebody's judgement. */
function checkExpert(item: Item, key: Judged, expert: string | undefined): void {
  const [at, experts] = [{ file: item.path }, expertsOf(item[key])];
  if (expert === undefined) {
    if (experts.length === 0) return;
    const message = `${item.name} has a ${key} by ${experts.join(", ")}, which one without a name would replace`;
    fail("would-drop-judgement", message, "give the expert's name", at);
  }
  if (typeof item[key] === "number") {
    const message = `${item.name} has a ${key} without a name, which one by ${expert} would replace`;
    fail("would-drop-judgement", message, "remove that number first, then enter it again under its expert's name", at);
  }
  if (!experts.includes(expert) && /^\s|\s$|\p{Cc}|^(?:__proto__|<<|)$/u.test(expert)) {
    const message = `${JSON.stringify(expert)} cannot be an expert's name`;
    fail("bad-expert", message, "give a name on one line, with no space at either end");
  }
}

/** The key goes with its last entry, but a comment beside the key stays. */
function removeEntry(yaml: string, key: string, entry: string | number, count: number): string {
  const without = removeYamlValue(yaml, [key, entry]);
  if (count > 1) return without;
  const emptied = new RegExp(`^${key}: *(?:\\[\\]|\\{\\})[ \\t]+(?=#)`, "m");
  return removeYamlValue(without.replace(emptied, ""), [key]);
}

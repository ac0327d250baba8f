// Changes to one item's file. Each keeps its comments and layout, and records no review.
import { isDeepStrictEqual } from "node:util";
import * as v from "valibot";
import { resolveReference } from "../../case/evidence/resolve.ts";
import { editFrontmatter, replaceText } from "../../case/project/item-edit.ts";
import { fail, failOnAny, type Diagnostic } from "../../core/model/diagnostic.ts";
import { expertsOf, type Item, type Reference } from "../../core/model/item.ts";
import { isNeed } from "../../core/model/needs.ts";
import { fraction } from "../../core/model/schema-parts.ts";
import { checkScoring } from "../../core/score/check.ts";
import { appendYamlItem, removeYamlValue, setYamlValue } from "../../core/syntax/yaml/edit.ts";
import { about, ITEM_FIELD, optionalFlag, optionalText, textField } from "../schema-parts.ts";
import { defineEdit, defineSilentEdit, type CaseEdit } from "./edit-case.ts";

export const reword = defineSilentEdit({
  summary: "Replace an item's statement",
  input: v.object({
    item: ITEM_FIELD,
    text: v.pipe(textField("The whole of its new text."), v.regex(/\S/, "must not be blank")),
  }),
  edit: (edit, { item, text }) => rewrite(edit, item, (bytes, { path }) => replaceText(bytes, path, text)),
});

export const setScore = defineSilentEdit({
  summary: "Set or remove an expert's score of an item",
  input: v.object({
    item: ITEM_FIELD,
    value: about(v.nullable(fraction), "Null removes that one number."),
    expert: optionalText("Whose number it is. Without a name, it is the item's only number."),
    completeness: optionalFlag("Set the completeness instead of the score."),
  }),
  edit: (edit, { item: name, value, expert, completeness }) =>
    rewrite(edit, name, (bytes, item) =>
      editFrontmatter(bytes, item.path, (yaml) => {
        const key = completeness ? "completeness" : "score";
        const experts = expertsOf(item[key]);
        if (value !== null) {
          checkExpert(item, key, expert);
          return setYamlValue(yaml, expert === undefined ? [key] : [key, expert], value);
        }
        if (expert === undefined) return typeof item[key] === "number" ? removeYamlValue(yaml, [key]) : yaml;
        return experts.includes(expert) ? removeEntry(yaml, key, expert, experts.length) : yaml;
      }),
    ),
});

export const removeReference = defineSilentEdit({
  summary: "Remove a reference from an item",
  input: v.object({ item: ITEM_FIELD, position: about(v.number(), "Its place in the item's list, from 1.") }),
  edit: (edit, { item: name, position }) =>
    rewrite(edit, name, (bytes, { path, references }) => {
      if (!references[position - 1])
        fail("no-reference", `${name} has no reference number ${position}`, choices(references), { file: path });
      return editFrontmatter(bytes, path, (yaml) => removeEntry(yaml, "references", position - 1, references.length));
    }),
});

function choices(references: readonly Reference[]): string {
  if (references.length === 0) return "check the item's name: this one has no references";
  const lines = references.map((reference, index) => {
    const cited = Object.entries(reference).filter(([key]) => key === "type" || CITING_KEYS.has(key));
    // An address may hold a password or a token.
    return `${index + 1}: ${cited.map(([, value]) => String(value).replace(/(?<=\/\/)[^/]*@|\?.*/g, "")).join(" ")}`;
  });
  return ["choose one that it has", ...lines].join("\n");
}

async function rewrite(
  edit: CaseEdit,
  name: string,
  change: (bytes: Uint8Array, item: Item) => Uint8Array,
): Promise<void> {
  const { project } = edit;
  const { graph, graphPath } = project;
  const boundsFaults = (item: Item): Diagnostic[] =>
    checkScoring({ graph, graphPath, items: new Map([[name, item]]) }).filter(({ code }) => code === "bad-bounds");
  const item = await project.requireItem(name);
  const edited = await edit.writeItem(name, item.path, change(project.source.read(item.path), item));
  // One score outside its bounds would stop the whole case.
  if (boundsFaults(item).length === 0) failOnAny(boundsFaults(edited));
}

/** A bare number and a map cannot stand together, and to replace either would drop somebody's judgement. */
function checkExpert(item: Item, key: "score" | "completeness", expert: string | undefined): void {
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
  if (!experts.includes(expert)) checkExpertName(expert);
}

export function checkExpertName(expert: string): void {
  if (/^\s|\s$|\p{Cc}|^(?:__proto__|<<|)$/u.test(expert)) {
    const message = `${JSON.stringify(expert)} cannot be an expert's name`;
    fail("bad-expert", message, "give a name on one line, with no space at either end");
  }
}

/** The key goes with its last entry, but a comment beside the key stays. */
export function removeEntry(yaml: string, key: string, entry: string | number, count: number): string {
  const without = removeYamlValue(yaml, [key, entry]);
  if (count > 1) return without;
  const emptied = new RegExp(`^${key.replace(/[^\w]/g, "\\$&")}: *(?:\\[\\]|\\{\\})[ \\t]+(?=#)`, "m");
  return removeYamlValue(without.replace(emptied, ""), [key]);
}

export const waive = defineEdit({
  summary: "Record why an imported need is not met",
  input: v.object({ item: ITEM_FIELD, reason: about(v.nullable(v.string()), "Null withdraws the waiver.") }),
  output: v.object({ needsApproval: about(v.boolean(), "Under strict, a review must still approve the waiver.") }),
  async edit({ project, changes }, { item: name, reason }) {
    const { path, normative } = await project.requireItem(name);
    const refuse = (why: string, nextStep: string): never =>
      fail("bad-waiver", `${name} cannot be waived: ${why}`, nextStep, { file: path });
    if (reason !== null) {
      if (project.kind === "needs") refuse("it is for your consumers to meet", "leave it to them");
      if (!isNeed(project.graph.node(name)))
        refuse("it is not an imported need", "support or remove it; if trudag imported it, import it again");
      if (!normative) refuse("it is not normative, so it asks for nothing", "name a normative need");
      if (reason.trim() === "") refuse("the reason is blank", "say why the need is not met");
    }
    const edit = (yaml: string): string =>
      reason === null ? removeYamlValue(yaml, ["waived"]) : setYamlValue(yaml, ["waived"], reason.trim());
    changes.write(path, editFrontmatter(project.source.read(path), path, edit));
    return { needsApproval: project.settings.strict === true };
  },
});

/** It records no review. */
export const addReference = defineEdit({
  summary: "Add a reference to an item, if it resolves",
  input: v.object({
    item: ITEM_FIELD,
    reference: about(v.looseObject({ type: v.string() }), "As it is to stand in the file."),
  }),
  output: v.object({ origin: textField("What the reference cites.") }),
  async edit(edit, { item: name, reference }) {
    const { project, context } = edit;
    const { path, references } = await project.requireItem(name);
    const target = (cited: Reference): object => ({ ...cited, why: undefined, format: undefined });
    if (references.some((other) => isDeepStrictEqual(target(other), target(reference)))) {
      fail("reference-exists", `${name} has this reference already`, "edit it in the file", { file: path });
    }
    const bytes = editFrontmatter(project.source.read(path), path, (yaml) =>
      appendYamlItem(yaml, ["references"], reference),
    );
    // Plugins take their arguments from the item's text.
    const item = await edit.writeItem(name, path, bytes);
    const { origin } = await resolveReference({ item, index: references.length, reference }, context);
    return { origin };
  },
});

/** The keys that choose what each built-in type cites, with the plainest type first. */
export const KEYS_BY_TYPE: ReadonlyMap<string, readonly string[]> = new Map([
  ["file", ["path"]],
  ["section", ["path", "heading"]],
  ["symbol", ["path", "name", "overload", "language"]],
  ["lines", ["path", "from", "to"]],
  ["value", ["path", "pointer"]],
  ["glob", ["pattern"]],
  ["url", ["url", "interval"]],
  ["git", ["repo", "rev", "path", "interval"]],
  ["gitlab", ["url", "path", "interval"]],
  ["artifact", ["path", "roots"]],
  ["module", ["name", "roots"]],
]);

export const CITING_KEYS: ReadonlySet<string> = new Set([...KEYS_BY_TYPE.values()].flat());

/** The keys of other types. One that the type ignores would make the reference seem more precise than it is. */
export function misfitKeys(type: string, keys: readonly string[]): string[] {
  return keys.filter((key) => CITING_KEYS.has(key) && KEYS_BY_TYPE.get(type)?.includes(key) === false);
}

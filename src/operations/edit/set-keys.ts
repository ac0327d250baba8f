import { isDeepStrictEqual } from "node:util";
import * as v from "valibot";
import { readConfiguration } from "../../case/evidence/validators/configuration.ts";
import { findValidator, mayBePlugin } from "../../case/evidence/validators/find.ts";
import { BUILT_IN_VALIDATORS } from "../../case/evidence/validators/table.ts";
import { editFrontmatter } from "../../case/project/item-edit.ts";
import { fail, failOnAny, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import type { Item } from "../../core/model/item.ts";
import { checkScoring } from "../../core/score/check.ts";
import { removeYamlValue, setYamlValue, yamlValueAt } from "../../core/syntax/yaml/edit.ts";
import { isRecord, type YamlPath } from "../../core/syntax/yaml/values.ts";
import { JUDGED } from "../review/handover.ts";
import { requireResolved } from "../review/record.ts";
import { about, namesField } from "../schema-parts.ts";
import { defineEdit, type CaseEdit } from "./edit-case.ts";
import { checkExpertName, removeEntry } from "./edit-item.ts";

const KEY_FORM = "A dot goes one level down, and a number is a place in a list, from 1.";

/** It keeps comments and layout, and records no review. It can mend an item whose YAML is sound but has a bad value. */
export const setKeys = defineEdit({
  summary: "Set or remove any keys of items' frontmatter",
  input: v.object({
    items: namesField("The items to change."),
    values: v.optional(about(v.record(v.string(), v.unknown()), `The new value of each key. ${KEY_FORM}`)),
    unset: v.optional(namesField("The keys to remove, before any is set.")),
  }),
  output: v.object({ affected: namesField("The items that changed, and the claims that they defeat or defeated.") }),
  async edit(edit, { items, values = {}, unset = [] }) {
    const { project, changes, runtime } = edit;
    project.requireItems(items);
    const before = (await project.tryItems()).items;
    const changed: string[] = [];
    const warnings: Diagnostic[] = [];
    for (const name of new Set(items)) {
      const path = project.locate(name) ?? (await project.requireItem(name)).path;
      const old = project.source.read(path);
      const bytes = editFrontmatter(old, path, (text) => {
        const file = { name, path, text };
        for (const key of unset) file.text = withoutKey(file, key, warnings);
        for (const [key, value] of Object.entries(values)) file.text = withKey(file, key, value);
        return file.text;
      });
      if (old.equals(bytes)) continue;
      changes.write(path, bytes);
      changed.push(name);
    }
    const edited = await checkResult(edit, before, changed);
    for (const each of warnings) runtime.log.report(each);
    const claims = changed.flatMap((name) => [before, edited].flatMap((some) => some.get(name)?.defeats ?? []));
    return { affected: [...new Set([...changed, ...claims.filter((name) => before.has(name))])] };
  },
});

interface Frontmatter {
  readonly name: string;
  readonly path: string;
  readonly text: string;
}

function withKey(file: Frontmatter, key: string, value: unknown): string {
  const path = pathOf(file, key);
  const [first, expert] = path;
  if (isJudged(first) && expert !== undefined) checkExpertName(String(expert));
  const old = isJudged(first) ? yamlValueAt(file.text, [first]) : undefined;
  const kept = expert !== undefined ? old : value;
  const dropped = isRecord(old) ? Object.keys(old).filter((name) => !isRecord(kept) || !Object.hasOwn(kept, name)) : [];
  if (dropped.length > 0 || (typeof old === "number" && (expert !== undefined || typeof value !== "number"))) {
    const whose = dropped.length > 0 ? `by ${dropped.join(", ")}` : "without a name";
    const message = `${file.name} has a ${first} ${whose}, which ${key} would replace`;
    const nextStep = `${dropped.length > 0 ? `set ${first}.NAME, or ` : ""}to drop what is there, add: --unset ${first}`;
    fail("would-drop-judgement", message, nextStep, { file: file.path });
  }
  return setYamlValue(file.text, path, value);
}

function withoutKey(file: Frontmatter, key: string, warnings: Diagnostic[]): string {
  const path = pathOf(file, key);
  const [first, second] = path;
  const [old, at] = [yamlValueAt(file.text, path), { file: file.path }];
  if (old === undefined) {
    warnings.push(warning("no-change", `${file.name} has no ${key}`, "check the key's name", at));
    return file.text;
  }
  if (isJudged(first) && isRecord(old) && Object.keys(old).length > 0) {
    const numbers = Object.entries(old).map(([expert, value]) => `${expert} (${String(value)})`);
    const message = `this drops the ${first} of ${file.name} by ${numbers.join(", ")}`;
    warnings.push(warning("judgement-dropped", message, `to drop only one, use --unset ${first}.NAME`, at));
  }
  if (second === undefined || path.length > 2) return removeYamlValue(file.text, path);
  return removeEntry(file.text, first, second, Object.keys(yamlValueAt(file.text, [first]) as object).length);
}

function pathOf(file: Frontmatter, key: string): [string, ...YamlPath] {
  const [first = "", ...rest] = key.split(".");
  const refuse = (why: string, nextStep: string): never =>
    fail("bad-key", `${JSON.stringify(key)} cannot be a key of ${file.name}: ${why}`, nextStep, { file: file.path });
  if ([first, ...rest].some((step) => /^\s|\s$|^(?:__proto__|<<|)$/.test(step)))
    refuse("a part of it is empty, reserved or has a space at its end", "write it like evidence.configuration.path");
  // An expert's name may have a dot in it.
  if (isJudged(first) && rest.length > 0) return [first, rest.join(".")];
  const path: [string, ...(string | number)[]] = [first];
  for (const step of rest) {
    const above = yamlValueAt(file.text, path);
    if (Array.isArray(above) && !(/^[1-9]\d*$/.test(step) && Number(step) <= above.length + 1))
      refuse(`it leads into a list of ${above.length}`, `put a place in the list, from 1, where ${step} stands`);
    path.push(Array.isArray(above) ? Number(step) - 1 : step);
  }
  return path;
}

function isJudged(key: string): boolean {
  return (JUDGED as readonly string[]).includes(key);
}

/** Fails on what the edit has broken, but not on faults that other items had already. It returns the changed items. */
async function checkResult(
  edit: CaseEdit,
  before: ReadonlyMap<string, Item>,
  changed: readonly string[],
): Promise<Map<string, Item>> {
  const { graph, graphPath } = edit.project;
  const edited = await edit.project.readItems(changed);
  const known = new Set(checkScoring({ graph, graphPath, items: before }).map(({ message }) => message));
  const faults = checkScoring({ graph, graphPath, items: new Map([...before, ...edited]) });
  failOnAny(faults.filter(({ message }) => !known.has(message)));
  for (const { name, evidence } of edited.values()) {
    const added = evidence.filter((one) => !before.get(name)?.evidence.some((old) => isDeepStrictEqual(old, one)));
    for (const { type, configuration } of added) {
      // With --no-plugins there is no telling which validators exist.
      if (edit.runtime.plugins) await findValidator(type, edit.context);
      const builtIn = mayBePlugin(type, edit.project.source) ? undefined : await BUILT_IN_VALIDATORS.get(type)?.();
      if (builtIn) await readConfiguration(builtIn.KEYS, configuration);
    }
  }
  const citingAnew = changed.filter(
    (name) => !isDeepStrictEqual(before.get(name)?.references, edited.get(name)?.references),
  );
  requireResolved(await edit.only(citingAnew), new Set(citingAnew));
  return edited;
}

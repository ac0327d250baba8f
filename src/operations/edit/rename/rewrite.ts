import { posix } from "node:path";
import { editFrontmatter } from "../../../case/project/item-edit.ts";
import { layoutOf } from "../../../case/project/item-layout.ts";
import type { Project } from "../../../case/project/project.ts";
import { SETTINGS_FILE } from "../../../case/project/settings.ts";
import type { Item, Reference } from "../../../core/model/item.ts";
import { decodeText, encodeLike } from "../../../core/syntax/text.ts";
import { renameYamlKey, setYamlValue } from "../../../core/syntax/yaml/edit.ts";
import { fullYaml } from "../../../core/syntax/yaml/full.ts";
import { RELAXED_LIMITS } from "../../../core/syntax/yaml/tree.ts";
import { isRecord, type YamlPath } from "../../../core/syntax/yaml/values.ts";
import { projectPath } from "../../../system/files/paths.ts";

export interface Renaming {
  readonly from: string;
  readonly to: string;
  readonly oldPath: string;
  readonly newPath: string;
  readonly inText: (text: string) => string;
}

/** Their paths and names are another repository's. */
const REMOTE_TYPES = ["gitlab", "git", "url", "artifact"];
/** Settings in which a word that equals an item's name is something else. */
const NOT_ABOUT_ITEMS = ["python", "allowed_folders", "token_hosts", "commands", "remote_types", "modules", "rules"];

/** The file of this project that a reference names, if it names one. */
export function localTarget(reference: Reference, { source, settings }: Project): string | undefined {
  const written = reference[targetKey(reference)];
  const isRemote = REMOTE_TYPES.includes(reference.type) || settings.remote_types.includes(reference.type);
  return isRemote || typeof written !== "string" ? undefined : projectPath(source.root, written);
}

const targetKey = ({ type }: Reference): string => (type === "glob" ? "pattern" : "path");

/** The item's file with the new name in its text, its `defeats` and its references. */
export function rewriteItem(item: Item, project: Project, renaming: Renaming): Uint8Array {
  const { from, to, oldPath, newPath, inText } = renaming;
  const values: [YamlPath, string][] = [];
  const retarget = (at: YamlPath, reference: Reference | undefined): void => {
    if (!reference || localTarget(reference, project) !== oldPath) return;
    const key = targetKey(reference);
    const [written, file] = [String(reference[key]), posix.basename(oldPath)];
    values.push([[...at, key], written.endsWith(file) ? `${written.slice(0, -file.length)}${to}.md` : newPath]);
  };
  item.references.forEach((reference, index) => retarget(["references", index], reference));
  for (const [name, { reference }] of Object.entries(item.fallacies ?? {}))
    retarget(["fallacies", name, "reference"], reference);
  let bytes: Uint8Array = project.source.read(item.path);
  if (values.length > 0 || item.defeats?.includes(from)) {
    bytes = editFrontmatter(bytes, item.path, (yaml) => {
      const written = (fullYaml({ text: yaml, file: item.path, firstLine: 1 }, RELAXED_LIMITS) as Item).defeats;
      if (Array.isArray(written)) written.forEach((name, at) => name === from && values.push([["defeats", at], to]));
      else if (item.defeats?.includes(from)) values.push([["defeats"], to]);
      return values.reduce((text, [path, value]) => setYamlValue(text, path, value), yaml);
    });
  }
  // An imported need speaks of its publisher's items.
  if (project.graph.node(item.name)?.attributes.stamp !== undefined || !item.text.includes(from)) return bytes;
  const content = decodeText(bytes, item.path);
  const { textStart } = layoutOf(content, item.path);
  return encodeLike(bytes, content.slice(0, textStart) + inText(content.slice(textStart)));
}

/** The settings with the new name wherever a key or a value is the old one. */
export function rewriteSettings(bytes: Uint8Array, { from, to }: Renaming): Uint8Array {
  let text = decodeText(bytes, SETTINGS_FILE);
  const visit = (value: unknown, path: YamlPath): void => {
    if (value === from) text = setYamlValue(text, path, to);
    else if (Array.isArray(value)) value.forEach((entry, index) => visit(entry, [...path, index]));
    else if (isRecord(value)) {
      for (const [key, entry] of Object.entries(value)) {
        if (path.length > 0 || !NOT_ABOUT_ITEMS.includes(key)) visit(entry, [...path, key]);
        if (key === from) text = renameYamlKey(text, [...path, key], to);
      }
    }
  };
  visit(fullYaml({ text, file: SETTINGS_FILE, firstLine: 1 }, RELAXED_LIMITS), []);
  return encodeLike(bytes, text);
}

const WORD = String.raw`[\p{L}\p{M}\p{N}_]`;
const WEB_ADDRESS = String.raw`://[^\s<>()[\]]+`;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** Replaces `from` where it is a whole name or its file's: not in a longer name, and not in a web address. */
export function mentionReplacer(from: string, to: string, names: Iterable<string>): (text: string) => string {
  // A name may hold a space, so a longer one need not look like one word.
  const longer = [...names].filter((name) => name !== from && name.includes(from));
  const choices = [...longer.sort((a, b) => b.length - a.length), from].map(escaped).join("|");
  const whole = String.raw`(?<!${WORD}[-.]?)(?:${choices})(?=\.md(?!${WORD})|(?![-.]?${WORD}))`;
  const pattern = new RegExp(`${WEB_ADDRESS}|${whole}`, "gu");
  return (text) => (text.includes(from) ? text.replace(pattern, (found) => (found === from ? to : found)) : text);
}

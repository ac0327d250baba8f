import { stringify } from "yaml";
import { compareText } from "../../../core/model/name.ts";
import { isRecord } from "../../../core/syntax/yaml/values.ts";
import { challengedIn, idsIn } from "../model.ts";
import type { Translation } from "./from-items.ts";
import { plainName, uniqueNames } from "./names.ts";
import { developedBy } from "./restore.ts";
import type { Draft } from "./statement.ts";

export const EXPORT_HEADER = "# Written by surety gsn-export.";

type Keys = Record<string, unknown>;

/** The content of each module's file, by the module's name. What has not changed is written as it was. */
function documentsOf({ drafts, modules }: Translation): Map<string, Map<string, Keys>> {
  // `extends` still holds where it gives an element all its supports, from that very module.
  const extended = new Set<string>();
  const documents = new Map<string, Map<string, Keys>>();
  for (const [name, item] of modules) {
    const block: Keys = { ...item?.gsn?.keys, name };
    const brief = typeof block.brief === "string" ? block.brief : `The GSN module ${name}.`;
    if (item && item.text.trim() !== brief.trim()) block.brief = item.text;
    const holding = (item?.gsn ? developedBy(item.gsn) : []).flatMap(([id, supports]) =>
      supports.length > 0 && isSame(supports, drafts.get(id)?.supportedBy ?? []) ? [id] : [],
    );
    for (const id of holding) extended.add(id);
    const entries = [block.extends].flat().flatMap((entry) => {
      if (!isRecord(entry) || !isRecord(entry.develops)) return [];
      const develops = Object.entries(entry.develops).filter(([id]) => holding.includes(id));
      return develops.length > 0 ? [{ ...entry, develops: Object.fromEntries(develops) }] : [];
    });
    block.extends = entries.length > 0 ? entries : undefined;
    documents.set(name, new Map([["module", block]]));
  }
  for (const draft of drafts.values()) {
    const shown = extended.has(draft.id) ? { ...draft, supportedBy: new Set<string>(), undeveloped: true } : draft;
    documents.get(draft.module)?.set(draft.id, keysOf(shown));
  }
  return documents;
}

function isSame(a: Iterable<string>, b: Iterable<string>): boolean {
  const [one, other] = [new Set(a), new Set(b)];
  return one.size === other.size && [...one].every((id) => other.has(id));
}

function keysOf(draft: Draft): Keys {
  const { id, text, type, record, challenges, supportedBy, inContextOf } = draft;
  const keys: Keys = { text: text === "" ? undefined : text, ...record?.keys };
  if (type !== record?.type) keys.nodeType = type;
  for (const key of ["supportedBy", "inContextOf", "defeatedRelation"] as const)
    if (!isSame(idsIn(keys[key]), draft[key]))
      keys[key] = draft[key].size > 0 ? [...draft[key]].sort(compareText) : undefined;
  if (!isSame(challengedIn(keys.challenges), challenges)) keys.challenges = challenges.join(" -> ") || undefined;
  for (const key of ["undeveloped", "defeated"] as const)
    if ((keys[key] === true) !== draft[key]) keys[key] = draft[key] || undefined;
  if (isRecord(keys.acp)) {
    const points = Object.entries(keys.acp).flatMap(([name, written]): [string, unknown][] => {
      const left = idsIn(written).filter((end) => end === id || supportedBy.has(end) || inContextOf.has(end));
      return isSame(left, idsIn(written)) ? [[name, written]] : left.length > 0 ? [[name, left]] : [];
    });
    keys.acp = Object.fromEntries(points);
  }
  return keys;
}

export interface GsnFiles {
  /** By path within the output folder. */
  readonly files: ReadonlyMap<string, string>;
  /** Those that no other one `uses`, and so must be named to load the case. */
  readonly entries: readonly string[];
}

export function gsnFiles(translation: Translation): GsnFiles {
  const newPath = uniqueNames();
  const paths = new Map<string, string>();
  for (const [name, item] of translation.modules) {
    const file = item?.gsn?.file;
    // An item is untrusted input: its path must not lead out of the output folder.
    const isPlain = file?.split("/").every((step) => /^[^.\\:\0][^\\:\0]*$/.test(step));
    const [, stem = plainName(name), ending = ".gsn.yaml"] =
      (isPlain && /^(.*?)((?:\.gsn)?\.ya?ml)$/i.exec(file ?? "")) || [];
    paths.set(name, newPath(stem, ending));
  }
  const entries = new Set(paths.values());
  const all = new Set(entries);
  const files = new Map<string, string>();
  for (const [name, document] of documentsOf(translation)) {
    const [path = "", block = {}] = [paths.get(name), document.get("module")];
    const target = (used: string): string => usedPath(path, used) ?? "";
    const uses = idsIn(block.uses).filter((used) => all.has(target(used)));
    if (uses.length !== idsIn(block.uses).length) block.uses = uses;
    for (const used of uses) entries.delete(target(used));
    const blocks = Array.from(document, (entry) =>
      stringify(new Map([entry]), { lineWidth: 0, aliasDuplicateObjects: false }),
    );
    files.set(path, [`${EXPORT_HEADER}\n`, ...blocks].join("\n"));
  }
  return { files, entries: [...entries] };
}

/** The path that `used` names when `file` uses it. Undefined for an absolute path or a folder. */
function usedPath(file: string, used: string): string | undefined {
  if (/^\/|[/\\]$/.test(used)) return undefined;
  const steps = file.split("/").slice(0, -1);
  for (const step of used.split(/[/\\]/)) {
    if (step === ".." && steps.pop() === undefined) return undefined;
    if (!/^\.{0,2}$/.test(step)) steps.push(step);
  }
  return steps.join("/");
}

import { posix } from "node:path";
import { parseItem } from "../../../case/project/item-file.ts";
import type { Project } from "../../../case/project/project.ts";
import { fail, failOnAny, problem, type Diagnostic } from "../../../core/model/diagnostic.ts";
import type { Item } from "../../../core/model/item.ts";
import { foldName, nameFault } from "../../../core/model/name.ts";
import type { CaseEdit } from "../../edit/edit-case.ts";

/** Where an artifact's items go. */
export interface ImportTarget {
  readonly namespace: string;
  /** For new items, relative to the root. */
  readonly folder: string;
  /** The artifact, as messages name it. */
  readonly file: string;
}

/** The file that an imported item has or is to have. One that is in a graph stays wherever the consumer has put it. */
export function importedPath({ itemFiles }: Project, name: string, folder: string, isInGraph: boolean): string {
  const path = posix.join(folder, `${name}.md`);
  const found = itemFiles.pathsOf(name);
  const [only, ...others] = found;
  if (isInGraph && only !== undefined && others.length === 0) return only;
  const rival = found.find((other) => other !== path && !itemFiles.isInNestedProject(other));
  if (rival !== undefined) {
    fail("item-exists", `${name} would have two files: ${rival} and ${path}`, `move or remove ${rival}`);
  }
  if (!itemFiles.wouldFind(path)) {
    const nextStep = "choose a folder inside the project, outside .git, node_modules and what .trustableignore lists";
    fail("bad-folder", `${folder} is not searched for items`, nextStep);
  }
  return path;
}

export async function readImported(
  { source, settings }: Project,
  name: string,
  path: string,
): Promise<Item | undefined> {
  if (!source.exists(path)) return undefined;
  return parseItem(name, path, source.read(path, settings.limits.item_bytes), settings.limits);
}

/** Reads the content first, so that upstream's text cannot leave a file that stops every later command. */
export async function writeImported(edit: CaseEdit, name: string, path: string, content: Uint8Array): Promise<Item> {
  const item = await parseItem(name, path, content, edit.project.settings.limits);
  edit.changes.write(path, content);
  return item;
}

export function qualified(namespace: string, name: string): string {
  return `${namespace}.${name}`;
}

export function checkNamespace(namespace: string): void {
  if (/^[\p{L}\p{N}_][\p{L}\p{N}_.-]*(?<!\.)$/u.test(namespace)) return;
  const nextStep = "use letters, digits and _, with . or - between them, such as UPSTREAM";
  fail("bad-namespace", `${JSON.stringify(namespace)} cannot be a namespace`, nextStep);
}

/** An artifact's names become file names. None may lead out of the folder, or share a file with another on any system. */
export function checkImportedNames(
  namespace: string,
  names: Iterable<string>,
  present: Iterable<string>,
  file: string,
): void {
  const taken = new Map([...present].map((name) => [foldName(name), name]));
  const problems: Diagnostic[] = [];
  for (const upstream of names) {
    const name = qualified(namespace, upstream);
    const twin = taken.get(foldName(name)) ?? name;
    taken.set(foldName(name), twin);
    const fault =
      nameFault(name) ?? (twin === name ? undefined : `on Windows and macOS it is the same file as ${twin}`);
    if (fault === undefined) continue;
    const nextStep = "ask the artifact's publisher to rename it, or choose another namespace";
    problems.push(problem("bad-name", `${JSON.stringify(name)} cannot be imported: ${fault}`, nextStep, { file }));
  }
  failOnAny(problems);
}

import { existsSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, posix, relative, resolve } from "node:path";
import * as v from "valibot";
import { hasPageMark, MANIFEST_FILE, PAGE_MARK } from "../../../case/project/published.ts";
import { fail, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { sha256 } from "../../../core/model/hash.ts";
import { compareText } from "../../../core/model/name.ts";
import { toLf } from "../../../core/syntax/text.ts";
import { followLinks, refuseWindowsPath } from "../../../system/files/destination.ts";
import { writing } from "../../../system/files/file-errors.ts";
import { removeEmptyFolders } from "../../../system/files/new-file.ts";
import { isInGitFolder } from "../../../system/files/paths.ts";
import { replaceFiles, type Replacement } from "../../../system/files/replace-files.ts";

export interface Destination {
  readonly root: string;
  /** As the user wrote it. It may lie outside the project. */
  readonly folder: string;
  /** One form leaves the pages of the other alone. */
  readonly form: ManifestEntry["form"];
  /** The items' files, from the root. They are never touched. */
  readonly items: Iterable<string>;
}

export interface Published {
  readonly written: string[];
  readonly unchanged: string[];
  readonly removed: string[];
  readonly problems: Diagnostic[];
}

const ELSEWHERE = "move it away, or publish to another folder with -o";

/** Writes the pages that differ, and removes those of an earlier run that are stale and unedited. */
export function writePages(pages: ReadonlyMap<string, string>, destination: Destination): Published {
  return writing(destination.folder, () => update(pages, destination));
}

function update(pages: ReadonlyMap<string, string>, { root, folder, form, items }: Destination): Published {
  refuseWindowsPath(folder);
  const given = resolve(root, folder);
  if (isInGitFolder(relative(root, given))) fail("cannot-write", `${folder} is inside .git`, "name another with -o");
  const top = followLinks(given);
  const shown = (path: string): string => posix.join(folder, path);
  const itemFiles = new Set(Array.from(items, (path) => join(root, path)));
  const isOurPlace = (path: string): boolean => isPlainFile(top, path) && !itemFiles.has(join(top, path));
  const read = (path: string): string | undefined => {
    if (!isOurPlace(path)) fail("cannot-write", `${shown(path)} is an item, a link or a folder`, ELSEWHERE);
    return existsSync(join(top, path)) ? readFileSync(join(top, path), "utf8") : undefined;
  };
  const result: Published = { written: [], unchanged: [], removed: [], problems: [] };
  const manifest = read(MANIFEST_FILE);
  const earlier = manifest === undefined ? [] : readManifest(manifest, shown(MANIFEST_FILE));
  if (!earlier) {
    const message = `${shown(MANIFEST_FILE)} is damaged, so stale pages were not removed`;
    result.problems.push(warning("bad-manifest", message, "remove them by hand; the file is now written anew"));
  }

  // Users' scripts rework the pages, and trudag's bear no mark.
  const listed = new Set(earlier?.map(({ path }) => path));
  const afterTrudag =
    form === "markdown" &&
    listed.size === 0 &&
    existsSync(top) &&
    readdirSync(top).some((name) => /^trustable_report_for_/.test(name));
  const contents = new Map(Array.from(pages, ([path, content]) => [path, marked(path, content)]));
  for (const [path, content] of contents) {
    const old = read(path);
    if (old !== undefined && old !== content && !hasPageMark(old) && !listed.has(path) && !afterTrudag)
      fail("cannot-write", `${shown(path)} exists, and is no page of an earlier report`, ELSEWHERE);
    result[old === content ? "unchanged" : "written"].push(path);
  }

  const others = earlier?.filter(({ path }) => !pages.has(path)) ?? [];
  for (const { path, sha } of others.filter((entry) => entry.form === form)) {
    const old = isOurPlace(path) ? read(path) : undefined;
    if (old === undefined) continue;
    if (hasPageMark(old) && pageHash(old) === sha) {
      result.removed.push(path);
    } else {
      const message = `${shown(path)} is no longer in the report, but was edited, so it stays`;
      result.problems.push(warning("edited-page", message, "remove it if you do not need it"));
    }
  }
  const entries = Array.from(contents, ([path, content]) => ({ path, form, sha: pageHash(content) }));
  const text = manifestText([...others.filter((entry) => entry.form !== form), ...entries]);
  const change = (path: string, content: string | null = null): Replacement => ({
    file: join(top, path),
    shown: shown(path),
    content,
  });
  const changes = [
    // Removal comes first: where case is ignored, a stale page may have the name of a new one.
    ...result.removed.map((path) => change(path)),
    ...(text === manifest ? [] : [change(MANIFEST_FILE, text)]),
    ...result.written.map((path) => change(path, contents.get(path))),
  ];
  const folders = [top, ...Array.from(pages.keys(), (path) => dirname(join(top, path)))];
  replaceFiles(changes, { durable: false, folders });
  for (const path of result.removed) removeEmptyFolders(dirname(join(top, path)), top);
  return result;
}

function marked(path: string, content: string): string {
  const mark = /\.(?:js|css)$/.test(path) ? `/* ${PAGE_MARK} */` : `<!-- ${PAGE_MARK} -->`;
  return /\.(?:md|html|svg|js|css)$/.test(path) ? `${content.trimEnd()}\n\n${mark}\n` : content;
}

/** Whether the path stays in the folder, passes through no link, and ends at an ordinary file or at nothing. */
function isPlainFile(top: string, path: string): boolean {
  const steps = path.split("/");
  if (isInGitFolder(path) || steps.some((step) => /^\.{0,2}$|[\\\0]/.test(step))) return false;
  for (let depth = 1; depth <= steps.length; depth++) {
    const stats = lstatSync(join(top, ...steps.slice(0, depth)), { throwIfNoEntry: false });
    if (!stats) return true;
    if (depth < steps.length ? !stats.isDirectory() : !stats.isFile()) return false;
  }
  return true;
}

const VERSION = 1;

export const manifestSchema = v.object({
  version: v.literal(VERSION),
  pages: v.array(v.object({ path: v.string(), form: v.picklist(["markdown", "html"]), sha: v.string() })),
});

export type ManifestEntry = v.InferOutput<typeof manifestSchema>["pages"][number];

/** Git may convert the line ends of a committed page. */
function pageHash(content: string): string {
  return sha256(toLf(content));
}

/** Undefined if it is damaged, as by a merge conflict. */
function readManifest(text: string, file: string): ManifestEntry[] | undefined {
  let data: unknown;
  try {
    data = JSON.parse(text.trim());
  } catch {
    return undefined;
  }
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(VERSION)) }), data))
    fail("newer-format", `${file} was written by a newer Surety`, "upgrade Surety, or publish to another folder");
  return v.is(manifestSchema, data) ? data.pages : undefined;
}

function manifestText(pages: readonly ManifestEntry[]): string {
  const lines = pages.toSorted((a, b) => compareText(a.path, b.path)).map((page) => `\n  ${JSON.stringify(page)}`);
  return `{"version": ${VERSION}, "pages": [${lines.join(",")}\n]}\n`;
}

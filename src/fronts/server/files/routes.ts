import * as v from "valibot";
import { SuretyError } from "../../../core/model/diagnostic.ts";
import { FILE_PATH, OPEN_FILE, type OpenFile } from "../../../core/protocol/files.ts";
import { transact } from "../../../system/files/transaction.ts";
import { defineRoute, HttpError, type Route, type Site } from "../route.ts";
import { asOpenFile, bytesOf, editableFile, storedLike, versionOf, type EditableFile } from "./editable.ts";
import { openFiles } from "./open-files.ts";

export const FILE_ROUTES: readonly Route[] = [
  defineRoute({
    method: "GET",
    path: "/api/file",
    summary: "Read the file that serve was given, or one made through this server",
    answer: "Its text and version",
    output: OPEN_FILE,
    token: false,
    input: v.object({ path: FILE_PATH }),
    handle: ({ site, input }) => read(site, input.path),
  }),
  defineRoute({
    method: "PUT",
    path: "/api/file",
    summary: "Save a framework or GSN file, unless it has changed since that version",
    answer: "Its text and new version",
    output: OPEN_FILE,
    token: true,
    input: OPEN_FILE,
    handle: ({ site, input }) => save(site, input),
  }),
];

function read(site: Site, path: string): OpenFile {
  const file = permitted(site, path);
  const files = site.shared(openFiles);
  // Watched before it is read, so that no change falls between.
  if (files.has(file.path)) files.open(file);
  const bytes = bytesOf(file);
  if (bytes && !files.has(file.path)) throw notOpen(file.path);
  return asOpenFile(file.path, bytes);
}

async function save(site: Site, { path, text, version }: OpenFile): Promise<OpenFile> {
  const files = site.shared(openFiles);
  const stale = (): HttpError => new HttpError(409, `${path} has changed on disk, so nothing was saved.`);
  try {
    const { file, saved } = await transact(site.workspace.root, (changes) => {
      const file = permitted(site, path);
      const before = changes.source.exists(file.path) ? changes.source.read(file.path) : undefined;
      if (before && !files.has(file.path)) {
        throw version === null
          ? new HttpError(409, `${path} exists already. Choose another name.`)
          : notOpen(file.path);
      }
      if (versionOf(before) !== version) throw stale();
      const after = storedLike(before, file.path, text);
      // Text that could not be read back is refused before it is written.
      const saved = asOpenFile(file.path, after);
      changes.write(file.path, after);
      return Promise.resolve({ file, saved });
    });
    files.open(file);
    return saved;
  } catch (error) {
    throw error instanceof SuretyError && error.diagnostics[0]?.code === "changed-meanwhile" ? stale() : error;
  }
}

function permitted(site: Site, path: string): EditableFile {
  try {
    return editableFile(site.workspace.root, path);
  } catch (error) {
    throw error instanceof SuretyError ? new HttpError(403, error.message, error.diagnostics) : error;
  }
}

function notOpen(path: string): HttpError {
  return new HttpError(403, `${path} is not open in this server. To edit it, run: surety serve ${path}`);
}

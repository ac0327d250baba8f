import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { decodeText } from "../../../core/syntax/text.ts";
import { detectFormat, formatOfFile } from "../../../notations/argumentation/formats/detect.ts";
import { isWithin, realFolder, relativePath } from "../../../system/files/paths.ts";
import { bytesOf, editableFile } from "./editable.ts";

export interface GivenFile {
  readonly root: string;
  readonly path: string;
  readonly page: string;
}

/** Where the file named on the command line is served from, and on which page. */
export function givenFile(projectRoot: string, written: string): GivenFile {
  const named = resolve(written);
  const full = join(realFolder(dirname(named)), basename(named));
  // A link in the project may not lead out of it; outside one, the user has chosen its target.
  const inProject = isWithin(projectRoot, full);
  const target = !inProject && existsSync(full) ? realpathSync.native(full) : full;
  const root = isWithin(projectRoot, target) ? projectRoot : dirname(target);
  const file = editableFile(root, relativePath(root, target));
  const text = decodeText(bytesOf(file) ?? new Uint8Array(), file.path);
  return { root, path: file.path, page: pageOf(file.path, text) };
}

/** It goes by the look of the text, since a file with syntax errors must open too. */
function pageOf(path: string, text: string): string {
  if (formatOfFile(path) !== "yaml" || detectFormat(text, path) !== "yaml") return "/framework";
  if (/^\{?\s*["']?arguments["']?[ \t]*:/m.test(text)) return "/playground";
  const hasGsnKeys = /^["']?module["']?[ \t]*:|\b(?:supportedBy|inContextOf|nodeType|undeveloped)["']?[ \t]*:/m;
  const hasElement = /^["']?(?:G|S|Sn|C|A|J|CG|CSn)[^\s:]*[ \t]*:\s+\{?\s*text[ \t]*:/m;
  return /(?:^|[./])gsn\.ya?ml$/i.test(path) || hasGsnKeys.test(text) || hasElement.test(text) ? "/gsn" : "/playground";
}

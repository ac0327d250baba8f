import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { dirname } from "node:path";
import { gitTop, relativePath } from "../files/paths.ts";
import type { Source } from "../files/source.ts";
import { fieldsOf, tryGit } from "./git.ts";

/** Keeps a command line within what Windows allows. */
const PATHS_PER_CALL = 100;

/** For those of the paths whose line ends Git itself converts, the SHA-256 of the file as Git would commit it. */
export async function committedDigests(source: Source, paths: readonly string[]): Promise<Map<string, string>> {
  const digests = new Map<string, string>();
  const files = new Map<string, string>();
  for (const path of paths) {
    const [sha, file] = [source.committedDigest?.(path), source.realPath?.(path)];
    if (sha !== undefined) digests.set(path, sha);
    if (file !== undefined) files.set(path, file);
  }
  const converted = await convertedFiles([...files.values()]);
  for (const [path, file] of files) if (converted.has(file)) digests.set(path, await digestWithLf(file));
  return digests;
}

/** Each file is judged by its own repository, which may be a submodule. */
async function convertedFiles(files: readonly string[]): Promise<Set<string>> {
  const byTop = new Map<string, Map<string, string>>();
  for (const file of files) {
    const top = gitTop(dirname(file));
    if (top === undefined) continue;
    byTop.set(top, (byTop.get(top) ?? new Map<string, string>()).set(relativePath(top, file), file));
  }
  const converted = new Set<string>();
  for (const [top, byPath] of byTop) {
    const setting = await tryGit(top, ["config", "--type=bool-or-str", "--default=false", "--get", "core.autocrlf"]);
    const autocrlf = /^(true|input)/i.test(setting ?? "");
    const pathspecs = [...byPath.keys()].map((path) => `:(literal)${path}`);
    for (let start = 0; start < pathspecs.length; start += PATHS_PER_CALL) {
      const batch = pathspecs.slice(start, start + PATHS_PER_CALL);
      const listing = await tryGit(top, ["ls-files", "--eol", "-z", "--cached", "--others", "--", ...batch]);
      for (const row of fieldsOf(listing ?? "")) {
        const tab = row.indexOf("\t");
        const file = byPath.get(row.slice(tab + 1));
        if (file !== undefined && isConverted(row.slice(0, tab), autocrlf)) converted.add(file);
      }
    }
  }
  return converted;
}

/** `state` is as `ls-files --eol` gives it: the line ends in the index and the work tree, then the attributes. */
function isConverted(state: string, autocrlf: boolean): boolean {
  const attributes = state.slice(state.indexOf("attr/") + "attr/".length).trim();
  if (attributes === "" ? !autocrlf : attributes === "-text") return false;
  if (/^text( |$)/.test(attributes)) return true;
  // Left to guess, Git spares binary files and those that were committed with CRLF.
  return /w\/(crlf|mixed)/.test(state) && !/^i\/(crlf|mixed)/.test(state);
}

async function digestWithLf(file: string): Promise<string> {
  const hash = createHash("sha256");
  let held = "";
  for await (const chunk of createReadStream(file, "latin1") as AsyncIterable<string>) {
    const text = held + chunk;
    held = text.endsWith("\r") ? "\r" : "";
    hash.update(text.slice(0, text.length - held.length).replaceAll("\r\n", "\n"), "latin1");
  }
  return hash.update(held).digest("hex");
}

// What each source last answered, outside the work tree. Any fault here only costs a fetch.
import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import * as v from "valibot";
import { sha256 } from "../../../core/model/hash.ts";
import { writeCacheFile } from "../../../system/files/local-state.ts";
import { gitDir, gitTop } from "../../../system/files/paths.ts";
import type { EvidenceContext } from "../types.ts";
import type { Fetched } from "./types.ts";

const headSchema = v.object({
  format: v.literal(1),
  time: v.number(),
  digest: v.string(),
  sha: v.string(),
  restricted: v.boolean(),
  revision: v.optional(v.string()),
  version: v.optional(v.object({ url: v.string(), header: v.string(), value: v.string() })),
});

export function cachePath(key: string, context: EvidenceContext): string {
  const { root } = context.source;
  const folder = context.once("remote cache", () => {
    const top = gitTop(root);
    const home = (top && gitDir(top)) ?? (context.runtime.env.XDG_CACHE_HOME || join(homedir(), ".cache"));
    return join(home, "surety-remote");
  });
  return join(folder, sha256(`${root}\n${key}`));
}

export async function readCached(file: string): Promise<(Fetched & { readonly time: number }) | undefined> {
  try {
    const bytes = await readFile(file);
    const end = bytes.indexOf("\n");
    const head = v.parse(headSchema, JSON.parse(bytes.toString("utf8", 0, end)));
    const content = bytes.subarray(end + 1);
    return sha256(content) === head.digest ? { ...head, content } : undefined;
  } catch {
    return undefined;
  }
}

export async function writeCached(
  file: string,
  { sha, content, restricted, revision, version }: Fetched,
): Promise<void> {
  const head = { format: 1, time: Date.now(), digest: sha256(content), sha, restricted, revision, version };
  await writeCacheFile(file, [`${JSON.stringify(head)}\n`, content]);
}

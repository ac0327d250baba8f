import { posix } from "node:path";
import * as v from "valibot";
import { sha256 } from "../../../core/model/hash.ts";
import type { Reference } from "../../../core/model/item.ts";
import type { EvidenceContext, ReferenceType } from "../types.ts";
import { readFields, withPlainLineEnds } from "./fields.ts";
import { fetchGitFile, isRepoAddress } from "./git-fetch.ts";
import { resolveRemote } from "./resolve.ts";
import type { RemoteTarget } from "./types.ts";

const schema = v.object({
  repo: v.pipe(v.string(), v.check(isRepoAddress)),
  // Git would read more than a name in a leading - or +, a colon or a star.
  rev: v.pipe(v.string(), v.regex(/^(?![-+])(?!.*(?:\.\.|@\{))[^\p{Cc}\s:*?[\\^~]+$/u)),
  path: v.pipe(
    v.string(),
    v.transform((path) => posix.normalize(path.replaceAll("\\", "/"))),
    v.regex(/^(?!\/|\.\.?(?:\/|$))\P{Cc}+(?<!\/)$/u),
  ),
});

const EXPECTED = {
  repo: "an https, http, ssh or git address with no password, or a folder",
  rev: 'a branch, a tag or a whole commit id, in quotes if it looks like a number: "1.10"',
  path: "the file's path from the top of that repository",
};

/** A file in another repository. */
export const gitReference: ReferenceType = (citation, context) =>
  resolveRemote(citation, gitTarget(citation.reference, context), context);

export function gitTarget(reference: Reference, context: EvidenceContext): RemoteTarget {
  const { repo, rev, path } = readFields("git", schema, EXPECTED, reference);
  return {
    source: `${repo} ${rev}:${path}`,
    origin: `${path} at ${rev} in ${repo}`,
    fileName: path,
    async fetch() {
      const file = await fetchGitFile(repo, rev, path, context);
      const content = withPlainLineEnds(file.content);
      return { ...file, content, sha: sha256(content) };
    },
  };
}

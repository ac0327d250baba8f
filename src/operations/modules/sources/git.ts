import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import semver from "semver";
import { gitTarget } from "../../../case/evidence/remote/git.ts";
import { listGitTags, protocolOf } from "../../../case/evidence/remote/git-fetch.ts";
import type { EvidenceContext } from "../../../case/evidence/types.ts";
import type { ModuleRequest } from "../../../case/project/settings.ts";
import { fail } from "../../../core/model/diagnostic.ts";
import { downloadArtifact, refuseOffline, type ArtifactFile } from "./http.ts";

export interface VersionTag {
  readonly version: string;
  readonly tag: string;
  readonly revision: string;
}

export function repoOf({ source }: ModuleRequest): string {
  return source.slice("git+".length);
}

/** The tags that are versions, such as `v1.2.0` or `1.2.0`, newest first. */
export async function versionTags(request: ModuleRequest, context: EvidenceContext): Promise<VersionTag[]> {
  const repo = repoOf(request);
  return [...(await listGitTags(repo, reaching(repo, context)))]
    .filter(([tag]) => semver.valid(tag) !== null)
    .map(([tag, revision]) => ({ version: tag.replace(/^v/, ""), tag, revision }))
    .sort((a, b) => semver.compareBuild(b.version, a.version) || (a.tag < b.tag ? 1 : -1));
}

export async function fetchTagged(
  request: ModuleRequest,
  { version, tag, revision }: VersionTag,
  context: EvidenceContext,
): Promise<ArtifactFile> {
  const { asset, path = "", token } = request;
  if (asset !== undefined) return downloadArtifact(asset.replaceAll("{version}", version), token, context);
  const repo = repoOf(request);
  const target = gitTarget({ type: "git", repo, rev: `refs/tags/${tag}`, path }, reaching(repo, context));
  const fetched = await target.fetch(undefined);
  if (fetched.revision !== revision) fail("tag-moved", `the tag ${tag} of ${repo} has just moved`, "try again");
  return { bytes: fetched.content, file: `${path} at ${tag}` };
}

/** The settings name a module's repository, so one on this machine need not be under `allowed_folders` too. */
function reaching(repo: string, context: EvidenceContext): EvidenceContext {
  if (protocolOf(repo) !== "file") {
    refuseOffline(repo, context);
    return context;
  }
  const folder = resolve(context.source.root, repo.startsWith("file://") ? fileURLToPath(repo) : repo);
  if (!existsSync(folder)) fail("remote-unreachable", `there is no repository ${repo}`, "check the address");
  return { ...context, settings: { ...context.settings, allowed_folders: [folder] } };
}

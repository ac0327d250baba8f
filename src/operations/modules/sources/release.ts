import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import semver from "semver";
import { folderArtifactBytes, sourceKind, type SourceKind } from "../../../case/evidence/modules/pinned.ts";
import { withPlainLineEnds } from "../../../case/evidence/remote/fields.ts";
import { gitTarget } from "../../../case/evidence/remote/git.ts";
import { isRepoAddress, listGitTags, protocolOf } from "../../../case/evidence/remote/git-fetch.ts";
import { urlTarget } from "../../../case/evidence/remote/url.ts";
import type { EvidenceContext } from "../../../case/evidence/types.ts";
import type { ModuleRequest } from "../../../case/project/settings.ts";
import type { Artifact } from "../../../core/artifact/artifact.ts";
import { marksOf, markWarning } from "../../../core/artifact/marks.ts";
import { checkArtifactSize, readArtifact } from "../../../core/artifact/read.ts";
import { fail } from "../../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { failOnFile } from "../../../system/files/file-errors.ts";
import type { Source } from "../../../system/files/source.ts";

/** An artifact as its source has it now, read and checked. */
export interface Release extends ArtifactFile {
  readonly kind: SourceKind;
  readonly artifact: Artifact;
  readonly version?: string | undefined;
  readonly tag?: string | undefined;
  readonly revision?: string | undefined;
}

const MOST_SHOWN = 10;

/** The newest release in the request's range. It writes nothing. */
export async function findRelease(request: ModuleRequest, context: EvidenceContext): Promise<Release> {
  const kind = checkRequest(request, context.source);
  const { source, version: range } = request;
  if (kind !== "git") {
    const release = await read(kind, await fetchOnly(kind, request, context), context);
    if (range === undefined || semver.satisfies(release.version ?? "", range)) return release;
    const has = release.version === undefined ? "states no version" : `is version ${release.version}`;
    fail("no-version", `${release.file} ${has}, and ${range} is asked for`, "change the range, or leave it out");
  }
  const tags = await versionTags(request, context);
  const newest = tags.find(({ version }) => semver.satisfies(version, range ?? "*"));
  if (!newest) {
    const known = tags.slice(0, MOST_SHOWN).map(({ version }) => version);
    const nextStep = known.length > 0 ? `ask for one of ${known.join(", ")}` : "ask its owner for a tag such as v1.0.0";
    fail("no-version", `${source} has no release${range === undefined ? "" : ` in ${range}`}`, nextStep);
  }
  return { ...(await read(kind, await fetchTagged(request, newest, context), context)), ...newest };
}

async function fetchOnly(
  kind: SourceKind,
  { source, token }: ModuleRequest,
  context: EvidenceContext,
): Promise<ArtifactFile> {
  if (kind === "http") return downloadArtifact(source, token, context);
  const bytes = kind === "folder" ? await folderArtifactBytes(source, context) : readModuleFile(source, context);
  return { bytes, file: source };
}

async function read(kind: SourceKind, { bytes, file }: ArtifactFile, context: EvidenceContext): Promise<Release> {
  const artifact = await readArtifact(bytes, file, context.settings.limits, (note) => context.runtime.log.report(note));
  for (const mark of marksOf(artifact)) context.runtime.log.report(markWarning(mark, `the artifact ${file}`));
  return { kind, bytes, file, artifact, version: artifact.metadata.version };
}

/** It may be outside the project, since the settings name it. Line ends are a checkout's, and no part of a release. */
function readModuleFile(file: string, { source, settings }: EvidenceContext): Uint8Array {
  const path = resolve(source.root, file);
  const nextStep = `name an artifact file, or a folder with ${GRAPH_FILES.main}, from the project's root`;
  if (!existsSync(path)) fail("remote-unreachable", `there is no file or folder ${file}`, nextStep);
  try {
    const stats = statSync(path);
    if (!stats.isFile()) fail("bad-module", `${file} is neither a file nor a folder with a graph`, nextStep);
    checkArtifactSize(stats.size, file, settings.limits);
    return withPlainLineEnds(readFileSync(path));
  } catch (error) {
    failOnFile("read", file, error);
  }
}

/** All that a git+ source offers, in the range or not, newest first. */
export async function listVersions(request: ModuleRequest, context: EvidenceContext): Promise<string[]> {
  checkRequest(request, context.source);
  return [...new Set((await versionTags(request, context)).map(({ version }) => version))];
}

const isHttpUrl = (url: string): boolean => /^https?:\/\/[^/?#@]+(?:[/?#]|$)/i.test(url) && URL.canParse(url);

function refuse(message: string, nextStep: string): never {
  fail("bad-module", message, nextStep);
}

/** Refuses keys that do not go together. An address stays out of the message: it may hold a password. */
export function checkRequest(request: ModuleRequest, source: Source): SourceKind {
  const { version, path, asset, token } = request;
  const kind = sourceKind(request, source);
  const plain = "give it with no user name or password; a token goes in the variable that --token names";
  if (version !== undefined && (version.trim() === "" || semver.validRange(version) === null))
    refuse(`${JSON.stringify(version)} is not a range of versions`, "write one such as 1.2.0, ^1.2 or '>=1 <3'");
  if (kind === "folder" && version !== undefined)
    refuse("a folder is read as it is now, and has no versions", "leave out the version");
  if (kind === "http" && !isHttpUrl(request.source)) refuse("the source is not a plain HTTP(S) address", plain);
  if (kind === "file" && /^(?:\w{2,}:\/\/|\w+@[\w.-]+:)/.test(request.source))
    refuse("the source is not a file, a folder or an HTTP(S) address", "put git+ before a repository's address");
  if (kind !== "git" && (path ?? asset) !== undefined)
    refuse("only a git+ source takes a path or an asset", "put git+ before a repository's address");
  if (kind === "git" && !isRepoAddress(repoOf(request)))
    refuse("the source is not a plain Git address", "write git+ and an https, ssh or file address with no password");
  if (kind === "git" && (path === undefined) === (asset === undefined))
    refuse(
      "a git+ source takes either a path or an asset",
      "give --path FILE, or --asset ADDRESS with {version} in it",
    );
  if (asset !== undefined && !isHttpUrl(asset.replaceAll("{version}", "1")))
    refuse("the asset is not a plain HTTP(S) address", plain);
  if (asset?.includes("{version}") === false)
    refuse("the asset has no {version}, so every release would be the same file", "put {version} in its address");
  if (token !== undefined && kind !== "http" && asset === undefined)
    refuse("only an HTTP(S) address takes a token", "leave it out; a repository uses Git's own credentials");
  return kind;
}

export interface VersionTag {
  readonly version: string;
  readonly tag: string;
  readonly revision: string;
}

function repoOf({ source }: ModuleRequest): string {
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

export interface ArtifactFile {
  readonly bytes: Uint8Array;
  /** As messages name it. */
  readonly file: string;
}

async function downloadArtifact(
  url: string,
  token: string | undefined,
  context: EvidenceContext,
): Promise<ArtifactFile> {
  const target = urlTarget({ type: "url", url, token }, context);
  refuseOffline(target.origin, context);
  return { bytes: (await target.fetch(undefined)).content, file: target.origin };
}

function refuseOffline(origin: string, { runtime }: EvidenceContext): void {
  if (runtime.offline) fail("remote-unreachable", `${origin} is not asked with --offline`, "run without --offline");
}

import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import semver from "semver";
import { folderArtifactBytes, type SourceKind } from "../../../case/evidence/modules/pinned.ts";
import { withPlainLineEnds } from "../../../case/evidence/remote/fields.ts";
import type { EvidenceContext } from "../../../case/evidence/types.ts";
import type { ModuleRequest } from "../../../case/project/settings.ts";
import type { Artifact } from "../../../core/artifact/artifact.ts";
import { marksOf, markWarning } from "../../../core/artifact/marks.ts";
import { checkArtifactSize, readArtifact } from "../../../core/artifact/read.ts";
import { fail } from "../../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import { failOnFile } from "../../../system/files/file-errors.ts";
import { fetchTagged, versionTags } from "./git.ts";
import { downloadArtifact, type ArtifactFile } from "./http.ts";
import { checkRequest } from "./request.ts";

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

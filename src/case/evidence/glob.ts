import { lookupBy } from "../../core/model/lookup.ts";
import { foldName, twinNote } from "../../core/model/name.ts";
import { foldersAbove, pathAdvice, projectPath } from "../../system/files/paths.ts";
import type { EvidenceContext } from "./types.ts";

const PLAIN_FOLDER = /^(?:[\p{L}\p{N}_-][\p{L}\p{N}_. -]*\/)+(?!\*\*$)/u;

const filesUnder = lookupBy<string>((path) => foldersAbove(path.normalize()));
const filesUnderFolded = lookupBy<string>((path) => foldersAbove(foldName(path)));

/** Every file of the source, those that Git ignores too, in sorted order. It is listed once a run. */
export function listedFiles(context: EvidenceContext): readonly string[] {
  return context.once("listed-files", () => context.source.list().sort());
}

/**
 * The sorted, root-relative paths that a glob or a plain path names; none is not an error. Files that Git ignores
 * count, as reports often are among them.
 */
export async function matchFiles(pattern: string, context: EvidenceContext): Promise<string[]> {
  const path = projectPath(context.source.root, pattern);
  if (context.source.exists(path)) return [path];
  const matches = await globMatcher(path);
  const folder = PLAIN_FOLDER.exec(path.normalize())?.[0].slice(0, -1);
  return (folder ? filesUnder(listedFiles(context), [folder]) : listedFiles(context)).filter(matches);
}

/** As `matchFiles`, but a glob matches in any case, except for what it has in brackets. */
export async function matchFilesInAnyCase(pattern: string, context: EvidenceContext): Promise<string[]> {
  const path = projectPath(context.source.root, pattern);
  const exact = await matchFiles(pattern, context);
  if (exact.includes(path)) return exact;
  const folded = path.replace(/\[[^\]]*\]|[^[]+/g, (part) => (part.startsWith("[") ? part : foldName(part)));
  const matches = await globMatcher(folded);
  const folder = PLAIN_FOLDER.exec(folded)?.[0].slice(0, -1);
  const files = folder ? filesUnderFolded(listedFiles(context), [folder]) : listedFiles(context);
  return [...new Set([...exact, ...files.filter((file) => matches(foldName(file)))])].sort();
}

/** `*`, `**`, `?`, `[a-z]` and `{a,b}`. All else is literal, and a leading dot is nothing special. */
export async function globMatcher(pattern: string): Promise<(path: string) => boolean> {
  const { default: picomatch } = await import("picomatch");
  // The library would read these as parts of a regular expression.
  const literal = pattern.normalize().replace(/[()|"]/g, "\\$&");
  const options = { dot: true, nonegate: true, noextglob: true, posix: true, windows: false };
  const matches = picomatch(literal || ".", options);
  return (path) => matches(path.normalize());
}

/** The next step for a path that leads to no file here, though it may on the system where it was written. */
export function missingPathAdvice(written: string, context: EvidenceContext): string | undefined {
  const path = projectPath(context.source.root, written);
  const byFold = context.once(
    "folded-files",
    () => new Map(listedFiles(context).map((file) => [foldName(file), file])),
  );
  const note = twinNote(path, [byFold.get(foldName(path)) ?? path]);
  return note ? `${note}: copy that path, or rename the file` : pathAdvice(written);
}

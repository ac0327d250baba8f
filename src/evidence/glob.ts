import { lookupBy } from "../model/lookup.ts";
import { projectPath } from "../project/paths.ts";
import type { EvidenceContext } from "./types.ts";

/** By each folder above them, with its slash. */
const filesUnder = lookupBy<string>((path) => {
  const name = path.normalize();
  return Array.from(name.matchAll(/\//g), ({ index }) => name.slice(0, index + 1));
});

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
  const folder = /^(?:[\p{L}\p{N}_-][\p{L}\p{N}_. -]*\/)+(?!\*\*$)/u.exec(path.normalize())?.[0];
  return (folder ? filesUnder(listedFiles(context), [folder]) : listedFiles(context)).filter(matches);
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

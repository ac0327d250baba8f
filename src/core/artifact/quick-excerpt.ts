// A fast path for lint, which reads every cited module: validating one again costs several times as much as parsing it.
import { ignoringFailure } from "../model/diagnostic.ts";
import { publicNames, statedMarks, type Mark } from "./marks.ts";
import { EXTENSION_VERSION } from "./version.ts";

/** Such names need no escape, and sort the same with or without their quotes. */
const NAME = String.raw`"([#-[\]-\ud7ff]+)"`;
const TAIL = String.raw`(?: \[\w+="[^"\\\n]*"(?:, \w+="[^"\\\n]*")*\])?;\n`;
const NODES = new RegExp(String.raw`digraph G \{\n(?:${NAME}${TAIL})*`, "y");
const LINK = new RegExp(`${NAME} -> ${NAME}${TAIL}`, "y");

interface Json {
  resolved: { dot_graph: string; items: { name: string; sha: string }[] };
  metadata: Record<string, unknown>;
  surety?: { version: number; items: unknown; marks?: string[] };
}

interface Claim {
  readonly sha: string;
  children: string[] | undefined;
}

/** All that the hash of an excerpt needs. */
export interface Outline {
  readonly claims: ReadonlyMap<string, Claim>;
  readonly citable: ReadonlySet<string> | undefined;
  readonly marks: readonly Mark[];
}

/** Only for text that `readArtifact` has once accepted. Gives `undefined` for anything out of the ordinary. */
export function quickOutline(text: string): Outline | undefined {
  return ignoringFailure(() => {
    const hasPublic = text.includes('"public"');
    const { resolved, metadata, surety } = JSON.parse(withoutMaps(text, hasPublic)) as Json;
    if (surety && surety.version !== EXTENSION_VERSION) return undefined;
    const claims = new Map<string, Claim>();
    for (const { name, sha } of resolved.items) claims.set(name, { sha, children: undefined });
    if (!addLinks(resolved.dot_graph, claims)) return undefined;
    const marks = statedMarks(surety?.marks ?? [], metadata["Automated Validation Run"]);
    return { claims, citable: hasPublic ? publicNames(surety?.items) : undefined, marks };
  });
}

/** Skips the maps by name, which are half the parsing time. A string cannot hold the markers: it escapes quotes. */
function withoutMaps(text: string, keepDetails: boolean): string {
  let kept = "";
  let rest = text;
  // The text is long, so it is joined only once.
  const empty = (opening: RegExp, closing: RegExp): void => {
    const match = opening.exec(rest);
    const start = match ? match.index + match[0].length : rest.length;
    const length = rest.slice(start).search(closing);
    if (length < 0) return;
    kept += rest.slice(0, start);
    rest = rest.slice(start + length + 1);
  };
  empty(/"scores": ?\{/, /\]\}, ?"sha"/);
  if (!keepDetails) empty(/"surety": ?\{"version": ?\d+, ?"items": ?\{/, /\}\}, ?"/);
  return kept + rest;
}

function addLinks(dot: string, claims: ReadonlyMap<string, Claim>): boolean {
  NODES.lastIndex = 0;
  if (!NODES.test(dot)) return false;
  let at = (LINK.lastIndex = NODES.lastIndex);
  for (let match = LINK.exec(dot); match; match = LINK.exec(dot)) {
    const parent = claims.get(match[1] ?? "");
    if (!parent) return false;
    (parent.children ??= []).push(match[2] ?? "");
    at = LINK.lastIndex;
  }
  return dot.slice(at).trim() === "}";
}

/** What `excerptContent` gives, or `undefined` where `citedExcerpt` would refuse. */
export function quickExcerpt({ claims, citable }: Outline, roots: readonly string[]): string | undefined {
  if (citable && !roots.every((root) => citable.has(root))) return undefined;
  const reached = new Set(roots);
  for (const name of reached) {
    const claim = claims.get(name);
    if (!claim) return undefined;
    if (claim.children) for (const child of claim.children) reached.add(child);
  }
  let items = "";
  let links = "";
  for (const name of [...reached].sort()) {
    const { sha, children } = claims.get(name) as Claim;
    items += `item "${name}" ${sha}\n`;
    if (children) for (const child of children.sort()) links += `link "${name}" "${child}"\n`;
  }
  return items + links;
}

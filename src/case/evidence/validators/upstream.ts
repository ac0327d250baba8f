import * as v from "valibot";
import type { Artifact } from "../../../core/artifact/artifact.ts";
import { doubtsOf } from "../../../core/artifact/doubts.ts";
import { citedExcerpt } from "../../../core/artifact/excerpt.ts";
import { plain } from "../../../core/artifact/markdown.ts";
import { MARKS, marksOf } from "../../../core/artifact/marks.ts";
import { fail } from "../../../core/model/diagnostic.ts";
import type { Reference } from "../../../core/model/item.ts";
import { joined } from "../../../core/score/inherited.ts";
import type { Inherited } from "../../../core/score/types.ts";
import { citedPath } from "../references/file.ts";
import { fileArtifact, moduleArtifact, readModuleName, readRoots } from "../references/upstream.ts";
import type { EvidenceContext, Validator } from "../types.ts";
import { readConfiguration, text, texts } from "./configuration.ts";

export const KEYS = {
  name: v.optional(text),
  path: v.optional(text),
  roots: v.optional(texts),
  unvalidated: v.optional(v.picklist(["zero", "accept"]), "zero"),
};
const NEXT_STEP = "give name and roots in its configuration, or add a module reference to the item";
/** How far a sum of floats may stray. */
const ROUNDING = 1e-9;

interface Claim extends Inherited {
  readonly label: string;
  readonly score: number;
  readonly low: number;
  readonly high: number;
  readonly notes: readonly string[];
}

/** The lowest score of some claims of other cases. */
export const validate: Validator = async ({ configuration, item }, context) => {
  const { name, path, roots, unvalidated } = await readConfiguration(KEYS, configuration);
  const claims: Claim[] = [];
  for (const reference of chosen(item.references, name, path, roots)) {
    const [file, artifact] = await load(reference, context);
    for (const root of readRoots(reference.roots, "the upstream validator"))
      claims.push(claimOf(artifact, root, file, unvalidated === "accept"));
  }
  const lowest = (key: "score" | "low" | "high"): number => Math.min(...claims.map((claim) => claim[key]));
  const notes = [...new Set(claims.flatMap((claim) => claim.notes))];
  const lines = [...claims.map(({ label, score }) => `${label}: ${score.toFixed(2)}`), ...notes];
  return {
    score: lowest("score"),
    bounds: [lowest("low"), lowest("high")],
    ...joined(claims),
    markdown: lines.map((line) => `- ${plain(line)}`).join("\n"),
    messages: notes.map((note) => ({ severity: "warning", text: note })),
  };
};

/** The item's own references fill in what the configuration leaves out. */
function chosen(references: readonly Reference[], name?: string, path?: string, roots?: string[]): Reference[] {
  if (name !== undefined && path !== undefined)
    fail("validator-configuration", "upstream takes a name or a path, not both", "remove one of them");
  const named = name !== undefined ? { type: "module", name } : path !== undefined && { type: "artifact", path };
  if (named && roots) return [{ ...named, roots }];
  const cited = references
    .filter(({ type }) => type === "module" || type === "artifact")
    .filter((one) => !named || Object.entries(named).every(([key, value]) => one[key] === value));
  const [first] = cited;
  if (!first) fail("validator-configuration", "upstream has no claims to score", NEXT_STEP);
  if (!roots) return cited;
  if (cited.some((one) => one.name !== first.name || one.path !== first.path))
    fail("validator-configuration", "the item cites several cases, so the roots are ambiguous", NEXT_STEP);
  return [{ ...first, roots }];
}

async function load(reference: Reference, context: EvidenceContext): Promise<[string, Artifact]> {
  const isModule = reference.type === "module";
  const file = isModule ? readModuleName(reference.name) : citedPath(reference, context.source);
  return [file, await (isModule ? moduleArtifact : fileArtifact)(file, context)];
}

function claimOf(artifact: Artifact, root: string, file: string, acceptUnvalidated: boolean): Claim {
  const { resolved, metadata, details } = artifact;
  const label = `${root} in ${file}`;
  const excerpt = citedExcerpt(artifact, [root], file);
  const item = resolved.items.get(root);
  if (!item?.normative) fail("bad-root", `${label} is not normative, so it has no score`, "name a claim");
  const isReviewed = resolved.graph.node(root)?.attributes.sha === item.sha;
  const stated = isReviewed ? (resolved.scores.get(root)?.score ?? 0) : 0;
  if (!(stated >= -ROUNDING && stated <= 1 + ROUNDING))
    fail("bad-root", `the score of ${label}, ${stated}, is not from 0 to 1`, "tell its publisher");

  const marks = marksOf(artifact, excerpt);
  const notes = marks.map((mark) => `${file} ${MARKS[mark]}`);
  if (metadata.validated === undefined) notes.push(`${file} does not say whether its validators ran`);
  const isUnvalidated = marks.includes("unvalidated");
  const isVoid = isUnvalidated && !acceptUnvalidated;
  if (isVoid) notes.push(`${label} counts as 0, unless the configuration has "unvalidated: accept"`);
  const known = details?.get(root);
  // trudag leaves a suspect child out of the mean, which can lift it.
  const mayBeHigh = isUnvalidated || (!known && marks.includes("unreviewed"));
  const score = isVoid ? 0 : Math.min(1, Math.max(0, stated));
  const low = mayBeHigh ? 0 : Math.min(score, known?.low ?? score);
  const high = Math.min(1, Math.max(score, stated, known?.high ?? 0));
  return { label, score, low, high, notes, ...doubtsOf(artifact, root, file) };
}

// Surety's own top-level key. It lies outside `resolved`, so trudag's hash stays as trudag computes it.
import * as v from "valibot";
import { sha256 } from "../model/hash.ts";
import { COMBINES } from "../model/item.ts";
import { mapOf, mapWith } from "../model/schema-maps.ts";
import { described, fraction } from "../model/schema-parts.ts";
import { canonicalJson } from "../model/terms.ts";
import { DEFEATER_STATES, STANDINGS, UNSETTLED_STATES } from "../score/types.ts";
import { EXTENSION_VERSION } from "./version.ts";

const details = v.object({
  low: fraction,
  high: fraction,
  standing: v.picklist(STANDINGS),
  combine: v.optional(v.picklist(COMBINES)),
  completeness: v.optional(fraction),
  defeats: v.optional(v.array(v.string())),
  state: v.optional(v.picklist(DEFEATER_STATES)),
  strength: v.optional(fraction),
  accepted: v.optional(v.string()),
  waived: v.optional(v.string()),
  doubts: v.optional(
    described(
      v.array(
        v.object({
          via: v.optional(described(v.array(v.string()), "The modules that lead to it, if it is in another case.")),
          name: v.optional(v.string()),
          state: v.picklist(UNSETTLED_STATES),
        }),
      ),
      "The defeaters that bear on it and are not shown in this file: upstream's, and those that are not public.",
    ),
  ),
  public: v.optional(v.boolean()),
});

/** The facts about one normative item that trudag's layout cannot store. */
export type ItemDetails = v.InferOutput<typeof details>;

export const extensionSchema = v.pipe(
  mapWith({
    version: v.literal(EXTENSION_VERSION),
    release: v.optional(described(v.string(), "The version of the release.")),
    marks: v.optional(
      described(
        v.array(v.string()),
        "Of: unreviewed, unreviewed-terms, allow-failure, fails-check. A reader ignores others.",
      ),
    ),
    items: mapOf(details),
    withheld_waivers: v.optional(
      described(v.array(v.string()), "The names of waived needs that are left out, since they are not public."),
    ),
    sha: described(v.string(), "Over resolved.sha, then the other keys here as RFC 8785 JSON."),
  }),
  v.description(
    "Bounds, standing and defeaters, by item. If its version is newer, a reader ignores it, or refuses the file if min_version is newer too.",
  ),
);

export function extensionSeal(resolvedSha: string, extension: object): string {
  return sha256(resolvedSha + canonicalJson({ ...extension, sha: undefined }));
}

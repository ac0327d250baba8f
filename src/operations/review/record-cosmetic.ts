import * as v from "valibot";
import { differsOnlyCosmetically } from "../../case/compare/is-cosmetic.ts";
import { presentVersion, type ItemVersion } from "../../case/compare/versions.ts";
import type { Link } from "../../core/model/graph.ts";
import { linkHash } from "../../core/model/hash.ts";
import { defineEdit } from "../edit/edit-case.ts";
import { about, diagnostics, LINK_FIELDS, list, namesField, ONLY_ITEMS } from "../schema-parts.ts";
import { hashToRecord, recordLink, recordRemotes, withNeighbours } from "./record.ts";
import { reviewedLinks, reviewedVersions } from "./reviewed-version.ts";
import { GAPS, type Gap } from "./schema.ts";

export const COSMETIC_RECORD = v.object({
  items: namesField("The items whose reviews were recorded, in graph order."),
  links: list(v.object(LINK_FIELDS)),
  unknown: about(
    list(v.object({ name: v.string(), gap: v.picklist(GAPS) })),
    "Changed items whose reviewed version cannot be found.",
  ),
  problems: diagnostics,
});
export type CosmeticRecord = v.InferOutput<typeof COSMETIC_RECORD>;

/** It covers the items' links too, and leaves `terms` alone. */
export const recordCosmetic = defineEdit({
  summary: "Record the reviews whose only changes are cosmetic",
  input: v.object({ items: ONLY_ITEMS }),
  output: COSMETIC_RECORD,
  async edit(edit, { items: names = [] }) {
    const { editor } = edit;
    const { open: subset, names: scope, touching } = await withNeighbours(edit, names);
    const { reviews } = subset;
    const readsAsNow = async (name: string, version: ItemVersion): Promise<boolean> => {
      const present = presentVersion(subset, name);
      return present !== undefined && differsOnlyCosmetically(version, present);
    };

    const changed = reviews.unreviewedItems().filter((name) => scope.has(name) && reviews.hashOf(name) !== undefined);
    const formerHashes = new Map<string, string>();
    const unknown: { name: string; gap: Gap }[] = [];
    for (const [name, { version, gap }] of await reviewedVersions(subset, changed)) {
      if (!version && gap !== "never-reviewed") unknown.push({ name, gap });
      if (!version || !(await readsAsNow(name, version))) continue;
      formerHashes.set(name, version.hash);
      editor.setNode(name, { sha: hashToRecord(subset, name) });
    }

    const hashesOf = (name: string): string[] => [...reviews.hashesOf(name), formerHashes.get(name) ?? []].flat();
    const wasSound = ({ parent, child, attributes }: Link): boolean =>
      hashesOf(parent).some((above) => hashesOf(child).some((below) => linkHash(above, below) === attributes.sha));
    const isReviewed = (name: string): boolean => formerHashes.has(name) || reviews.isReviewed(name);
    const suspect = touching.filter((link) => !reviews.isSound(link));
    const kept = new Set(suspect.filter(wasSound));
    // An end may have been reviewed again, without its links, since the cosmetic change.
    const older = suspect.filter((link) => !kept.has(link) && isReviewed(link.parent) && isReviewed(link.child));
    for (const [link, { version }] of await reviewedLinks(subset, older)) {
      if (version && (await readsAsNow(link.parent, version.parent)) && (await readsAsNow(link.child, version.child)))
        kept.add(link);
    }
    const links = suspect.filter((link) => kept.has(link)).map(({ parent, child }) => ({ parent, child }));
    for (const { parent, child } of links) recordLink(edit, subset, parent, child);

    const items = [...formerHashes.keys()];
    await recordRemotes(edit, subset, items);
    return { items, links, unknown, problems: subset.problems.filter(({ item = "" }) => scope.has(item)) };
  },
});

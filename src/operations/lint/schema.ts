import * as v from "valibot";
import { diagnostics, link, list, names, onCopy, version } from "../schema-parts.ts";

/** What awaits review, in graph order. The keys are those of trudag's dump. */
export const awaitingSchema = v.object({ unreviewed_items: names, suspect_links: list(link) });

export const unreviewedSchemas = {
  summary: "List unreviewed items and suspect links",
  input: v.object({}),
  output: v.object({ version, ...awaitingSchema.entries, problems: diagnostics, on_copy: onCopy }),
};

export type Awaiting = v.InferOutput<typeof awaitingSchema>;
export type Unreviewed = v.InferOutput<typeof unreviewedSchemas.output>;

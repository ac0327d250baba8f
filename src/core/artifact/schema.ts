import * as v from "valibot";
import { mapOf, mapWith } from "../model/schema-maps.ts";
import { extensionSchema } from "./extension.ts";

const text = (description: string) => v.pipe(v.string(), v.description(description));
const hash = (description: string) =>
  v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/, "must be a SHA-256 hash in hex"), v.description(description));

const reference = v.object({
  type: v.string(),
  sha: text("The hash of what is cited."),
  origin: v.nullish(text("Where it comes from."), ""),
  text_content: v.nullish(text("What is cited, as markdown."), ""),
});

const statement = {
  name: v.string(),
  text: v.string(),
  normative: v.boolean(),
  resolved_references: v.nullish(v.pipe(v.array(reference), v.description("In the 2026 layout."))),
  references: v.nullish(v.pipe(v.array(reference), v.description("In the 2025 layout."))),
};

const score = v.union([v.number(), v.tuple([v.number(), v.string()])], "must be a number, or a number and its origin");

/** Both layouts, since they differ only in optional keys and in the form of a score. */
export const artifactSchema = v.pipe(
  mapWith({
    resolved: mapWith({
      dot_graph: text("The main graph, with its reviews."),
      items: v.array(v.object({ ...statement, sha: hash("The item's hash when it was exported.") })),
      scores: v.pipe(mapOf(score), v.description("By name: [score, origin] in the 2026 layout, a score in 2025.")),
      sha: hash("Over dot_graph, each item's sha, then scores as Python's json.dumps writes them."),
    }),
    needs: v.nullish(
      mapWith({
        dot_graph: v.optional(text("The needs graph. A node's stamp is the hash of its text."), "digraph G {\n}\n"),
        items: v.optional(v.array(v.object(statement)), []),
      }),
    ),
    metadata: mapWith({
      "Project Name": v.nullish(v.string()),
      "Commit SHA": v.nullish(text("None without a commit.")),
      "Commit date/time": v.nullish(v.string()),
      "Commit tag": v.nullish(text("None without a commit.")),
      "Automated Validation Run": v.nullish(v.pipe(v.boolean(), v.description("In the 2026 layout."))),
    }),
    surety: v.optional(extensionSchema),
  }),
  v.description("An exported assurance case, in trudag's layout of 2026 or 2025. Other keys are ignored."),
);

export type ArtifactJson = v.InferOutput<typeof artifactSchema>;

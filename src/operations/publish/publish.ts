import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import type { Scoring } from "../../case/scores.ts";
import { defineOperation } from "../operation.ts";
import { diagnostics, flag, names, text, validatorChoice, version } from "../schema-parts.ts";
import { dumpScores } from "../score/dump.ts";
import { dumpTarget } from "../score/schema.ts";
import { buildReport } from "./report/build.ts";
import { scoreForReport } from "./report/overview.ts";
import { writePages } from "./report/write-pages.ts";

export const PUBLISH_DEFAULTS = { name: "Software", folder: "docs/trustable" } as const;

const input = v.object({
  /** What the report is about. */
  name: v.optional(text),
  folder: v.optional(v.pipe(text, v.nonEmpty())),
  /** Markdown for MkDocs, by default; plain markdown; a site; or that site as one file. */
  form: v.optional(v.picklist(["markdown", "plain", "html", "single-file"])),
  /** Includes the text of non-normative items in markdown. */
  allBodies: flag,
  /** Shows each item's scores over time. */
  figures: flag,
  sensitivity: flag,
  /** True by default. */
  validate: flag,
  /** Which to run for past commits, as in `history`. */
  validators: validatorChoice,
  dump: dumpTarget,
});

const output = v.object({
  version,
  folder: text,
  written: names,
  unchanged: names,
  removed: names,
  provisional: v.boolean(),
  blockers: names,
  problems: diagnostics,
});

export const publishOperation = defineOperation({
  summary: "Write the report, as markdown or as a site",
  input,
  output,
  async run(open, options) {
    const scored = await scoreForReport(open, options.validate ?? true);
    try {
      return await publish(open, scored, options);
    } catch (error) {
      // A failed run has no output, so its unresolved references are logged here.
      for (const fault of open.problems) open.runtime.log.report(fault);
      throw error;
    }
  },
});

async function publish(
  open: Case,
  { scores, items, provisional }: Scoring,
  options: v.InferOutput<typeof input>,
): Promise<v.InferOutput<typeof output>> {
  const { name = PUBLISH_DEFAULTS.name, folder = PUBLISH_DEFAULTS.folder, form, dump } = options;
  const { allBodies = false, figures = false, sensitivity, validators } = options;
  // First, so that the figures show what went to the data store.
  if (dump !== undefined)
    await dumpScores(open, { scores: Array.from(scores, ([id, { score }]) => ({ id, score })), provisional }, dump);
  const history = figures ? "all" : "top";
  const report = await buildReport(open, { name, validate: !provisional, sensitivity, history, validators });
  const isHtml = form === "html" || form === "single-file";
  // Each form needs a heavy package or a large file that the other does not.
  const pages = isHtml
    ? (await import("./html/pages.ts")).htmlPages(report, { singleFile: form === "single-file" })
    : (await import("./markdown/pages.ts")).markdownPages(report, { plain: form === "plain", allBodies, figures });
  const result = writePages(pages, {
    root: open.workspace.root,
    folder,
    form: isHtml ? "html" : "markdown",
    items: Array.from(items.values(), ({ path }) => path),
  });
  const problems = [...open.problems, ...result.problems];
  return { version: 1, folder, ...result, provisional, blockers: report.overview.blockers, problems };
}

import type { Case } from "../../../case/case.ts";
import { sourceKind } from "../../../case/evidence/modules/pinned.ts";
import { moduleArtifact } from "../../../case/evidence/references/upstream.ts";
import { errorsOf } from "../../../case/findings/findings.ts";
import type { Scoring } from "../../../case/scores.ts";
import { staleTermsOf } from "../../../case/terms.ts";
import { MARKS, marksOf, type Mark } from "../../../core/artifact/marks.ts";
import { diagnosticsOf, warning } from "../../../core/model/diagnostic.ts";
import { placeOfStatement } from "../../../core/model/item.ts";
import { counted } from "../../../core/model/wording.ts";

/** In the main graph, these have a mark and a warning of their own. */
const MARKED_ALREADY = new Set(["unreviewed-item", "suspect-link", "changed-terms", "unresolved-reference"]);

/** What an export must say of itself. It warns of what no other part of the export does. */
export async function exportMarks(open: Case, scoring: Scoring, allowFailure: boolean): Promise<Mark[]> {
  const { reviews, items, context } = open;
  const { log } = context.runtime;
  const stale = [...(await staleTermsOf(open)).keys()].filter((name) => reviews.isReviewed(name));
  for (const item of stale.flatMap((name) => items.get(name) ?? [])) {
    const message = `${item.name} is exported with terms (its score, evidence, children and the like) that are not reviewed`;
    log.report(warning("changed-terms", message, `run: surety review ${item.name}`, placeOfStatement(item)));
  }
  // Without the validators' results the gate cannot be judged, and the artifact says that they are missing.
  const errors = scoring.provisional ? [] : await gateErrors(open, scoring);
  const [first] = errors;
  if (first !== undefined) {
    const message = `the export is marked as failing check, with ${counted(errors.length, "error")}, such as: ${first}`;
    log.report(warning("fails-check", message, "run: surety check"));
  }
  const holds: [Mark, boolean][] = [
    ["unreviewed", reviews.unreviewedItems().length + reviews.suspectLinks().length > 0],
    ["unreviewed-terms", stale.length > 0],
    ["allow-failure", allowFailure],
    ["fails-check", first !== undefined],
  ];
  return holds.flatMap(([mark, is]) => (is ? [mark] : []));
}

/** The messages of the errors that `check` would give. */
async function gateErrors(open: Case, scoring: Scoring): Promise<string[]> {
  const own = (await errorsOf(open, scoring)).filter(({ code }) => !MARKED_ALREADY.has(code));
  const needs = await open.other();
  const all = [...own, ...(needs ? await errorsOf(needs) : [])].map(({ message }) => message);
  return [...new Set(all), ...(await moduleErrors(open))];
}

/** From the marks of each folder module's export: checking each again would double the work at every level. */
async function moduleErrors({ project: { settings, source }, context }: Case): Promise<string[]> {
  const errors: string[] = [];
  for (const [name, request] of Object.entries(settings.modules ?? {})) {
    if (sourceKind(request, source) !== "folder") continue;
    try {
      errors.push(...marksOf(await moduleArtifact(name, context)).map((mark) => `the module ${name} ${MARKS[mark]}`));
    } catch (error) {
      // Folders may name each other, as long as no claim is cited round the circle.
      errors.push(...diagnosticsOf(error).flatMap(({ code, message }) => (code === "module-cycle" ? [] : message)));
    }
  }
  return errors;
}

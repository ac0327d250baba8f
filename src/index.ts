// The library. All that this file exports keeps working in every later release, so it stays small.
import type { Diagnostic } from "./core/model/diagnostic.ts";
import { withSuretyErrors, workspaceAt, type ProjectOptions } from "./fronts/library/workspace.ts";
import { performEdit } from "./operations/edit/edit-case.ts";
import { unreviewedOperation } from "./operations/lint/unreviewed.ts";
import { perform } from "./operations/operation.ts";
import { setItem } from "./operations/review/record.ts";
import type { ScoreReport } from "./operations/score/schema.ts";
import { scoreOperation } from "./operations/score/score.ts";

export type {
  PluginContext,
  ReferencePlugin,
  ReferencePluginResult,
  ValidatorPlugin,
  ValidatorPluginResult,
} from "./case/plugins/javascript/types.ts";
export type { CheckedResult, Validation } from "./case/evidence/validators/run.ts";
export { SuretyError, type Diagnostic, type Place, type Severity } from "./core/model/diagnostic.ts";
export {
  openCase,
  type AssuranceCase,
  type CallOptions,
  type PlannedEdit,
  type CaseItem,
  type CaseLink,
  type ChangedFile,
  type OpenOptions,
} from "./fronts/library/assurance-case.ts";
export type { EditName, InputOf, OutputOf, QuestionName } from "./fronts/library/operations.ts";
export type { ProjectOptions } from "./fronts/library/workspace.ts";
export type { ScoreEntry, ScoreReport } from "./operations/score/schema.ts";

/** What awaits review, in graph order. */
export interface UnreviewedReport {
  readonly unreviewed_items: readonly string[];
  readonly suspect_links: readonly { readonly parent: string; readonly child: string }[];
  /** About references that cannot be resolved. */
  readonly problems: readonly Diagnostic[];
  /** The items that rest on a copy of a remote source, if there are any. */
  readonly on_copy?: readonly string[];
}

/** What awaits review in the project whose graph file is in `root`, as `manage lint` lists it. */
export async function findUnreviewed(root: string, options: ProjectOptions = {}): Promise<UnreviewedReport> {
  const { output } = await withSuretyErrors(() => perform(unreviewedOperation, workspaceAt(root, options), {}));
  const { version: _, ...report } = output;
  return report;
}

/** The scores, as `score --format json` gives them. */
export async function scoreProject(
  root: string,
  options: ProjectOptions & { readonly validate?: boolean } = {},
): Promise<ScoreReport> {
  const { validate } = options;
  return (await withSuretyErrors(() => perform(scoreOperation, workspaceAt(root, options), { validate }))).output;
}

/** Records a review of these items as they now stand, as `manage set-item` does. */
export async function recordReview(
  root: string,
  items: readonly string[],
  options: ProjectOptions & { readonly links?: boolean } = {},
): Promise<void> {
  await withSuretyErrors(() => performEdit(setItem, workspaceAt(root, options), { items, links: options.links }));
}

import { assess } from "../../case/assess.ts";
import { atRevision, inRevision } from "../../case/at-revision.ts";
import { readCase } from "../../case/case.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import type { Diagnostic } from "../../core/model/diagnostic.ts";
import { findingsOf, type Findings } from "../lint/unreviewed.ts";

export interface LintDiff {
  readonly added: Findings;
  readonly removed: Findings;
  /** About references that cannot be resolved. */
  readonly problems: readonly Diagnostic[];
}

const NO_FINDINGS: Findings = { unreviewed_items: [], suspect_links: [] };

export function diffFindings(before: Findings, after: Findings): LintDiff {
  return { added: without(after, before), removed: without(before, after), problems: [] };
}

/** From `revision` to the work tree. */
export async function diffLint(workspace: Workspace, revision: string): Promise<LintDiff> {
  const before = await atRevision(workspace, revision, (source) => readCase(workspace, assess, { source }));
  const after = await readCase(workspace, assess);
  // Only warnings: the change that mends a broken reference must be able to pass.
  const past = (before?.problems ?? []).map((fault): Diagnostic => ({
    ...inRevision(fault, revision),
    severity: "warning",
  }));
  return {
    ...diffFindings(before ? findingsOf(before.reviews) : NO_FINDINGS, findingsOf(after.reviews)),
    problems: [...past, ...after.problems],
  };
}

function without(findings: Findings, others: Findings): Findings {
  const keyOf = ({ parent, child }: Findings["suspect_links"][number]): string => JSON.stringify([parent, child]);
  const items = new Set(others.unreviewed_items);
  const links = new Set(others.suspect_links.map(keyOf));
  return {
    unreviewed_items: findings.unreviewed_items.filter((name) => !items.has(name)),
    suspect_links: findings.suspect_links.filter((link) => !links.has(keyOf(link))),
  };
}

import type { Case } from "../../case/case.ts";
import { readCase } from "../../case/open.ts";
import type { Diagnostic } from "../../core/model/diagnostic.ts";
import { awaitingReview, type Findings } from "../lint/unreviewed.ts";
import { pastProblems, requireOrEmpty } from "./diff.ts";

export interface LintDiff {
  readonly added: Findings;
  readonly removed: Findings;
  /** About references that cannot be resolved. */
  readonly problems: readonly Diagnostic[];
}

export function diffFindings(before: Findings, after: Findings): LintDiff {
  return { added: without(after, before), removed: without(before, after), problems: [] };
}

/** From `revision` to this case. */
export async function diffLint(after: Case, revision: string): Promise<LintDiff> {
  const read = async (open: Case): Promise<Case> => (await requireOrEmpty(open)).read();
  const before = await readCase(after.workspace, read, { at: revision, label: revision, tolerate: "any" });
  await read(after);
  return {
    ...diffFindings(awaitingReview(before.reviews), awaitingReview(after.reviews)),
    problems: [...pastProblems(before), ...after.problems],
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

import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { asErrors, checkedRules, findingsOf } from "../../case/findings/findings.ts";
import { baseOf, findingsSince, mergeBase, readCaseAt, type Base } from "../../case/findings/since.ts";
import { INDEX } from "../../case/open.ts";
import { countErrors } from "../../core/model/diagnostic.ts";
import { defineOperation } from "../operation.ts";
import { diagnostics, flag, text, version } from "../schema-parts.ts";

export const lintSchema = v.object({
  version,
  errors: v.number(),
  warnings: v.number(),
  since: v.optional(v.object({ commit: text, known: v.number() })),
  findings: diagnostics,
});

/** `rules` are those that were checked, each with what it finds. SARIF and JUnit list them. */
export const checkedSchema = v.object({ ...lintSchema.entries, rules: v.record(text, text) });

type Checked = Pick<v.InferOutput<typeof checkedSchema>, "findings" | "rules" | "since">;

export const lintOperation = defineOperation({
  summary: "Check the case against every rule",
  input: v.object({
    /** Takes remote references from the lock. */
    local: flag,
    /** Leaves out what the merge base with this revision had too, and takes the severities from there. */
    since: v.optional(text),
    /** Reads the index, not the work tree. */
    staged: flag,
  }),
  output: checkedSchema,
  policy: ({ local, staged }) => ({
    at: staged ? INDEX : undefined,
    network: local ? "never" : "fetch",
    tolerate: "any",
  }),
  async run(open, { since }) {
    if (since === undefined) return withCounts(await lint(open));
    const commit = await mergeBase(open.workspace.root, since);
    return readCaseAt(open, commit, async (past) =>
      withCounts(await lint(open, { ...(await baseOf(open, past, commit)), commit })),
    );
  },
});

export function withCounts(checked: Checked): v.InferOutput<typeof checkedSchema> {
  const errors = countErrors(checked.findings);
  return { version: 1, errors, warnings: checked.findings.length - errors, ...checked };
}

async function lint(open: Case, base?: Base & { commit: string }): Promise<Checked> {
  try {
    await open.require();
    const { findings, known } = base ? await findingsSince(open, base) : { findings: await findingsOf(open), known: 0 };
    // No rule has passed while an item is broken, since none has seen that item.
    return {
      findings,
      rules: open.faults.length > 0 ? {} : checkedRules(open, base),
      ...(base && { since: { commit: base.commit, known } }),
    };
  } catch (error) {
    return { findings: asErrors(open, error), rules: {} };
  }
}

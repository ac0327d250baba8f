import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { activeRules, findingsOf } from "../../case/findings/findings.ts";
import { withRanges } from "../../case/findings/places.ts";
import { INDEX } from "../../case/open.ts";
import { countErrors, diagnosticsOf } from "../../core/model/diagnostic.ts";
import { defineOperation } from "../operation.ts";
import { diagnostics, flag, text, version } from "../schema-parts.ts";
import { lintSince, readBase } from "./since.ts";

export const lintSchema = v.object({
  version,
  errors: v.number(),
  warnings: v.number(),
  since: v.optional(v.object({ commit: text, known: v.number() })),
  findings: diagnostics,
});

/** `rules` are those that were checked, each with what it finds. SARIF and JUnit list them. */
const output = v.object({ ...lintSchema.entries, rules: v.record(text, text) });

type Checked = Pick<v.InferOutput<typeof output>, "findings" | "rules" | "since">;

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
  output,
  policy: ({ local, staged }) => ({
    at: staged ? INDEX : undefined,
    network: local ? "never" : "fetch",
    tolerate: "any",
  }),
  async run(open, { since }) {
    const checked = await check(open, since);
    const errors = countErrors(checked.findings);
    return { version: 1, errors, warnings: checked.findings.length - errors, ...checked };
  },
});

/** What keeps the case from being read comes back as errors, which no setting and no base excuses. */
async function check(open: Case, since: string | undefined): Promise<Checked> {
  // Under the same policy, or a remote source that has changed would be blamed on this change.
  const base = since === undefined ? undefined : await readBase({ ...open.workspace, runtime: open.runtime }, since);
  const { settings } = open.project;
  const has = { base: base?.base !== undefined, strict: base?.gate.strict === true || settings.strict === true };
  const active = activeRules(base?.gate ?? settings).filter(({ rule }) => !rule.needs || has[rule.needs]);
  const rules = Object.fromEntries(active.map(({ code, rule }) => [code, rule.summary]));
  try {
    await open.require();
    const { findings, known } = base ? await lintSince(open, base) : { findings: await findingsOf(open), known: 0 };
    // No rule has passed while an item is broken, since none has seen that item.
    return {
      findings,
      rules: open.faults.length > 0 ? {} : rules,
      ...(base && { since: { commit: base.commit, known } }),
    };
  } catch (error) {
    const faults = withRanges(open.project, diagnosticsOf(error));
    return { findings: faults.map((fault) => ({ ...fault, severity: "error" })), rules: {} };
  }
}

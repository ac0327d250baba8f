import * as v from "valibot";
import { gateFindings } from "../../case/findings/gate.ts";
import { mergeBase } from "../../case/findings/since.ts";
import { errorsFirst } from "../../core/model/diagnostic.ts";
import { checkedSchema, withCounts } from "../lint/lint.ts";
import { defineOperation } from "../operation.ts";
import { flag, names, text } from "../schema-parts.ts";

export const checkOperation = defineOperation({
  summary: "Run the whole gate: every rule, the validators and the minimums",
  input: v.object({
    /** Takes remote references from the lock. */
    local: flag,
    /** Leaves out what the merge base with this revision had too, and takes the severities from there. */
    since: v.optional(text),
    /** The files that every shard of one run wrote. They stand in for this case's validators. */
    merge: v.optional(names),
  }),
  output: checkedSchema,
  policy: ({ local }) => ({ network: local ? "never" : "fetch", tolerate: "any" }),
  async run(open, { since, merge = [] }) {
    const commit = since === undefined ? undefined : await mergeBase(open.workspace.root, since);
    const results =
      merge.length > 0 ? await (await import("../score/shards.ts")).readShards(open, merge, true) : undefined;
    const { own, elsewhere, known, rules } = await gateFindings(open, { commit, results });
    const findings = errorsFirst([...own, ...elsewhere]);
    return withCounts({ findings, rules, ...(commit !== undefined && { since: { commit, known } }) });
  },
});

import * as v from "valibot";
import { described } from "../../../core/model/schema-parts.ts";
import { SEMANTICS } from "../framework.ts";

const names = v.array(v.string());
const label = v.picklist(["in", "ou", "un"]);
const cause = v.object({ argument: v.string(), role: v.picklist(["attacker", "supporter"]), label });

const why = v.object({
  argument: v.string(),
  semantics: v.picklist(SEMANTICS),
  acceptance: described(v.picklist(["all", "some", "none", "no-extension"]), "Which extensions hold the argument."),
  chain: v.optional(
    described(
      v.array(v.object({ argument: v.string(), label, because: v.array(cause) })),
      "Under grounded semantics: the argument, then those behind its label.",
    ),
  ),
  witness: v.optional(described(names, "Under the others: an extension that holds it.")),
  counterexample: v.optional(described(names, "Under the others: an extension that does not.")),
  lines: described(names, "The same in words."),
});

export const argueEntries = {
  type: v.string(),
  semantics: v.string(),
  extensions: v.optional(described(v.array(names), "Empty means that there is none, unless timed_out is true.")),
  labellings: v.optional(
    described(v.array(v.object({ in: names, ou: names, un: names })), "With --labellings: one for each extension."),
  ),
  preferences_met: v.optional(described(v.array(v.number()), "With --prefer: one count for each extension.")),
  capped: described(v.boolean(), "There are more extensions than are listed."),
  timed_out: described(v.boolean(), "Time ran out, so a part of the result is unknown."),
  strengths: v.optional(described(v.record(v.string(), v.number()), "Left out if they do not converge.")),
  converged: v.optional(v.boolean()),
  rounds: v.optional(v.number()),
  still_moving: v.optional(names),
  decisions: v.array(
    v.object({
      question: v.string(),
      answer: described(v.nullable(v.boolean()), "Null if time ran out."),
      criterion: v.string(),
      quantifier: v.picklist(["some", "all", "none"]),
      semantics: v.picklist(SEMANTICS),
      sentence: v.string(),
    }),
  ),
  why: v.optional(why),
};

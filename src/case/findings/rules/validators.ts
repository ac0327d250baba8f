import { placeOfKey } from "../../../core/model/item.ts";
import { reachable } from "../../../core/model/order.ts";
import { restsOn } from "../../../core/score/defeaters.ts";
import type { CheckedResult } from "../../evidence/validators/run.ts";
import type { Scoring } from "../../scores.ts";
import type { Finding, Rule } from "../rule.ts";

export const failingValidator: Rule = {
  summary: "A validator fails, gives no result or gives 0",
  severity: "error",
  needs: "scoring",
  check(_, baseline) {
    const scoring = baseline?.scoring;
    const failing = [...(scoring?.validated ?? [])].filter(([, { score }]) => score === 0);
    if (!scoring || failing.length === 0) return [];
    const needed = neededItems(scoring);
    return failing.flatMap(([name, { results }]): Finding[] => {
      const item = scoring.items.get(name);
      if (!item || !needed.has(name)) return [];
      const at = placeOfKey(item, "evidence");
      return results.filter(({ score }) => score === 0).map((result) => ({ ...worded(name, result), at, item: name }));
    });
  },
};

/** The items with a way up that passes no waived item, accepted defeater or upheld `max` claim. */
function neededItems(scoring: Scoring): Set<string> {
  const { graph, items, scores, combine } = scoring;
  const counts = (name: string): boolean => {
    const [item, score] = [items.get(name), scores.get(name)];
    const hasAnother = (item?.combine ?? combine) === "max" && score?.standing === "upheld";
    return item?.waived === undefined && score?.state !== "accepted" && !hasAnother;
  };
  const below = restsOn(scoring);
  const tops = graph.names().filter((name) => graph.linksTo(name).length === 0 && !items.get(name)?.defeats?.length);
  return reachable(tops.filter(counts), (name) => below(name).filter(counts));
}

function worded(name: string, { type, messages }: CheckedResult): Pick<Finding, "message" | "nextStep"> {
  const errors = messages.filter(({ severity }) => severity === "error");
  const reason = (errors.length > 0 ? errors : messages).map(({ text }) => text).join("; ");
  const [gives, nextStep] =
    errors.length > 0
      ? ["no result", "run what it reads before the gate, or mend what stops it; --verbose shows more"]
      : ["0", `mend what it measures; for its result, run: surety explain ${name}`];
  return { message: `the validator ${type} of ${name} gives ${gives}${reason && `: ${reason}`}`, nextStep };
}

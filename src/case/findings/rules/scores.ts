import { placeOfKey, type Item } from "../../../core/model/item.ts";
import type { Case } from "../../case.ts";
import { scoringFaults, unusedScore } from "../../scores.ts";
import { inEachItem, type Baseline, type Finding, type Rule } from "../rule.ts";
import { staleScores } from "../score-age.ts";

export const unscorable: Rule = {
  summary: "A weight, bounds or a defeater that keeps the case from being scored",
  severity: "error",
  check: scoringFaults,
};

export const scoreOnClaim: Rule = {
  summary: "A claim with children has a score or validator of its own, which is not used",
  severity: "warning",
  check: (open) => unusedScores(open, "score-on-claim", "score", "evidence"),
};

export const scoreWithoutEvidence: Rule = {
  summary: "An expert's score rests on no reference and no validator",
  severity: "warning",
  check: (open) => unusedScores(open, "score-without-evidence", "score"),
};

export const raisedScore: Rule = {
  summary: "An edit since the merge base raises a score without voiding a review",
  severity: "warning",
  needs: "base",
  async check(open, baseline) {
    const { items, project } = open;
    // A broken item may be a defeater, which would seem to have gone.
    if (!baseline?.base || open.faults.length > 0) return [];
    const isCheck = baseline.scoring !== undefined;
    const isStrict = baseline.gate.strict === true || project.settings.strict === true;
    const { raisesBetween } = await import("../../compare/accounts.ts");
    const raises = await raisesBetween(baseline.base, open);
    // lint shows a raise of terms even once it is reviewed, for teams that have such changes approved twice.
    const shown = raises.filter(({ accounted, key }) => !accounted || (!isCheck && key !== "inputs"));
    const findings: Finding[] = [];
    for (const { item: name, key, edit, certain } of shown) {
      const item = items.get(name);
      findings.push({
        message: `an edit ${certain ? "raises" : "may raise"} the score of ${name} without voiding its review: ${edit}`,
        nextStep: await stepForRaise(open, baseline, item, key),
        at: item && placeOfKey(item, key === "inputs" ? "evidence" : key),
        item: name,
        ...(isCheck && isStrict && { defaultSeverity: "error" }),
      });
    }
    return findings;
  },
};

async function stepForRaise(
  open: Case,
  { gate, scoring }: Baseline,
  item: Item | undefined,
  key: string,
): Promise<string> {
  const approve = "have whoever answers for this claim approve the change";
  if (item && (key === "inputs" || (key === "answered" && scoring))) {
    const { unrecordedInputs } = await import("../../compare/inputs.ts");
    const command = (await unrecordedInputs(open, item)) ? "review" : "manage set-item --inputs";
    return `${approve}: surety ${command} ${item.name}`;
  }
  if (!scoring || !open.project.settings.strict) return approve;
  return gate.strict
    ? `${approve}: surety review`
    : "turn strict on in a change of its own, and make this edit after it";
}

export const staleScore: Rule = {
  summary: "An expert's score is older than the last change to what it scores",
  severity: "warning",
  check: staleScores,
};

/** Each is placed at the first of these keys. */
function unusedScores(open: Case, code: string, ...keys: string[]): Finding[] {
  return inEachItem(open, (item) => {
    const found = unusedScore(item, open.project.graph, true);
    return found?.code === code && { ...found, at: placeOfKey(item, ...keys) };
  });
}

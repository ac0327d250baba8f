import type { Rule } from "./rule.ts";
import { confirmedDefeater, openDefeater } from "./rules/defeaters.ts";
import { belowMinimum, uncheckedMinimum } from "./rules/minimums.ts";
import { ignoredKey, misspeltKey } from "./rules/misspelt-key.ts";
import { droppedNeed, rewordedNeed, strayWaiver, unmetNeed } from "./rules/needs.ts";
import { changedTerms, suspectLink, unresolvedReference, unreviewedItem } from "./rules/reviews.ts";
import { raisedScore, scoreOnClaim, scoreWithoutEvidence, staleScore, unscorable } from "./rules/scores.ts";
import { emptyStatement, strayDefeater, strayItem, unlinkedItem, unsupportedLeaf } from "./rules/structure.ts";
import { confirmedUpstreamDefeater, openUpstreamDefeater } from "./rules/upstream.ts";
import { failingValidator } from "./rules/validators.ts";

/** By code, in the order of the report. */
export const RULES: Readonly<Record<string, Rule>> = {
  "unresolved-reference": unresolvedReference,
  unscorable,
  "empty-statement": emptyStatement,
  "unreviewed-item": unreviewedItem,
  "suspect-link": suspectLink,
  "changed-terms": changedTerms,
  "confirmed-defeater": confirmedDefeater,
  "confirmed-upstream-defeater": confirmedUpstreamDefeater,
  "stray-defeater": strayDefeater,
  "ignored-key": ignoredKey,
  "unmet-need": unmetNeed,
  "reworded-need": rewordedNeed,
  "dropped-need": droppedNeed,
  "failing-validator": failingValidator,
  "below-minimum": belowMinimum,
  "open-defeater": openDefeater,
  "open-upstream-defeater": openUpstreamDefeater,
  "unchecked-minimum": uncheckedMinimum,
  "raised-score": raisedScore,
  "score-on-claim": scoreOnClaim,
  "score-without-evidence": scoreWithoutEvidence,
  "unsupported-leaf": unsupportedLeaf,
  "unlinked-item": unlinkedItem,
  "stray-item": strayItem,
  "stray-waiver": strayWaiver,
  "misspelt-key": misspeltKey,
  "stale-score": staleScore,
};

import type { Rule } from "./rule.ts";
import { changedTerms } from "./rules/changed-terms.ts";
import { confirmedDefeater, openDefeater } from "./rules/defeaters.ts";
import { emptyStatement } from "./rules/empty-statement.ts";
import { belowMinimum, uncheckedMinimum } from "./rules/minimums.ts";
import { ignoredKey, misspeltKey } from "./rules/misspelt-key.ts";
import { droppedNeed, rewordedNeed, strayWaiver, unmetNeed } from "./rules/needs.ts";
import { raisedScore } from "./rules/raised-score.ts";
import { scoreOnClaim } from "./rules/score-on-claim.ts";
import { scoreWithoutEvidence } from "./rules/score-without-evidence.ts";
import { staleScore } from "./rules/stale-score.ts";
import { strayDefeater, strayItem } from "./rules/stray-item.ts";
import { suspectLink } from "./rules/suspect-link.ts";
import { unlinkedItem } from "./rules/unlinked-item.ts";
import { unresolvedReference } from "./rules/unresolved-reference.ts";
import { unreviewedItem } from "./rules/unreviewed-item.ts";
import { unscorable } from "./rules/unscorable.ts";
import { unsupportedLeaf } from "./rules/unsupported-leaf.ts";

/** By code, in the order of the report. */
export const RULES: Readonly<Record<string, Rule>> = {
  "unresolved-reference": unresolvedReference,
  unscorable,
  "empty-statement": emptyStatement,
  "unreviewed-item": unreviewedItem,
  "suspect-link": suspectLink,
  "changed-terms": changedTerms,
  "confirmed-defeater": confirmedDefeater,
  "stray-defeater": strayDefeater,
  "ignored-key": ignoredKey,
  "unmet-need": unmetNeed,
  "reworded-need": rewordedNeed,
  "dropped-need": droppedNeed,
  "below-minimum": belowMinimum,
  "open-defeater": openDefeater,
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

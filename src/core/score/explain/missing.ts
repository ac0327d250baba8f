import type { Parts } from "../parts.ts";
import type { Sensitivity } from "../sensitivity.ts";
import { TOLERANCE } from "../types.ts";
import type { Missing } from "./types.ts";

export function defeatersFactor({ defeaters }: Parts): number {
  return defeaters.reduce((product, { factor }) => product * factor, 1);
}

/** An expert's score with nothing cited is no evidence, but a measured 0 is. */
export function lacksEvidence({ children, base, experts, validators }: Parts): boolean {
  return children.length === 0 && validators === undefined && base !== experts;
}

/**
 * Each item answers for a share of what the claim misses. It keeps what its own factors take, in the order in which they
 * multiply, and hands the rest down. `onEvidence` hears what each item's own evidence, or its waiver, costs.
 */
export function missingPoints(beneath: Sensitivity, onEvidence?: (name: string, points: number) => void): Missing {
  const missing = { unreviewed: 0, no_evidence: 0, weak_evidence: 0, incompleteness: 0, defeaters: 0 };
  const shares = new Float64Array(beneath.order.length).fill(1, 0, 1);
  for (const item of beneath.order) {
    const { score, parts } = item;
    const share = shares[item.index] ?? 0;
    const { base, completeness, children } = parts;
    if (parts.assumed) missing.weak_evidence += share * (1 - score);
    else if (!parts.reviewed) missing.unreviewed += share;
    else if (parts.waived || lacksEvidence(parts)) {
      missing.no_evidence += share;
      onEvidence?.(item.name, share);
    } else {
      missing.incompleteness += share * base * (1 - completeness);
      missing.defeaters += share * base * completeness * (1 - defeatersFactor(parts));
      const blame = blameOf(parts);
      const doubt = children.reduce((sum, { value }, index) => sum + (blame[index] ?? 0) * (1 - value), 0);
      if (doubt === 0) {
        missing.weak_evidence += share * (1 - base);
        onEvidence?.(item.name, share * (1 - base));
      } else {
        children.forEach(({ sound }, index) => {
          const child = item.children[index];
          const handed = (share * (blame[index] ?? 0) * (1 - base)) / doubt;
          if (!sound) missing.unreviewed += handed;
          else if (!child) missing.no_evidence += handed;
          else shares[child.index] = (shares[child.index] ?? 0) + handed;
        });
      }
    }
  }
  return missing;
}

/** The children share the loss in proportion to this times what each misses. */
function blameOf({ combine, children, base }: Parts): number[] {
  if (combine === "mean") return children.map(({ weight }) => weight);
  const oneDecides = combine === "min" || combine === "max";
  return children.map(({ value }) => (oneDecides && Math.abs(value - base) > TOLERANCE ? 0 : 1));
}

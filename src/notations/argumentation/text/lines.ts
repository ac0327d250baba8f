import { counted } from "../../../core/model/wording.ts";
import type { Outcome } from "../decisions.ts";
import type { Framework, Semantics } from "../framework.ts";
import { extensionOf, formatExtension, formatLabelling, type Listing } from "../labellings.ts";
import { semanticsName } from "./semantics-names.ts";

export function headline(type: string, framework: Framework): string {
  const parts = [counted(framework.arguments.length, "argument"), counted(framework.attacks.length, "attack")];
  if (framework.supports.length > 0) parts.push(counted(framework.supports.length, "support"));
  return `${type}: ${parts.join(", ")}`;
}

interface ListingStyle {
  readonly asLabellings: boolean;
  readonly constrained: boolean;
  /** A remark to print after each labelling. */
  readonly remarks: readonly string[];
}

export function listingLines(
  framework: Framework,
  semantics: Semantics,
  listing: Listing,
  style: ListingStyle,
): string[] {
  const lines = listing.labellings.map((labelling, at) => {
    const members = extensionOf(framework, labelling);
    const shown = style.asLabellings ? formatLabelling(framework, labelling) : formatExtension(members);
    const remarks = [members.length === 0 ? "the empty extension" : undefined, style.remarks[at]].filter(Boolean);
    return `  ${shown}${remarks.length > 0 ? `  (${remarks.join("; ")})` : ""}`;
  });
  return [summary(`${semanticsName(semantics)} extension`, listing, style.constrained), ...lines];
}

function summary(kind: string, { labellings, capped, timedOut }: Listing, constrained: boolean): string {
  const within = constrained ? " within the constraints" : "";
  const found = counted(labellings.length, kind) + within;
  if (timedOut && labellings.length === 0) return `Time ran out: it is unknown which ${kind}s there are${within}.`;
  if (timedOut) return `Time ran out after ${found}; there may be more:`;
  if (capped) return `Capped at ${found}; there are more:`;
  return labellings.length === 0 ? `There is no ${kind}${within}.` : `${found}:`;
}

export function strengthLines(framework: Framework, strengths: readonly number[]): string[] {
  const width = framework.arguments.reduce((widest, { id }) => Math.max(widest, Math.min(id.length, 40)), 0);
  return framework.arguments.map(({ id }, at) => `  ${id.padEnd(width)}  ${(strengths[at] ?? NaN).toFixed(6)}`);
}

export function decisionLines(outcomes: readonly Outcome[]): string[] {
  const lines = outcomes.flatMap(({ question, answer, sentence }) => {
    const word = answer === null ? "Unknown" : answer ? "Yes" : "No";
    return [`  ${question}`, `    ${word}. ${sentence}`];
  });
  return lines.length === 0 ? [] : ["", "Decisions:", ...lines];
}

/** As the Designer lists them: `a:0.5`. */
export function formatStrengths(framework: Framework, strengths: readonly number[]): string[] {
  return framework.arguments.map(({ id }, at) => `${id}:${rounded(strengths[at] ?? NaN)}`);
}

/** As Python prints `round(strength, 3)`. Only an odd sixteenth is an exact tie, and it goes to the even digit. */
function rounded(strength: number): string {
  const isTie = (strength * 16) % 2 === 1;
  return (isTie ? Math.round(strength * 500) / 500 : strength).toFixed(3).replace(/0{1,2}$/, "");
}

import type { Validation } from "../../../case/evidence/validators/run.ts";
import type { Item } from "../../../core/model/item.ts";
import type { ClaimDetails, Sum, ValidatorReport } from "../../../core/protocol/report.ts";
import type { Parts } from "../../../core/score/parts.ts";
import { sensitivity } from "../../../core/score/sensitivity.ts";
import type { ScoreInput, Scores } from "../../../core/score/types.ts";
import type { Redactor } from "./redact.ts";

export function sumOf(parts: Parts, { waived }: Item): Sum {
  const { combine, experts, validators, base, completeness, defeaters } = parts;
  const children = parts.children.map(({ link, weight, value, sound }) => {
    return { name: link.child, weight, value, suspect: !sound };
  });
  return { combine, children, experts, validators, base, completeness, defeaters, waived };
}

export function expertScores({ score = {} }: Item): ClaimDetails["experts"] {
  if (typeof score === "number") return [{ expert: "", score }];
  return Object.entries(score).map(([expert, given]) => ({ expert, score: given }));
}

export function validatorReports(item: Item, validation: Validation | undefined, redact: Redactor): ValidatorReport[] {
  return item.evidence.map(({ type, configuration }, index) => {
    const { score, bounds, markdown, measuredAt, messages = [] } = validation?.results[index] ?? {};
    return {
      type,
      configuration: configuration == null ? undefined : redact.all(JSON.stringify(configuration, asJson, 2)),
      score,
      bounds,
      markdown: markdown && redact.all(markdown),
      measuredAt,
      messages: messages.map(({ severity, text }) => ({ severity, text: redact.all(text) })),
    };
  });
}

function asJson(_key: string, value: unknown): unknown {
  return typeof value === "bigint" ? String(value) : value;
}

/** For each item, how fast each of these claims rises with it. */
export function sensitivities(
  input: ScoreInput,
  scores: Scores,
  claims: readonly string[],
): Map<string, { claim: string; value: number }[]> {
  const found = new Map<string, { claim: string; value: number }[]>();
  for (const claim of claims) {
    for (const { name, sensitivity: value } of sensitivity(input, scores, claim).order) {
      const list = found.get(name) ?? [];
      if (name !== claim) found.set(name, list);
      list.push({ claim, value });
    }
  }
  for (const list of found.values()) list.sort((a, b) => b.value - a.value);
  return found;
}

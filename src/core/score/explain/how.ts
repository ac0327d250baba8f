import { shellQuote } from "../../model/wording.ts";
import type { ScoreInput } from "../types.ts";
import type { Action } from "./types.ts";

/** A name is the user's text, and the command may be pasted into a shell. */
function word(name: string): string {
  return /^[\w.-]+$/.test(name) ? name : shellQuote(name);
}

export function howTo({ kind, id, parent = "" }: Omit<Action, "gain" | "how">, input: ScoreInput): string {
  const { path = id, evidence = [], references = [] } = input.items.get(id) ?? {};
  const validator = input.validated.get(id)?.score;
  switch (kind) {
    case "review":
      return `surety review ${word(id)}`;
    case "review_link":
      return `surety manage set-link ${word(parent)} ${word(id)}`;
    case "add_evidence":
      if (evidence.length > 0) return "leave out --no-validate, so that its validators run";
      return `add ${references.length > 0 ? "a score" : "references and a score"}, or a validator, to ${path}; review it`;
    case "strengthen":
      return validator !== undefined && validator < 1
        ? `mend what the validators in ${path} find, and ask any experts again`
        : `cite better evidence in ${path}, have it scored again and review it`;
    case "complete":
      return `add what the argument lacks, then raise completeness in ${path}`;
    case "resolve":
      return `mend the fault, then remove confirmed from ${path} and answer the doubt with evidence`;
  }
}

import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { findingsOf } from "../../case/findings/findings.ts";
import { faultsOf, withRanges } from "../../case/findings/places.ts";
import { allowingForFaults, measuredItems, scoringFaults, validatorRange } from "../../case/scores.ts";
import { countErrors, formatPlace } from "../../core/model/diagnostic.ts";
import { summaryOf } from "../../core/model/item.ts";
import { fraction } from "../../core/model/schema-parts.ts";
import { counted } from "../../core/model/wording.ts";
import { NOTHING } from "../../core/score/score.ts";
import { defineOperation } from "../operation.ts";
import { diagnostics, list, onCopy, standing, text, version } from "../schema-parts.ts";
import { formatScore } from "../score/text.ts";
import { awaitingSchema } from "./schema.ts";
import { awaitingReview } from "./unreviewed.ts";

const topClaim = v.object({
  id: text,
  statement: text,
  /** The lower end, if it is `partial`. */
  score: fraction,
  /** The upper end: validators count as 1, and a broken item as no defeater. */
  at_most: v.optional(fraction),
  standing,
  /** It rests on a validator that was not run, or an item is broken, so the full score and standing may be better. */
  partial: v.boolean(),
});

const output = v.object({
  version,
  counts: v.object(v.entriesFromList(["items", "links", "not_validated", "errors", "warnings"], v.number())),
  /** The normative items without a parent, but for defeaters, weakest first. */
  top_claims: list(topClaim),
  ...awaitingSchema.entries,
  on_copy: onCopy,
  findings: diagnostics,
  /** What keeps items from being read or scored, if anything does. Every score that it may lower is then partial. */
  faults: v.optional(diagnostics),
});

export type TopClaim = v.InferOutput<typeof topClaim>;
export type Status = v.InferOutput<typeof output>;

export const statusOperation = defineOperation({
  summary: "Show the state of the case",
  input: v.object({}),
  output,
  // The status itself says what rests on a copy; a warning for each would push it off the screen.
  policy: () => ({ network: "never", quiet: true }),
  run: caseStatus,
});

/** A quick look: it runs no validator, and goes on past a broken item. */
async function caseStatus(open: Case): Promise<Status> {
  const { graph } = open.project;
  const findings = await findingsOf(open);
  const errors = countErrors(findings);
  const faults = [...faultsOf(open), ...withRanges(open.project, scoringFaults(open), open.items)];
  return {
    version: 1,
    counts: {
      items: graph.nodes.length,
      links: graph.links.length,
      not_validated: measuredItems(open).length,
      errors,
      warnings: findings.length - errors,
    },
    top_claims: topClaims(open),
    ...awaitingReview(open.reviews),
    on_copy: open.onCopy,
    findings,
    ...(faults.length > 0 && { faults }),
  };
}

/** Every validator counts as having given 0. Leaving it out, as `--no-validate` does, could raise a score. */
function topClaims(open: Case): TopClaim[] {
  const { worst, best } = allowingForFaults(open, validatorRange(open));
  return open.topClaims
    .map((id) => {
      const { score, standing } = worst.get(id) ?? NOTHING;
      const at_most = best.get(id)?.score ?? score;
      const partial = at_most !== score || best.get(id)?.standing !== standing;
      return { id, statement: summaryOf(open.items.get(id)?.text ?? ""), score, at_most, standing, partial };
    })
    .sort((a, b) => a.score - b.score);
}

const WIDTH = 80;
const MOST_CLAIMS = 5;
const MOST_FINDINGS = 3;

function fitted(line: string): string {
  const characters = Array.from(line.replace(/[\t\n]/g, " ").trimEnd());
  return (characters.length > WIDTH ? [...characters.slice(0, WIDTH - 3), "..."] : characters).join("");
}

/** At most 24 lines of 80 characters, whatever the size of the case. */
export function statusText(status: Status, program: string): string[] {
  const { counts, unreviewed_items: items, suspect_links: links, findings } = status;
  const others = findings.filter(({ code }) => code !== "unreviewed-item" && code !== "suspect-link");
  const unreviewed = new Set(items);
  const terms = findings.flatMap(({ code, item }) =>
    code === "changed-terms" && item !== undefined && !unreviewed.has(item) ? [item] : [],
  );
  const ofTerms = terms.length > 0 ? `, the terms of ${counted(terms.length, "item")}` : "";
  const awaiting = [
    ...items.slice(0, WIDTH),
    ...terms.slice(0, WIDTH).map((name) => `${name} (terms)`),
    ...links.slice(0, WIDTH).map(({ parent, child }) => `${parent} -> ${child}`),
  ];
  return [
    `${counted(counts.items, "item")}, ${counted(counts.links, "link")}, ${counted(status.top_claims.length, "top claim")}`,
    ...claimLines(status),
    "",
    ...(awaiting.length === 0
      ? ["No unreviewed item or suspect link"]
      : [
          `Awaiting review: ${counted(items.length, "item")}, ${counted(links.length, "link")}${ofTerms}`,
          `  ${awaiting.join(", ")}`,
        ]),
    `Lint: ${counted(counts.errors, "error")}, ${counted(counts.warnings, "warning")}`,
    ...others
      .slice(0, MOST_FINDINGS)
      .map(({ severity, at, message }) => `  ${severity}: ${message}${at ? ` (${formatPlace(at)})` : ""}`),
    "",
    "Next:",
    ...nextSteps(status, awaiting.length > 0, others.length > 0).map(
      ([command, why]) => `  ${program} ${command.padEnd(8)} ${why}`,
    ),
  ].map(fitted);
}

function claimLines({ top_claims: claims, counts, on_copy = [], faults }: Status): string[] {
  const rows = claims.slice(0, MOST_CLAIMS).map(({ id, score, at_most = score, partial, standing, statement }) => ({
    left: `${id}  ${formatScore(score)}${at_most > score ? ` to ${formatScore(at_most)}` : ""}, ${partial ? "at worst " : ""}${standing}`,
    statement,
  }));
  const width = Math.max(...rows.map(({ left }) => left.length));
  return [
    ...rows.map(({ left, statement }) => `  ${left.padEnd(width)}  ${statement}`),
    ...(claims.length > MOST_CLAIMS ? [`  and ${claims.length - MOST_CLAIMS} more, none lower`] : []),
    ...(counts.not_validated > 0
      ? [`Partial: no validator was run, which leaves ${counted(counts.not_validated, "item")} unknown`]
      : []),
    ...(faults ? ["Partial: an item that is broken may be a defeater, so scores may be as low as 0"] : []),
    ...(on_copy.length > 0
      ? [`Provisional: nothing was fetched, so the lock stands in for ${counted(on_copy.length, "item")}`]
      : []),
  ];
}

function nextSteps(
  { counts, on_copy = [], findings }: Status,
  awaitsReview: boolean,
  hasFindings: boolean,
): [string, string][] {
  if (counts.items === 0) return [["manage create-item PREFIX ID DIR", " to state the first claim"]];
  const steps: [string, string][] = [];
  if (findings.some(({ message }) => message.includes("is not in surety.lock")))
    steps.push(["refs update", " to fetch the remote references that the lock lacks"]);
  if (awaitsReview) steps.push(["review", "to see what changed, and record reviews"]);
  steps.push(["check", hasFindings ? "to run the gate, and see how to mend each finding" : "to run the gate"]);
  const incomplete = counts.not_validated > 0 || on_copy.length > 0;
  const why = incomplete ? "to fetch, run the validators and get the full scores" : "to see the score of every item";
  steps.push(["score", why]);
  return steps.slice(0, 3);
}

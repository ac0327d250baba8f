import type { JSX } from "preact";
import type { Claim } from "../../../core/protocol/report.ts";
import { scoreText } from "../report/format.ts";
import type { Branch } from "./outline.ts";
import "./graph.css";

export const CARD = { width: 264, height: 88, across: 320, down: 100 } as const;

const MARKS = { upheld: "✓", unsupported: "!", "in doubt": "!", defeated: "✕" } as const;

function flagsOf({ claim, link }: Branch): string[] {
  const review = claim.termsDue ? "terms unreviewed" : !claim.reviewed && "unreviewed";
  return [review, link === "suspect" && "suspect link"].filter((flag) => flag !== false);
}

function stateOf(claim: Claim): { mark: string; text: string; tone: string } {
  if (!claim.normative) return { mark: "¶", text: "prose", tone: "" };
  if (claim.state) {
    const tone = { open: "warn", confirmed: "bad", answered: "good", accepted: "" }[claim.state];
    return { mark: "◆", text: `${claim.state} defeater`, tone };
  }
  if (!claim.standing) return { mark: "", text: "", tone: "" };
  const tone = { upheld: "good", unsupported: "warn", "in doubt": "warn", defeated: "bad" }[claim.standing];
  return { mark: MARKS[claim.standing], text: claim.standing, tone };
}

/** All that a card shows, for a tooltip. */
export function describe(branch: Branch): string {
  const { claim } = branch;
  const facts = [claim.name, claim.normative && `score ${scoreText(claim)}`, stateOf(claim).text];
  return `${[...facts, ...flagsOf(branch)].filter(Boolean).join(", ")}. ${claim.summary}`;
}

export function cardClass({ reviewed, state }: Claim): string {
  return `graph-card${reviewed ? "" : " graph-unreviewed"}${state ? " graph-defeater" : ""}`;
}

export function CardFace(props: { branch: Branch; href?: string | undefined; tabIndex?: number }): JSX.Element {
  const { claim } = props.branch;
  const { mark, text, tone } = stateOf(claim);
  return (
    <>
      <div class="graph-head">
        {props.href === undefined ? (
          <span class="graph-name">{claim.name}</span>
        ) : (
          <a class="graph-name" href={props.href} tabIndex={props.tabIndex} draggable={false}>
            {claim.name}
          </a>
        )}
        {claim.normative && <span class="graph-score">{scoreText(claim)}</span>}
      </div>
      <div class="graph-summary">{claim.summary}</div>
      <div class="graph-facts">
        <span class={`graph-tone ${tone}`}>
          <span aria-hidden="true">{mark}</span> {text}
        </span>
        {flagsOf(props.branch).map((flag) => (
          <span key={flag} class="graph-flag">
            {flag}
          </span>
        ))}
      </div>
      {claim.normative && <div class={`graph-bar graph-tone ${tone}`} style={{ width: `${claim.score * 100}%` }} />}
    </>
  );
}

/** A right-angled line that turns at `x`. Lines share their trunk, so only the last stretch shows the kind. */
export function Edge(props: { from: [number, number]; x: number; to: [number, number]; link: string }): JSX.Element {
  const { from, x, to, link } = props;
  return (
    <>
      <path class="graph-edge" d={`M${from.join()}H${x}V${to[1]}`} />
      <path class={`graph-edge graph-edge-${link}`} d={`M${x},${to[1]}H${to[0]}`} />
    </>
  );
}

// The small pieces that every page shares.
import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Claim } from "../../../core/protocol/report.ts";
import { figure, scoreText } from "./format.ts";
import type { View } from "./view.ts";

const SIGNS = { good: "✓", warn: "!", bad: "✕" };
const TONES: Readonly<Record<string, keyof typeof SIGNS>> = {
  upheld: "good",
  answered: "good",
  met: "good",
  reviewed: "good",
  unsupported: "warn",
  "in doubt": "warn",
  open: "warn",
  waived: "warn",
  unreviewed: "warn",
  "terms unreviewed": "warn",
  "suspect link": "warn",
  defeated: "bad",
  confirmed: "bad",
  unmet: "bad",
};

export function Badge({ state, of }: { state: string; of?: string }): VNode {
  const tone = TONES[state];
  return (
    <span class={`badge ${tone ?? ""}`}>
      {tone && <span aria-hidden="true">{SIGNS[tone]} </span>}
      {state}
      {of && ` ${of}`}
    </span>
  );
}

export function Badges({ claim }: { claim: Claim }): VNode {
  return (
    <span class="badges">
      {!claim.normative && <Badge state="not normative" />}
      {claim.standing && <Badge state={claim.standing} />}
      {!claim.reviewed && <Badge state="unreviewed" />}
      {claim.termsDue && <Badge state="terms unreviewed" />}
      {claim.state && <Badge state={claim.state} of="defeater" />}
      {claim.need && <Badge state={claim.need} of="need" />}
    </span>
  );
}

/** The score over a bar from 0 to 1, on which a band marks the bounds. */
export function Score({ claim }: { claim: Claim }): VNode | null {
  const { normative } = claim;
  const [score, upTo] = claim.range ?? [claim.score, claim.upTo];
  if (!normative) return null;
  const [low, high] = upTo === undefined ? [claim.low, claim.high] : [score, upTo];
  const bounded = high - low > 1e-9;
  return (
    <span class="score">
      <b title={upTo === undefined ? String(score) : "Not known exactly"}>{scoreText(claim)}</b>
      <span class="bar" aria-hidden="true">
        {bounded && <span class="band" style={{ left: `${low * 100}%`, width: `${(high - low) * 100}%` }} />}
        <span style={{ width: `${score * 100}%` }} />
      </span>
      {bounded && upTo === undefined && (
        <small>
          {" "}
          {figure(low)} to {figure(high)}
        </small>
      )}
    </span>
  );
}

/** A link, if the report has a page for the name. */
export function Name({ view, name }: { view: View; name: string }): VNode {
  return view.claims.has(name) ? (
    <a class="name" href={view.hrefOf(name)}>
      {name}
    </a>
  ) : (
    <span class="name">{name}</span>
  );
}

export function Names(props: { view: View; names: readonly string[]; between?: string }): VNode {
  const { view, names, between = ", " } = props;
  return (
    <>
      {names.map((name, index) => (
        <>
          {index > 0 && between}
          <Name view={view} name={name} />
        </>
      ))}
    </>
  );
}

export function Section(props: { view: View; title: string; count?: number; children: ComponentChildren }): VNode {
  const Heading = props.view.whole ? "h3" : "h2";
  return (
    <section class="panel">
      <Heading>
        {props.title} {props.count !== undefined && <span class="count">{props.count}</span>}
      </Heading>
      {props.children}
    </section>
  );
}

interface ListProps<Entry> {
  readonly view: View;
  readonly of: readonly Entry[];
  readonly first?: number;
  readonly row: (entry: Entry) => ComponentChildren;
}

const MORE = 200;

/** Shows the start of a long list, and the rest on demand. */
export function List<Entry>({ view, of, first = 10, row }: ListProps<Entry>): VNode {
  const [most, setMost] = useState(first);
  const shown = view.whole ? of : of.slice(0, most);
  const left = of.length - shown.length;
  return (
    <>
      <ul class="rows bare">
        {shown.map((entry) => (
          <li>{row(entry)}</li>
        ))}
      </ul>
      {left > 0 && (
        <button class="more" onClick={() => setMost(most + MORE)}>
          Show {left > MORE && `${MORE} of `}
          {left} more
        </button>
      )}
    </>
  );
}

export function ClaimRow({ view, name, children }: { view: View; name: string; children?: ComponentChildren }): VNode {
  const claim = view.claims.get(name);
  return (
    <div class="claim-row">
      <div>
        <Name view={view} name={name} /> {claim && <Badges claim={claim} />}
        <p class="summary">{claim?.summary}</p>
        {children}
      </div>
      {claim && <Score claim={claim} />}
    </div>
  );
}

/** A section that holds one list. It is left out if the list is empty. */
export function ListSection<Entry>(props: ListProps<Entry> & { title: string; uncounted?: boolean }): VNode | null {
  const { title, uncounted, ...list } = props;
  if (list.of.length === 0) return null;
  return (
    <Section view={list.view} title={title} count={uncounted ? undefined : list.of.length}>
      <List {...list} />
    </Section>
  );
}

/** The head of a page. */
export function Title({ text, children }: { text: string; children?: ComponentChildren }): VNode {
  return (
    <div class="title">
      <h1>{text}</h1>
      {children && <p class="muted">{children}</p>}
    </div>
  );
}

import type { VNode } from "preact";
import type { Claim } from "../../../core/protocol/report.ts";
import { STANDINGS } from "../../../core/score/types.ts";
import { ClaimSearch, Select } from "../ui/controls.tsx";
import { counted } from "./format.ts";
import { ClaimRow, List, Title } from "./marks.tsx";
import { wordSearch, type View } from "./view.ts";

type Test = (claim: Claim, view: View) => boolean;

const FILTERS = new Map<string, Test>([
  ...STANDINGS.map((standing): [string, Test] => [standing, (claim) => claim.standing === standing]),
  ["unreviewed", (claim) => !claim.reviewed || claim.termsDue === true],
  [
    "with a suspect link",
    ({ name }, view) => [view.parents, view.children].some((links) => links.get(name)?.some(({ suspect }) => suspect)),
  ],
  ["defeaters", (claim) => claim.state !== undefined],
  ["needs", (claim) => claim.need !== undefined],
  ["leaves", (claim, view) => claim.normative && !view.children.get(claim.name)?.length],
  ["not normative", (claim) => !claim.normative],
]);

const ORDERS = new Map<string, (a: Claim, b: Claim) => number>([
  ["lowest score", (a, b) => +b.normative - +a.normative || a.score - b.score],
  ["highest score", (a, b) => +b.normative - +a.normative || b.score - a.score],
]);

function matching(view: View, query: URLSearchParams): Claim[] {
  const prefix = query.get("document");
  const test = FILTERS.get(query.get("show") ?? "");
  const order = ORDERS.get(query.get("sort") ?? "");
  const found = view.report.claims
    .filter((claim) => (!prefix || claim.prefix === prefix) && (!test || test(claim, view)))
    .filter(wordSearch(query.get("q") ?? ""));
  return order ? found.sort(order) : found;
}

interface Props {
  readonly view: View;
  readonly query: URLSearchParams;
  readonly onQuery: (query: URLSearchParams) => void;
}

export function ClaimsPage({ view, query, onQuery }: Props): VNode {
  const { claims } = view.report;
  const found = matching(view, query);
  const set = (key: string, value: string): void => {
    const next = new URLSearchParams(query);
    if (value) next.set(key, value);
    else next.delete(key);
    onQuery(next);
  };
  const choice = (label: string, key: string, none: string, options: Iterable<string>): VNode => (
    <label>
      {label}
      <Select options={[["", none], ...options]} value={query.get(key) ?? ""} onChange={(to) => set(key, to)} />
    </label>
  );
  return (
    <>
      <Title text="Claims" />
      <div class="filters" role="search">
        <ClaimSearch label="Search" value={query.get("q") ?? ""} onValue={(words) => set("q", words)} />
        {choice("Show", "show", "all", FILTERS.keys())}
        {choice("Document", "document", "all", new Set(claims.map(({ prefix }) => prefix)))}
        {choice("Sort by", "sort", "document", ORDERS.keys())}
      </div>
      <section class="panel">
        <p class="muted" role="status">
          {found.length.toLocaleString("en")} of {counted(claims.length, "item")}
        </p>
        <List
          key={query.toString()}
          view={view}
          of={found}
          first={100}
          row={({ name }) => <ClaimRow view={view} name={name} />}
        />
      </section>
    </>
  );
}

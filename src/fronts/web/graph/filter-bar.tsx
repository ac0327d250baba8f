import type { JSX } from "preact";
import { STANDINGS } from "../../../core/score/types.ts";
import { Select } from "../ui/controls.tsx";
import type { Filter } from "./filter.ts";

interface Props {
  readonly filter: Filter;
  readonly prefixes: readonly string[];
  readonly onChange: (filter: Filter) => void;
  readonly onSubmit: () => void;
}

export function FilterBar({ filter, prefixes, onChange, onSubmit }: Props): JSX.Element {
  const choice = (key: keyof Filter, label: string, values: readonly string[], word = (value: string) => value) => (
    <label>
      <span>{label}</span>
      <Select<string>
        aria-label={label}
        options={[["", "any"], ...values.map((value) => [value, word(value)] as const)]}
        value={filter[key]}
        onChange={(value) => onChange({ ...filter, [key]: value })}
      />
    </label>
  );
  return (
    <div class="graph-filters flow" role="search" aria-label="Graph">
      <label class="graph-query">
        <span>Search the graph</span>
        <input
          type="search"
          placeholder="A name, or words of a statement"
          value={filter.query}
          onInput={(event) => onChange({ ...filter, query: event.currentTarget.value })}
          onKeyDown={(event) => event.key === "Enter" && onSubmit()}
        />
      </label>
      {choice("standing", "Standing", STANDINGS)}
      {choice("review", "Review", ["unreviewed", "suspect"], (value) => (value === "suspect" ? "suspect link" : value))}
      {choice("scoreBelow", "Score", ["0.25", "0.5", "0.75", "0.9", "1"], (value) => `below ${value}`)}
      {choice("prefix", "Document", prefixes.filter(Boolean))}
    </div>
  );
}

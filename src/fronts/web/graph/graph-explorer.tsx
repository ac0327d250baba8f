import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { counted } from "../../../core/model/wording.ts";
import { Button } from "../ui/controls.tsx";
import { findMatches, isFiltering, NO_FILTER, type Filter } from "./filter.ts";
import { FilterBar } from "./filter-bar.tsx";
import { outlineOf, type Argument, type Outline } from "./outline.ts";
import { sizeOf, Tree } from "./tree.tsx";
import { PAGE, revealView, rowsOf, startView, toggle, type View } from "./view.ts";
import { Viewport } from "./viewport.tsx";

interface Props {
  readonly report: Argument & { readonly key: string };
  readonly hrefOf: (name: string) => string;
}

interface State {
  readonly outline: Outline;
  readonly filter: Filter;
  readonly matches: readonly string[];
  /** How many of the matches are revealed. */
  readonly limit: number;
  readonly view: View;
}

/** By the report's key. Kept while the reader visits a claim, so that Back finds the graph as it was left. */
const states = new Map<string, State>();

function search(outline: Outline, filter: Filter, limit = PAGE): State {
  const matches = findMatches(outline, filter).map(({ name }) => name);
  const view = isFiltering(filter) ? revealView(outline, matches.slice(0, limit)) : startView(outline);
  return { outline, filter, matches, limit, view };
}

/** When the case changes, what was open stays open, and new matches are revealed. */
function carried(state: State, outline: Outline): State {
  if (state.outline === outline) return state;
  const next = search(outline, state.filter, state.limit);
  if (!isFiltering(state.filter)) return { ...next, view: state.view };
  return {
    ...next,
    view: { ...state.view, revealed: next.view.revealed, open: new Map([...next.view.open, ...state.view.open]) },
  };
}

function statusOf({ filter, matches: { length }, limit }: State, items: number): string {
  if (!isFiltering(filter)) return counted(items, "item");
  if (length === 0) return "Nothing matches";
  return length > limit ? `${limit} of ${length} matches` : counted(length, "match", "matches");
}

export function GraphExplorer({ report, hrefOf }: Props): JSX.Element {
  const outline = outlineOf(report);
  const root = useRef<HTMLDivElement>(null);
  const [, redraw] = useState<State>();
  const state = carried(states.get(report.key) ?? search(outline, NO_FILTER), outline);
  states.set(report.key, state);
  const update = (next: State) => {
    states.set(report.key, next);
    redraw(next);
  };
  const { filter, matches, limit, view } = state;
  const prefixes = useMemo(() => [...new Set(report.claims.map(({ prefix }) => prefix))], [report]);
  const matched = useMemo(() => new Set(matches), [matches]);
  const isEmpty = isFiltering(filter) && matches.length === 0;
  const rows = useMemo(() => (isEmpty ? [] : rowsOf(outline, view)), [outline, view, isEmpty]);

  const bestMatch = () => {
    const index = rows.findIndex(({ branch }) => branch?.claim.name === matches[0]);
    return root.current?.querySelectorAll<HTMLElement>("[role=treeitem]")[matches.length > 0 ? index : 0];
  };
  // Scrolls the frame alone: the page must hold still while the reader types.
  useLayoutEffect(() => {
    const frame = root.current?.querySelector(".graph-frame");
    if (!frame) return;
    frame.scrollTo(0, 0);
    const [outer, inner] = [frame.getBoundingClientRect(), bestMatch()?.getBoundingClientRect()];
    if (!inner || matches.length === 0) return;
    frame.scrollTo(inner.right - outer.right + 40, inner.bottom > outer.bottom ? inner.top - outer.top - 120 : 0);
  }, [filter]);

  const toolbar = (
    <>
      <span role="status">{statusOf(state, outline.claims.size)}</span>
      {matches.length > limit && (
        <Button label="More matches" onClick={() => update(search(outline, filter, limit * 2))} />
      )}
      <Button label="Reset" onClick={() => update(search(outline, { ...NO_FILTER }))} />
    </>
  );
  return (
    <div class="graph-explorer" ref={root}>
      <FilterBar
        filter={filter}
        prefixes={prefixes}
        onChange={(next) => update(search(outline, next))}
        onSubmit={() => bestMatch()?.focus()}
      />
      <Viewport {...sizeOf(rows)} toolbar={toolbar}>
        {rows.length > 0 && (
          <Tree
            rows={rows}
            matches={matched}
            hrefOf={hrefOf}
            onToggle={(row) => update({ ...state, view: toggle(view, row) })}
          />
        )}
      </Viewport>
      <Legend />
    </div>
  );
}

function Legend(): JSX.Element {
  const line = (link: string, text: string) => (
    <span>
      <svg width="28" height="10" aria-hidden="true">
        <path class={`graph-edge graph-edge-${link}`} d="M0,5H28" />
      </svg>{" "}
      {text}
    </span>
  );
  return (
    <p class="graph-legend flow">
      {line("supports", "supported by")}
      {line("suspect", "suspect link")}
      {line("defeats", "challenged by a defeater")}
      <span class="graph-help">
        Click a card to expand it, or its name for its page. Drag to pan. Arrow keys move and expand; Enter opens.
      </span>
    </p>
  );
}

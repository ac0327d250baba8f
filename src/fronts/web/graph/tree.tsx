import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { CARD, cardClass, CardFace, describe, Edge } from "./card.tsx";
import { PAGE, type Row } from "./view.ts";

const MARGIN = 20;

interface Props {
  readonly rows: readonly Row[];
  readonly matches: ReadonlySet<string>;
  readonly hrefOf: (name: string) => string;
  readonly onToggle: (row: Row) => void;
}

const leftOf = (row: Row) => MARGIN + row.depth * CARD.across;
const topOf = (row: Row) => MARGIN + row.line * CARD.down;
const middleOf = (row: Row) => topOf(row) + CARD.height / 2;

export function sizeOf(rows: readonly Row[]): { width: number; height: number } {
  return {
    width: rows.reduce((most, row) => Math.max(most, leftOf(row)), 0) + CARD.width + 2 * MARGIN,
    height: rows.reduce((most, row) => Math.max(most, topOf(row)), 0) + CARD.height + MARGIN,
  };
}

/** Drawn from left to right. For keyboards and screen readers it is an ARIA tree. */
export function Tree({ rows, matches, hrefOf, onToggle }: Props): JSX.Element {
  const tree = useRef<HTMLDivElement>(null);
  const [focused, setFocused] = useState<string>();
  const tabStop = rows.find(({ key }) => key === focused) ?? rows[0];
  const elementAt = (index: number) => tree.current?.children[index] as HTMLElement | undefined;

  function activate(row: Row, index: number) {
    onToggle(row);
    // After drawing: focus the first child that was added, or bring an opened claim's children into sight.
    requestAnimationFrame(() => {
      if (!row.branch) elementAt(index)?.focus();
      else if (!row.open) elementAt(index + 1)?.scrollIntoView({ block: "nearest", inline: "nearest" });
    });
  }

  function onKeyDown(event: KeyboardEvent, row: Row, index: number) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const go = (to: number) => elementAt(to)?.focus();
    const keys: Record<string, () => void> = {
      ArrowDown: () => go(index + 1),
      ArrowUp: () => go(index - 1),
      ArrowRight: () => (row.open ? go(index + 1) : row.count > 0 && activate(row, index)),
      ArrowLeft: () => (row.open ? activate(row, index) : row.parent && go(rows.indexOf(row.parent))),
      Home: () => go(0),
      End: () => go(rows.length - 1),
      " ": () => row.count > 0 && activate(row, index),
      Enter: () => (row.branch ? elementAt(index)?.querySelector("a")?.click() : activate(row, index)),
    };
    if (!Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    keys[event.key]?.();
  }

  return (
    <>
      <svg aria-hidden="true">
        {rows.map(
          (row) =>
            row.parent && (
              <Edge
                key={row.key}
                from={[leftOf(row.parent) + CARD.width, middleOf(row.parent)]}
                x={leftOf(row) - 28}
                to={[leftOf(row), middleOf(row)]}
                link={row.branch?.link ?? "more"}
              />
            ),
        )}
      </svg>
      <div role="tree" aria-label="Claims" ref={tree}>
        {rows.map((row, index) => {
          const { branch, count } = row;
          const isMatch = branch && matches.has(branch.claim.name);
          return (
            <div
              key={row.key}
              role="treeitem"
              class={branch ? `${cardClass(branch.claim)}${isMatch ? " graph-match" : ""}` : "graph-more"}
              style={{ left: `${leftOf(row)}px`, top: `${topOf(row)}px`, width: `${CARD.width}px` }}
              tabIndex={row === tabStop ? 0 : -1}
              title={branch && describe(branch)}
              aria-description={isMatch ? "match" : undefined}
              aria-level={row.depth + 1}
              aria-posinset={row.position}
              aria-setsize={row.siblings}
              aria-expanded={branch && count > 0 ? row.open : undefined}
              onFocus={() => setFocused(row.key)}
              onKeyDown={(event) => onKeyDown(event, row, index)}
              onClick={(event) => count > 0 && !(event.target as Element).closest("a") && activate(row, index)}
            >
              {branch && <CardFace branch={branch} href={hrefOf(branch.claim.name)} tabIndex={-1} />}
              {branch && count > 0 && <span class="graph-toggle">{row.open ? "−" : `+${count}`}</span>}
              {!branch && (count > PAGE ? `Show ${PAGE} more of ${count}` : `Show ${count} more`)}
            </div>
          );
        })}
      </div>
    </>
  );
}

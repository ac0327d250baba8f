import type { JSX } from "preact";
import { CARD, cardClass, CardFace, describe, Edge } from "./card.tsx";
import { outlineOf, type Argument, type Branch } from "./outline.ts";

const MOST = 5;
const GAP = CARD.across - CARD.width;

interface Props {
  readonly report: Argument;
  readonly name: string;
  readonly hrefOf: (name: string) => string;
}

/** If there is no room for all, those that need attention are shown. */
function fitting(branches: readonly Branch[]): readonly Branch[] {
  if (branches.length <= MOST) return branches;
  const worth = ({ claim, link }: Branch) => (link !== "supports" ? -2 : !claim.reviewed ? -1 : claim.score);
  return branches.toSorted((a, b) => worth(a) - worth(b)).slice(0, MOST - 1);
}

/** A claim between its parents and its children. Widths are percentages, so that it fits on screen and in print. */
export function ClaimDiagram({ report, name, hrefOf }: Props): JSX.Element | null {
  const outline = outlineOf(report);
  const claim = outline.claims.get(name);
  const [above, below] = [outline.above.get(name) ?? [], outline.below.get(name) ?? []];
  if (!claim || above.length + below.length === 0) return null;

  const own = Math.sign(above.length);
  const columns = [
    { label: "Parents", all: above, column: 0 },
    { label: "This claim", all: [{ claim, link: "top" } as const], column: own },
    { label: "Children and defeaters", all: below, column: own + 1 },
  ].filter(({ all }) => all.length > 0);
  const lines = Math.min(MOST, Math.max(above.length, below.length));
  const [width, height] = [columns.length * CARD.across - GAP, (lines - 1) * CARD.down + CARD.height];
  const placed = columns.map(({ label, all, column }) => {
    const shown = fitting(all);
    const top = (index: number) => (index + (lines - Math.min(MOST, all.length)) / 2) * CARD.down;
    const style = (index: number) => ({
      left: `${(100 * column * CARD.across) / width}%`,
      width: `${(100 * CARD.width) / width}%`,
      top: `${top(index)}px`,
    });
    return { label, column, shown, hidden: all.length - shown.length, top, style };
  });
  const edges = placed.flatMap(({ column, shown, hidden, top }) => {
    if (column === own) return [];
    const [start, way] = column < own ? [own * CARD.across, -1] : [own * CARD.across + CARD.width, 1];
    return [...shown.map(({ link }) => link), ...(hidden ? ["more"] : [])].map((link, index) => (
      <Edge
        key={`${column} ${index}`}
        from={[start, height / 2]}
        x={start + way * 22}
        to={[start + way * GAP, top(index) + CARD.height / 2]}
        link={link}
      />
    ));
  });

  return (
    <div class="graph-diagram" role="group" aria-label={`Neighbours of ${name}`}>
      <div style={{ height: `${height}px`, maxWidth: `${width}px`, minWidth: `${width * 0.68}px` }}>
        <svg viewBox={`0 0 ${width} ${height}`} preserveAspectRatio="none" aria-hidden="true">
          {edges}
        </svg>
        {placed.map(({ label, column, shown, hidden, style }) => (
          <div key={label} role="group" aria-label={label}>
            {shown.map((branch, index) => (
              <div
                key={index}
                class={`${cardClass(branch.claim)}${column === own ? " graph-match" : ""}`}
                style={style(index)}
                title={describe(branch)}
              >
                <CardFace branch={branch} href={column === own ? undefined : hrefOf(branch.claim.name)} />
              </div>
            ))}
            {hidden > 0 && (
              <div class="graph-more" style={style(shown.length)}>
                and {hidden} more
              </div>
            )}
          </div>
        ))}
      </div>
    </div>
  );
}

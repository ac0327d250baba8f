import { append } from "../../../core/model/order.ts";
import { most, need, type Cell, type Link, type Side } from "./cells.ts";
import type { Band } from "./place.ts";

const CLEARANCE = 16;
const TRACK_GAP = 8;

/** The height at which each arc runs. Arcs to one element share a track; others do so only if they are apart. */
export function layTracks(arcs: ReadonlyMap<Link, Side>, bands: readonly Band[]): Map<Link, number> {
  const gaps = new Map<number, Link[]>();
  for (const [link, face] of arcs) append(gaps, link.from.row - (face < 0 ? 1 : 0), link);
  const heights = new Map<Link, number>();
  for (const [row, links] of gaps) {
    const byEnd = new Map<Cell, Link[]>();
    for (const link of links) append(byEnd, link.to, link);
    const spans = [...byEnd].map(([end, group]) => ({
      group,
      left: group.reduce((least, { from }) => Math.min(least, from.x), end.x),
      right: Math.max(
        end.x,
        most(group, ({ from }) => from.x),
      ),
    }));
    const takenTo: number[] = [];
    const tracks = spans
      .sort((a, b) => a.left - b.left)
      .map(({ group, left, right }) => {
        const free = takenTo.findIndex((taken) => taken < left);
        const track = free < 0 ? takenTo.length : free;
        takenTo[track] = right;
        return { group, track };
      });
    const { bottom, gap } = need(bands[row]);
    const step = Math.min(TRACK_GAP, (gap - 2 * CLEARANCE) / Math.max(1, takenTo.length - 1));
    for (const { group, track } of tracks)
      for (const link of group) {
        // Each arc keeps close to its own row.
        const away = CLEARANCE + track * step;
        heights.set(link, link.from.row === row ? bottom + away : bottom + gap - away - 2);
      }
  }
  return heights;
}

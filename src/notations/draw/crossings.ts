/** How many pairs of edges cross between a row and the next, which has `size` cells. `placeOf` counts from 0. */
export function crossingsBelow<Cell extends { readonly below: readonly Cell[] }>(
  row: readonly Cell[],
  size: number,
  placeOf: (cell: Cell) => number,
): number {
  let count = 0;
  // A Fenwick tree of the lower ends so far, counted from the right.
  const tree = new Uint32Array(size + 1);
  for (const { below } of row) {
    for (const end of below) for (let at = size - placeOf(end) - 1; at > 0; at -= at & -at) count += tree[at] ?? 0;
    for (const end of below)
      for (let at = size - placeOf(end); at <= size; at += at & -at) tree[at] = (tree[at] ?? 0) + 1;
  }
  return count;
}

export interface Ordering<Name = string> {
  /** Every name, each after all that it rests on, unless they lie on a cycle. */
  readonly order: Name[];
  /** Paths that end where they start. */
  readonly cycles: Name[][];
}

const MOST_CYCLES = 20;
const DONE = -1;

/** Depth first, in a loop: a chain can be longer than the call stack. */
export function dependencyOrder<Name>(names: Iterable<Name>, restsOn: (name: Name) => readonly Name[]): Ordering<Name> {
  const order: Name[] = [];
  const cycles: Name[][] = [];
  const depthOf = new Map<Name, number>();
  const path: { name: Name; below: readonly Name[]; next: number }[] = [];
  const enter = (name: Name): void => {
    depthOf.set(name, path.length);
    path.push({ name, below: restsOn(name), next: 0 });
  };
  for (const start of names) {
    if (!depthOf.has(start)) enter(start);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const name = step.below[step.next++];
      if (name === undefined) {
        depthOf.set(step.name, DONE);
        order.push(step.name);
        path.pop();
        continue;
      }
      const depth = depthOf.get(name);
      if (depth === undefined) enter(name);
      else if (depth !== DONE && cycles.length < MOST_CYCLES) {
        cycles.push([...path.slice(depth).map((entry) => entry.name), name]);
      }
    }
  }
  return { order, cycles };
}

/** The starts and all that `next` leads to from them, nearest first. */
export function reachable<Node>(starts: Iterable<Node>, next: (node: Node) => Iterable<Node>): Set<Node> {
  const reached = new Set(starts);
  // A set's loop also visits what is added on the way.
  for (const node of reached) for (const other of next(node)) reached.add(other);
  return reached;
}

/** A path with arrows, its middle left out if it is very long. */
export function formatPath(path: readonly string[]): string {
  const shown = path.length > 30 ? [...path.slice(0, 15), `(${path.length - 30} more)`, ...path.slice(-15)] : path;
  return shown.join(" -> ");
}

/** Adds a value to the list under a key, starting the list if need be. */
export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

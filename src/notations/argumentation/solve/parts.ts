import type { Framework, Labelling } from "../framework.ts";

export interface Member {
  /** Its position in the framework. */
  readonly position: number;
  /** Its number in the part, from 1: also the variable that says it is in. */
  variable: number;
  readonly attackers: Member[];
  readonly supporters: Member[];
  readonly neighbours: Member[];
}

/** Undecided arguments that no edge joins to any other undecided ones, so they can be labelled on their own. */
export type Part = readonly Member[];

/** The parts of what `settled` leaves undecided, smallest first. */
export function independentParts({ attacks, supports }: Framework, settled: Labelling): Part[] {
  const members = settled.map((label, position): Member | undefined =>
    label === "un" ? { position, variable: 0, attackers: [], supporters: [], neighbours: [] } : undefined,
  );
  for (const [edges, role] of [
    [attacks, "attackers"],
    [supports, "supporters"],
  ] as const) {
    for (const { from, to } of edges) {
      const source = members[from];
      const target = members[to];
      if (!source || !target) continue;
      target[role].push(source);
      target.neighbours.push(source);
      source.neighbours.push(target);
    }
  }
  const parts: Part[] = [];
  for (const first of members) {
    if (first?.variable !== 0) continue;
    const part = [first];
    first.variable = 1;
    for (const member of part) {
      for (const next of member.neighbours) if (next.variable === 0) next.variable = part.push(next);
    }
    parts.push(part);
  }
  return parts.sort((a, b) => a.length - b.length);
}

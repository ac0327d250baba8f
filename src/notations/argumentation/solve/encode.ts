import type { Member, Part } from "./parts.ts";
import type { Formula } from "./sat.ts";

export type Basis = "conflict_free" | "admissible" | "complete" | "stable";

export interface Encoding extends Formula {
  /** The literal that says a member is out. */
  readonly out: (member: Member) => number;
  /** With `withRange`, the variables that say a member is in or out. */
  readonly range: readonly number[];
}

/** Of linear size: defeat passes along each support, so attacks need not be extended along chains of them. */
export function encode(part: Part, basis: Basis, withRange = false): Encoding {
  const size = part.length;
  let variables = basis === "stable" ? size : 2 * size;
  const out = ({ variable }: Member): number => (basis === "stable" ? -variable : size + variable);
  // An admissible set need not hold the supporters of its members, but it must defend them.
  const defendedFrom = basis === "admissible" && part.some(({ supporters }) => supporters.length > 0) ? variables : 0;
  if (defendedFrom) variables += size;
  const defended = ({ variable }: Member): number => defendedFrom + variable;
  const clauses: number[][] = [];
  const range: number[] = [];
  const implies = (premise: number, conclusion: number): void => {
    if (premise !== conclusion) clauses.push(premise === -conclusion ? [conclusion] : [-premise, conclusion]);
  };
  const impliesSome = (premise: number, conclusions: number[]): void => {
    const literals = new Set(conclusions).add(-premise);
    if (!conclusions.some((literal) => literals.has(-literal))) clauses.push([...literals]);
  };
  for (const member of part) {
    const { variable: accepted, attackers, supporters } = member;
    const defeats = attackers.map(({ variable }) => variable).concat(supporters.map(out));
    for (const defeat of defeats) implies(defeat, out(member));
    impliesSome(out(member), defeats);
    implies(accepted, -out(member));
    if (basis === "admissible" || basis === "complete") {
      const needs = attackers.map(out).concat(supporters.map(defended));
      implies(accepted, defended(member));
      for (const need of needs) implies(defended(member), need);
      if (basis === "complete")
        impliesSome(
          -accepted,
          needs.map((need) => -need),
        );
    }
    if (withRange) {
      range.push(++variables);
      implies(accepted, variables);
      implies(out(member), variables);
      impliesSome(variables, [accepted, out(member)]);
    }
  }
  return { variables, period: size, clauses, out, range };
}

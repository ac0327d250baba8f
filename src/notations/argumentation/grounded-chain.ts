import { edgesBy } from "./edge-lists.ts";
import type { Framework, Label } from "./framework.ts";
import { groundedLabelling } from "./solve/grounded.ts";

export type Role = "attacker" | "supporter";

/** One argument's label, and the neighbours whose labels force it. */
export interface ChainLink {
  readonly argument: string;
  readonly label: Label;
  /** Empty for `in` when nothing bears on it, and for `ou` when it rests on a cycle of supports. */
  readonly because: readonly { readonly argument: string; readonly role: Role; readonly label: Label }[];
}

interface Cause {
  readonly at: number;
  readonly role: Role;
}

/** The links behind one argument's grounded label, itself first and each once. Only `un` links can form a circle. */
export function groundedChain(framework: Framework, start: number): ChainLink[] {
  const count = framework.arguments.length;
  const attackers = edgesBy("to", count, framework.attacks);
  const supporters = edgesBy("to", count, framework.supports);
  const defeatedBy = new Map<number, number>();
  const labels = groundedLabelling(framework, (loser, cause) => defeatedBy.set(loser, cause));
  const labelOf = (at: number): Label => labels[at] ?? "un";
  const idOf = (at: number): string => framework.arguments[at]?.id ?? "";
  const causesOf = (at: number): Cause[] => {
    if (labelOf(at) === "ou") {
      const cause = defeatedBy.get(at);
      return cause === undefined ? [] : [{ at: cause, role: labelOf(cause) === "in" ? "attacker" : "supporter" }];
    }
    const all = [
      ...(attackers[at] ?? []).map(({ from }): Cause => ({ at: from, role: "attacker" })),
      ...(supporters[at] ?? []).map(({ from }): Cause => ({ at: from, role: "supporter" })),
    ];
    return labelOf(at) === "in" ? all : all.filter((cause) => labelOf(cause.at) === "un");
  };

  const chain: ChainLink[] = [];
  const reached = new Set([start]);
  for (const at of reached) {
    const causes = causesOf(at);
    for (const cause of causes) reached.add(cause.at);
    const because = causes.map((cause) => ({ argument: idOf(cause.at), role: cause.role, label: labelOf(cause.at) }));
    chain.push({ argument: idOf(at), label: labelOf(at), because });
  }
  return chain;
}

import { fail } from "../../core/model/diagnostic.ts";
import { edgesBy } from "./edge-lists.ts";
import type { Framework, Label, Semantics } from "./framework.ts";
import { extensionOf, formatExtension, someLabelling } from "./labellings.ts";
import { groundedLabelling } from "./solve/grounded.ts";
import type { Reasoner } from "./solve/index.ts";
import { semanticsName } from "./text/semantics-names.ts";

export interface Why {
  readonly argument: string;
  readonly semantics: Semantics;
  /** Which extensions hold the argument. */
  readonly acceptance: "all" | "some" | "none" | "no-extension";
  /** Under grounded semantics: the attacks and defences behind its label. */
  readonly chain?: readonly ChainLink[];
  /** Under the others: an extension that holds it, and one that does not, where they exist. */
  readonly witness?: readonly string[];
  readonly counterexample?: readonly string[];
  readonly lines: readonly string[];
}

const WORDS = { in: "in", ou: "out", un: "undecided" } as const;

export async function why(
  argument: string,
  semantics: Semantics,
  framework: Framework,
  reasoner: Reasoner,
): Promise<Why> {
  const at = framework.arguments.findIndex(({ id }) => id === argument);
  if (at < 0) fail("unknown-argument", `There is no argument "${argument}".`, "Check the name's spelling and case.");
  const asked = { argument, semantics };
  if (semantics === "grounded") {
    const chain = groundedChain(framework, at);
    return { ...asked, acceptance: chain[0]?.label === "in" ? "all" : "none", chain, lines: chain.map(describeLink) };
  }

  const kind = `${semanticsName(semantics)} extension`;
  const holding = (await reasoner.credulous(semantics, at)).witness;
  const lacking = holding
    ? (await reasoner.skeptical(semantics, at)).witness
    : await someLabelling(reasoner, semantics);
  if (!holding && !lacking) {
    return { ...asked, acceptance: "no-extension", lines: [`There is no ${kind}, so none holds ${argument}.`] };
  }
  const witness = holding && extensionOf(framework, holding);
  const counterexample = lacking && extensionOf(framework, lacking);
  const accepted = counterexample ? "some" : "all";
  const acceptance = witness ? accepted : "none";
  const where = { all: `every ${kind}`, some: `some ${kind}s, but not in all`, none: `no ${kind}` }[acceptance];
  const lines = [`${argument} is in ${where}.`];
  if (witness) lines.push(`One that holds it: ${formatExtension(witness)}`);
  if (lacking && counterexample) {
    lines.push(`One in which it is ${WORDS[lacking[at] ?? "un"]}: ${formatExtension(counterexample)}`);
  }
  return { ...asked, acceptance, ...(witness && { witness }), ...(counterexample && { counterexample }), lines };
}

function describeLink({ argument, label, because }: ChainLink): string {
  const reasons = (["attacker", "supporter"] as const).flatMap((role) => {
    const causes = because.filter((cause) => cause.role === role);
    const [first] = causes;
    if (!first) return [];
    const names = causes.map((cause) => cause.argument).join(", ");
    const subject = causes.length === 1 ? `${role} ${names} is` : `${role}s ${names} are`;
    return [`its ${subject} ${WORDS[first.label]}`];
  });
  const unforced = label === "in" ? "nothing attacks it" : "it rests on a cycle of supports";
  return `${argument} is ${WORDS[label]}: ${reasons.join(", and ") || unforced}.`;
}

type Role = "attacker" | "supporter";

/** One argument's label, and the neighbours whose labels force it. */
interface ChainLink {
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

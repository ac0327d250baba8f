import { fail } from "../../core/model/diagnostic.ts";
import type { Framework, Semantics } from "./framework.ts";
import { groundedChain, type ChainLink } from "./grounded-chain.ts";
import { extensionOf, formatExtension, someLabelling } from "./labellings.ts";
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

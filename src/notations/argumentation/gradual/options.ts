import { fail, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";

export const GRADUAL_SEMANTICS = ["eul", "dfq", "qen", "mlp", "drl", "ddr"] as const;
export type GradualSemantics = (typeof GRADUAL_SEMANTICS)[number];

export const GRADUAL_NAMES: Readonly<Record<GradualSemantics, string>> = {
  eul: "Euler-based",
  dfq: "DF-QuAD",
  qen: "quadratic energy",
  mlp: "MLP-based",
  drl: "DReLU",
  ddr: "smooth DReLU",
};

export const AGGREGATIONS = ["sum", "deltamax", "deltasum", "product"] as const;
export type Aggregation = (typeof AGGREGATIONS)[number];

/** As the user gave them: `checkOptions` refuses what is wrong. */
export interface GradualOptions {
  readonly semantics: string;
  readonly aggregation?: string | undefined;
  readonly gamma?: number | undefined;
  readonly epsilon?: number | undefined;
}

export interface GradualSettings {
  /** `mqe`, which is `qen` over any aggregation, is in no menu: the Designer has it only in its API. */
  readonly semantics: GradualSemantics | "mqe";
  readonly aggregation: Aggregation;
  readonly gamma: number;
  readonly epsilon: number;
}

/** Whether gamma and the aggregation have any effect. */
export function isTunable(semantics: GradualSemantics): boolean {
  return semantics === "drl" || semantics === "ddr";
}

export function checkOptions(options: GradualOptions): { settings: GradualSettings; warnings: Diagnostic[] } {
  const { aggregation = "sum", gamma = 1, epsilon = 1e-9 } = options;
  const semantics =
    options.semantics === "mqe" ? "mqe" : oneOf("gradual semantics", options.semantics, GRADUAL_SEMANTICS);
  const settings: GradualSettings = {
    semantics,
    aggregation: aggregation === "max" ? "deltasum" : oneOf("aggregation", aggregation, AGGREGATIONS),
    gamma: fraction("Gamma", gamma),
    epsilon: fraction("Epsilon", epsilon),
  };
  const warnings: Diagnostic[] = [];
  if (semantics === "mqe" && gamma !== 1) {
    warnings.push(warning("unused-gradual-option", "Gamma has no effect under mqe.", "Leave it out."));
  }
  if (semantics !== "mqe" && !isTunable(semantics) && (aggregation !== "sum" || gamma !== 1)) {
    const message = `Gamma and the aggregation have no effect under ${semantics}.`;
    warnings.push(warning("unused-gradual-option", message, "Leave them out, or use drl or ddr."));
  } else if (aggregation === "max") {
    const nextStep = 'Write "deltasum", or "deltamax" to divide by the larger side.';
    warnings.push(warning("aggregation-alias", 'The aggregation "max" is another name for "deltasum".', nextStep));
  }
  return { settings, warnings };
}

function oneOf<Name extends string>(what: string, given: string, names: readonly Name[]): Name {
  return (
    names.find((name) => name === given) ??
    fail("bad-gradual-option", `There is no ${what} called "${given}".`, `Use one of ${names.join(", ")}.`)
  );
}

function fraction(what: string, value: number): number {
  if (value >= 0 && value <= 1) return value;
  return fail("bad-gradual-option", `${what} cannot be ${String(value)}.`, "Give a number from 0 to 1.");
}

import { readFileSync } from "node:fs";
import { diagnosticsOf } from "../../../src/core/model/diagnostic.ts";
import { extensionOf, inDisplayOrder } from "../../../src/notations/argumentation/labellings.ts";
import type { Argument, Framework, Labelling, Semantics } from "../../../src/notations/argumentation/framework.ts";
import { satFactory } from "../../../src/notations/argumentation/solve/cadical.ts";
import { createReasoner } from "../../../src/notations/argumentation/solve/index.ts";

// Loaded when first needed: a file that never waits for it would end while it still loads.
let solver: ReturnType<typeof satFactory> | undefined;
export const loadSolver = () => (solver ??= satFactory(readFileSync("node_modules/cadical-wasm/dist/cadical.wasm")));

export const reasonerOf = (framework: Framework) => createReasoner(framework, loadSolver);
export const idsOf = (framework: Framework) => framework.arguments.map(({ id }) => id);

/** Ids are single letters, and "ab" is an edge from a to b. */
export function make(
  ids: string,
  attacks = "",
  supports = "",
  more: Record<string, Partial<Argument>> = {},
): Framework {
  const edges = (text: string) =>
    (text.match(/\w\w/g) ?? []).map((pair) => ({ from: ids.indexOf(pair.charAt(0)), to: ids.indexOf(pair.charAt(1)) }));
  return {
    arguments: ids.split("").map((id) => ({ id, ...more[id] })),
    attacks: edges(attacks),
    supports: edges(supports),
  };
}

export async function extensions(framework: Framework, semantics: Semantics) {
  const found: Labelling[] = [];
  for await (const labelling of reasonerOf(framework).labellings(semantics)) found.push(labelling);
  return inDisplayOrder(found).map((labelling) => extensionOf(framework, labelling));
}

export function errorPlaces(run: () => unknown) {
  try {
    run();
  } catch (error) {
    return diagnosticsOf(error).map(({ at }) => [at?.line, at?.column]);
  }
  return [];
}

import { warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { didYouMean } from "../../core/model/suggest.ts";
import type { GsnCase } from "./model.ts";

/** A mistyped mask would show what was to be hidden. */
export function checkMasks({ modules, elements }: GsnCase, masks: readonly string[]): Diagnostic[] {
  return masks
    .filter((name) => !modules.has(name) && !elements.has(name))
    .map((name) => {
      const nextStep = didYouMean(name, [...modules.keys(), ...elements.keys()], "name a module or an element");
      return warning("gsn-unused-mask", `The mask ${name} hides nothing.`, nextStep);
    });
}

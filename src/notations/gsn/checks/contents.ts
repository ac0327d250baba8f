import { problem, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { didYouMean } from "../../../core/model/wording.ts";
import { about, checkFinding, type GsnFinding } from "../findings.ts";
import { isCounter, type GsnCase } from "../model.ts";
import { ELEMENT_KEYS } from "../read/keys.ts";
import type { ModuleFile } from "../read/module.ts";

export function checkEmptiness(files: readonly ModuleFile[], whole: boolean): GsnFinding[] {
  const empty = files.filter(({ elements }) => elements.length === 0);
  if (whole && empty.length === files.length) {
    const nextStep = "add a goal, like G1: {text: It is safe}";
    return [problem("gsn-no-elements", "No input elements are found.", nextStep, files[0]?.module.place())];
  }
  const nextStep = "add one: even an index file needs its own";
  return empty.map(({ module }) => ({
    ...problem("gsn-empty-module", "The module does not contain elements.", nextStep, module.place()),
    module: module.name,
  }));
}

/** V11, once for each module that it concerns. */
export function checkDialectic({ elements }: ModuleFile): GsnFinding[] {
  const counters = elements.filter(({ type }) => isCounter(type));
  if (!counters[0]) return [];
  const message = `The dialectic extension is used by ${counters.map(({ id }) => id).join(", ")}.`;
  return [checkFinding("V11", about(counters[0]), message, "settle these challenges before the case is delivered")];
}

export function checkLayers({ elements }: GsnCase, layers: readonly string[]): GsnFinding[] {
  if (layers.length === 0) return [];
  const used = new Set([...elements.values()].flatMap((element) => [...element.layers.keys()]));
  return [...new Set(layers)].flatMap((layer) => {
    if (ELEMENT_KEYS.has(layer))
      return problem("gsn-reserved-layer", `${layer} is a key of GSN and cannot be a layer.`, "remove it from --layer");
    if (used.has(layer)) return [];
    const nextStep = didYouMean(layer, used, "remove it from --layer");
    return warning("gsn-unused-layer", `No element has the layer ${layer}.`, nextStep);
  });
}

/** A mistyped mask would show what was to be hidden. */
export function checkMasks({ modules, elements }: GsnCase, masks: readonly string[]): Diagnostic[] {
  return masks
    .filter((name) => !modules.has(name) && !elements.has(name))
    .map((name) => {
      const nextStep = didYouMean(name, [...modules.keys(), ...elements.keys()], "name a module or an element");
      return warning("gsn-unused-mask", `The mask ${name} hides nothing.`, nextStep);
    });
}

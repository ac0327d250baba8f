import type { GsnCase } from "../model.ts";
import { architectureDiagram } from "./architecture.ts";
import { argumentDiagram } from "./argument.ts";
import type { Diagram } from "./diagram.ts";
import { diagramDot } from "./dot.ts";
import type { ViewOptions } from "./options.ts";
import { diagramSvg } from "./svg.ts";

export type { ViewOptions } from "./options.ts";

/** A module's elements, and as away elements those that are directly linked to them. */
export function argumentView(gsn: GsnCase, module: string, options: ViewOptions = {}): string {
  return written(argumentDiagram(gsn, module, options), options);
}

export function completeView(gsn: GsnCase, options: ViewOptions = {}): string {
  return written(argumentDiagram(gsn, undefined, options), options);
}

export function architectureView(gsn: GsnCase, options: ViewOptions = {}): string {
  return written(architectureDiagram(gsn, options), options);
}

function written(diagram: Diagram, options: ViewOptions): string {
  return options.format === "dot" ? diagramDot(diagram) : diagramSvg(diagram, options);
}

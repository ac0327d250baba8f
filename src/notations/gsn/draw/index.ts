import type { GsnCase } from "../model.ts";
import { architectureDiagram } from "./architecture.ts";
import { argumentDiagram } from "./argument.ts";
import type { Diagram, ViewOptions } from "./diagram.ts";
import { diagramDot } from "./dot.ts";
import { diagramSvg } from "./svg.ts";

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

export type GsnView = { readonly title: string; readonly draw: (options: ViewOptions) => string } & (
  { readonly kind: "argument"; readonly file: string } | { readonly kind: "architecture" | "complete" }
);

/** An argument view of each module and, if there are several modules, the two views of them all. */
export function viewsOf(gsn: GsnCase): GsnView[] {
  const views = Array.from(gsn.modules.values(), ({ name, file }): GsnView => {
    return { kind: "argument", title: `Module ${name}`, file, draw: (options) => argumentView(gsn, name, options) };
  });
  if (views.length < 2) return views;
  return [
    ...views,
    { kind: "architecture", title: "Architecture", draw: (options) => architectureView(gsn, options) },
    { kind: "complete", title: "Complete", draw: (options) => completeView(gsn, options) },
  ];
}

import { instance } from "@viz-js/viz";
import { fail, messageOf } from "../../core/model/diagnostic.ts";
import type { Graphviz } from "../../notations/draw/layout.ts";
import { layOutWithin } from "./layout.ts";

/** Each layout is stopped after so many seconds. One that was stopped leaves this Graphviz unusable. */
export async function loadGraphviz(seconds: number, nextStep: string): Promise<Graphviz> {
  const viz = await instance();
  return (graph) =>
    layOutWithin(seconds, nextStep, () => {
      try {
        return viz.renderString(graph, { format: "json0" });
      } catch (error) {
        return fail("layout-failed", `Graphviz could not lay out the diagram: ${messageOf(error)}`, nextStep);
      }
    });
}

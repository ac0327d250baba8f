import { DEFAULT_ANSWERED, type ScoreInput } from "../core/score/types.ts";
import type { Project } from "./project/project.ts";

/** The one way to the engine, so that no caller forgets the settings. */
export function scoreInput(
  { graph, graphPath, settings }: Pick<Project, "graph" | "graphPath" | "settings">,
  { items, reviews }: Pick<ScoreInput, "items" | "reviews">,
  validated: ScoreInput["validated"],
): ScoreInput {
  const { combine = "mean", answered = DEFAULT_ANSWERED } = settings;
  return { graph, graphPath, items, reviews, validated, combine, answered };
}

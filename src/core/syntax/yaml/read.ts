import type { Place } from "../../model/diagnostic.ts";
import type { Limits } from "../../model/limits.ts";
import { toLf } from "../text.ts";
import { quickYaml } from "./quick.ts";
import type { YamlPath, YamlText } from "./values.ts";

/** Reads as PyYAML does, except that keys and dates are text. An empty document is `null`. */
export async function readYaml(yaml: YamlText, limits: Limits): Promise<unknown> {
  return quickYaml(toLf(yaml.text), limits.yaml_depth) ?? (await import("./full.ts")).fullYaml(yaml, limits);
}

/** The place of the entry at `path`, or of the nearest one above it that exists. */
export async function placeIn(yaml: YamlText, path: YamlPath): Promise<Place> {
  return (await import("./tree.ts")).findPlace(yaml, path);
}

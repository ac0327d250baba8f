import type { Target } from "../target.ts";
import { DOORSTOP_TARGETS } from "./doorstop.ts";
import { EVIDENCE_TARGETS } from "./evidence.ts";
import { FILTER_TARGETS } from "./filter.ts";
import { FRAMEWORK_TARGETS } from "./frameworks.ts";
import { graph } from "./graph.ts";
import { gsn, markup, patternData } from "./gsn.ts";
import { encoding, item } from "./item.ts";
import { merge } from "./merge.ts";
import { section } from "./section.ts";
import { settings } from "./settings.ts";
import { artifact, lock } from "./stored.ts";
import { WORD_TARGETS } from "./words.ts";
import { yaml, yamlEdit } from "./yaml.ts";

export const TARGETS: readonly Target[] = [
  ...[graph, yaml, yamlEdit, item, encoding],
  ...FRAMEWORK_TARGETS,
  ...FILTER_TARGETS,
  ...[gsn, patternData, markup, lock, artifact],
  ...EVIDENCE_TARGETS,
  ...WORD_TARGETS,
  ...[settings, section, merge],
  ...DOORSTOP_TARGETS,
];

// Loaded on demand: the drawing code and its font tables would slow the start of every run that only solves.
import type { Diagnostic } from "../../core/model/diagnostic.ts";
import type { Answer } from "../../notations/argumentation/answer.ts";
import { frameworkSvg } from "../../notations/argumentation/draw/index.ts";
import type { Framework } from "../../notations/argumentation/framework.ts";
import { ranksOf } from "../../notations/argumentation/view.ts";
import { LAYOUT_SECONDS, layOutWithin } from "../../system/image/layout.ts";
import { writeImage } from "../../system/image/write.ts";

export async function writePicture(
  framework: Framework,
  colours: Answer["colours"],
  path: string,
  seconds: number | undefined,
): Promise<Diagnostic[]> {
  const draw = (): string => frameworkSvg(framework, { ranks: ranksOf(framework), ...colours });
  return writeImage(".", path, layOutWithin(seconds ?? LAYOUT_SECONDS, "raise --timeout", draw));
}

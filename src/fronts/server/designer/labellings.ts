import { problem, warning } from "../../../core/model/diagnostic.ts";
import { readFramework } from "../../../notations/argumentation/formats/index.ts";
import type { Semantics } from "../../../notations/argumentation/framework.ts";
import { hasWeight } from "../../../notations/argumentation/type.ts";
import { listLabellings, reasonerFor } from "../../../operations/argue/extensions.ts";
import { answerOf, refusal, type Answer } from "./answer.ts";
import { readFrameworkFile } from "../../../operations/argue/designer.ts";

export interface LabellingsJob {
  readonly source: { readonly content: string } | { readonly root: string; readonly filepath: string };
  readonly semantics: Semantics;
  readonly limit: number;
}

const MOST_CHARACTERS = 64 * 1024 * 1024;

/** All the labellings, or a refusal: the Designer's clients would take a part of the list for the whole. */
export async function computeLabellings({ source, semantics, limit }: LabellingsJob): Promise<Answer<string>> {
  const { framework, warnings } = await read(source);
  const ids = framework.arguments.map(({ id }) => id);
  const length = ids.reduce((sum, id) => sum + id.length + "in() ".length, 0);
  const most = Math.min(limit, Math.max(1, Math.floor(MOST_CHARACTERS / length)));
  const { labellings, capped } = await listLabellings(reasonerFor(framework, undefined), semantics, most, () => true);
  if (capped) {
    const message = `there are more ${semantics} labellings than ${most < limit ? `the ${most} that fit in 64 MiB` : `the limit of ${limit}`}`;
    const nextStep = `${most < limit ? "" : "raise limit, or "}use surety argue --limit 0`;
    throw refusal(422, [problem("capped", message, nextStep)]);
  }
  if ([framework.arguments, framework.attacks, framework.supports].some((list) => list.some(hasWeight))) {
    warnings.push(warning("unused-weights", `weights have no effect under ${semantics}`, "use /api/computeQBAF"));
  }
  const lines = labellings.map((labelling) => ids.map((id, at) => `${labelling[at] ?? "un"}(${id})`).join(" "));
  return answerOf(lines, warnings);
}

function read(source: LabellingsJob["source"]): ReturnType<typeof readFramework> {
  if ("content" in source) return readFramework(source.content, "content", "designer");
  const { text, file } = readFrameworkFile(source.root, source.filepath);
  return readFramework(text, file);
}

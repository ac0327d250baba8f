import { editFrontmatter } from "../../case/project/item-edit.ts";
import { fail } from "../../core/model/diagnostic.ts";
import { isNeed } from "../../core/model/needs.ts";
import { removeYamlValue, setYamlValue } from "../../core/syntax/yaml/edit.ts";
import type { CaseEdit } from "./edit-case.ts";

/** Without a reason, it withdraws the waiver. It records no review, so under `strict` someone must still approve. */
export async function waiveNeed(
  { project, changes }: CaseEdit,
  name: string,
  reason: string | undefined,
): Promise<void> {
  project.requireItems([name]);
  for (const { path, normative } of (await project.readItems([name])).values()) {
    const refuse = (why: string, nextStep: string): never =>
      fail("bad-waiver", `${name} cannot be waived: ${why}`, nextStep, { file: path });
    if (reason !== undefined) {
      if (project.kind === "needs") refuse("it is for your consumers to meet", "leave it to them");
      if (!isNeed(project.graph.node(name)))
        refuse("it is not an imported need", "support or remove it; if trudag imported it, import it again");
      if (!normative) refuse("it is not normative, so it asks for nothing", "name a normative need");
      if (reason.trim() === "") refuse("the reason is blank", "say why the need is not met");
    }
    const edit = (yaml: string): string =>
      reason === undefined ? removeYamlValue(yaml, ["waived"]) : setYamlValue(yaml, ["waived"], reason.trim());
    changes.write(path, editFrontmatter(project.source.read(path), path, edit));
  }
}

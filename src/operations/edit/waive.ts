import * as v from "valibot";
import { editFrontmatter } from "../../case/project/item-edit.ts";
import { fail } from "../../core/model/diagnostic.ts";
import { isNeed } from "../../core/model/needs.ts";
import { removeYamlValue, setYamlValue } from "../../core/syntax/yaml/edit.ts";
import { about, ITEM_FIELD } from "../schema-parts.ts";
import { defineEdit } from "./edit-case.ts";

export const waive = defineEdit({
  name: "waive",
  summary: "Record why an imported need is not met",
  input: v.object({ item: ITEM_FIELD, reason: about(v.nullable(v.string()), "Null withdraws the waiver.") }),
  output: v.object({ needsApproval: about(v.boolean(), "Under strict, a review must still approve the waiver.") }),
  async edit({ project, changes }, { item: name, reason }) {
    const { path, normative } = await project.requireItem(name);
    const refuse = (why: string, nextStep: string): never =>
      fail("bad-waiver", `${name} cannot be waived: ${why}`, nextStep, { file: path });
    if (reason !== null) {
      if (project.kind === "needs") refuse("it is for your consumers to meet", "leave it to them");
      if (!isNeed(project.graph.node(name)))
        refuse("it is not an imported need", "support or remove it; if trudag imported it, import it again");
      if (!normative) refuse("it is not normative, so it asks for nothing", "name a normative need");
      if (reason.trim() === "") refuse("the reason is blank", "say why the need is not met");
    }
    const edit = (yaml: string): string =>
      reason === null ? removeYamlValue(yaml, ["waived"]) : setYamlValue(yaml, ["waived"], reason.trim());
    changes.write(path, editFrontmatter(project.source.read(path), path, edit));
    return { needsApproval: project.settings.strict === true };
  },
});

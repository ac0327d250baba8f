import { readCase } from "../../case/open.ts";
import type { Workspace } from "../../case/project/workspace.ts";
import { scoreCase } from "../../case/scores.ts";
import type { Diagnostic } from "../../core/model/diagnostic.ts";
import type { Framework } from "../../notations/argumentation/framework.ts";
import { frameworkFromCase } from "../../notations/argumentation/from-case.ts";

/** Validators run, since a defeater's state rests on its score. `problems` are references that do not resolve. */
export function loadCaseFramework(
  workspace: Workspace,
): Promise<{ framework: Framework; problems: readonly Diagnostic[] }> {
  return readCase(workspace, async (open) => {
    const scored = await scoreCase(open, { validate: true });
    const framework = frameworkFromCase(scored, scored.scores);
    return { framework, problems: open.problems };
  });
}

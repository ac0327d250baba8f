import { readCase } from "../../../case/open.ts";
import { quietLog, type Workspace } from "../../../case/project/workspace.ts";
import type { Diagnostic } from "../../../core/model/diagnostic.ts";
import type { Reference } from "../../../core/model/item.ts";
import type { Preview } from "../../../core/protocol/edits.ts";
import { redactorFor } from "../../../operations/publish/report/redact.ts";
import { References } from "../../../operations/publish/report/references.ts";
import { checkReference } from "./trust.ts";

/** A reference that does not resolve comes back with its `problem`, as in the report. */
export function previewReference(workspace: Workspace, name: string, reference: Reference): Promise<Preview> {
  return readCase(reportingTo([], workspace), async ({ project, context }) => {
    project.requireItems([name]);
    await checkReference(reference, context);
    const item = await project.requireItem(name);
    const references = new References(context, redactorFor(context, [item]));
    const [shown] = await references.of({ ...item, references: [reference] }, undefined);
    if (!shown) throw new Error("the reference was not shown");
    const content = shown.content === undefined ? undefined : references.contents.list[shown.content];
    // The page has no nested report of what is not cited yet.
    return { reference: { ...shown, report: undefined }, content };
  });
}

/** What is reported goes into `warnings`, for the page, and not to the server's terminal. */
export function reportingTo(warnings: Diagnostic[], workspace: Workspace): Workspace {
  const log = quietLog(workspace.runtime.log, (each) => void warnings.push(each));
  return { ...workspace, runtime: { ...workspace.runtime, log } };
}

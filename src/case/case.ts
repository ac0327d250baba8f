import { openWorkTree } from "../system/files/journal.ts";
import type { Source } from "../system/files/source.ts";
import { withEvidence } from "./evidence/context.ts";
import type { EvidenceContext } from "./evidence/types.ts";
import { openProject, type Project } from "./project/project.ts";
import type { Workspace } from "./project/workspace.ts";

/** A project, with the means to resolve its evidence. */
export interface OpenCase {
  readonly project: Project;
  readonly context: EvidenceContext;
}

export interface CaseOptions {
  /** The work tree by default. Whoever opened it closes it. */
  readonly source?: Source;
  /** Opens a graph with faults too, so that it can be mended. */
  readonly lenient?: boolean;
}

/** Plugins live until `work` ends, so a reference's content can be read only inside it. */
export async function readCase<T>(
  workspace: Workspace,
  work: (open: OpenCase) => T | Promise<T>,
  options: CaseOptions = {},
): Promise<T> {
  const { source = openWorkTree(workspace.root) } = options;
  const project = await openProject(source, workspace.graph, options);
  const parts = { source, settings: project.settings, runtime: workspace.runtime };
  return withEvidence(parts, async (context) => work({ project, context }));
}

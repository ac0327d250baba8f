import { readCase } from "../../../case/open.ts";
import type { Workspace } from "../../../case/project/workspace.ts";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import type { Uncommitted } from "../../../core/protocol/review.ts";
import { diffCase, diffPolicy } from "../../../operations/diff/diff.ts";
import { plain, sectionsOf } from "../../../operations/diff/sections.ts";
import { redactorFor } from "../../../operations/publish/report/redact.ts";
import { gitTop } from "../../../system/files/paths.ts";
import { WorkTree } from "../../../system/files/work-tree.ts";
import { tryGit } from "../../../system/git/git.ts";
import { reportingTo } from "./preview.ts";

const PROVISIONAL =
  "Some validators were not run, so the scores that rest on them are ranges. To run them: surety diff HEAD --validators all";

/** What `surety diff HEAD` says. Like it, this runs only validators that read committed reports. */
export async function uncommittedChanges(workspace: Workspace): Promise<Uncommitted> {
  const note = await whyNotCompared(workspace);
  if (note !== undefined) return { sections: [], note };
  const from = { name: "HEAD", revision: "HEAD" };
  const diff = await readCase(
    reportingTo([], workspace),
    (open) => diffCase(open, from, "quick"),
    diffPolicy(undefined),
  );
  const sections = sectionsOf(diff, plain).map(({ title, entries }) => ({
    title,
    lines: entries.flatMap((entry) => [entry].flat().map((line, index) => (index === 0 ? line : `  ${line}`))),
  }));
  if (sections.length > 0 && diff.scores.some(({ provisional }) => provisional))
    sections.push({ title: "Provisional scores", lines: [PROVISIONAL] });
  const redact = redactorFor({ source: workspace, runtime: workspace.runtime }, []);
  if (diff.problems.length > 0)
    sections.push({ title: "Problems", lines: diff.problems.map(({ message }) => redact.all(message)) });
  return { sections };
}

async function whyNotCompared({ root, graph }: Workspace): Promise<string | undefined> {
  if (!new WorkTree(root).exists(GRAPH_FILES[graph])) return "There is no case yet.";
  if (gitTop(root) === undefined) return "The project is not in a Git repository, so there is nothing to compare with.";
  const head = await tryGit(root, ["rev-parse", "--verify", "--quiet", "HEAD"]);
  return head === undefined ? "Nothing is committed yet, so there is nothing to compare with." : undefined;
}

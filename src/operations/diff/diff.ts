import * as v from "valibot";
import type { Case, Tolerance } from "../../case/case.ts";
import { LOCK_FILE, readLock } from "../../case/evidence/remote/lock.ts";
import { knownScores } from "../../case/known-scores.ts";
import { openCase, readCase, WORKSPACE_ONLY, type CaseOptions } from "../../case/open.ts";
import { SETTINGS_FILE } from "../../case/project/settings.ts";
import type { ValidatorChoice } from "../../case/quick.ts";
import { scoringFaults, validatorRange } from "../../case/scores.ts";
import { diagnosticsOf, fail, failOnAny, ignoreFault, type Diagnostic } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../core/model/graph.ts";
import { gitTop, relativePath } from "../../system/files/paths.ts";
import { tryGit } from "../../system/git/git.ts";
import { defineOperation } from "../operation.ts";
import { text, validatorChoice } from "../schema-parts.ts";
import { caseDiffSchema, type CaseDiff, type GraphChanges, type KeyChange } from "./case-diff.ts";
import { compareCases } from "./compare.ts";
import { changedKeys } from "./item-changes.ts";

export const diffOperation = defineOperation({
  summary: "Show what a change does to the case",
  input: v.object({
    /** As `git diff` reads it: a revision, `A..B`, or `A...B` from their merge base. */
    from: text,
    /** The work tree by default. */
    to: v.optional(text),
    validators: validatorChoice,
  }),
  output: caseDiffSchema,
  policy: ({ from, to }) => (rangeOf(from, to).to === undefined ? diffPolicy(undefined) : WORKSPACE_ONLY),
  async run(open, input) {
    const { from, to, fromMergeBase } = rangeOf(input.from, input.to);
    const start = fromMergeBase
      ? { name: `the merge base with ${from}`, revision: await mergeBase(open.workspace.root, from, to) }
      : { name: from, revision: from };
    const compare = (after: Case): Promise<CaseDiff> => diffCase(after, start, input.validators ?? "quick");
    return to === undefined ? compare(open) : readCase(open.workspace, compare, diffPolicy(to));
  },
});

/** A missing end of `A..B` or `A...B` is `HEAD`. */
function rangeOf(first: string, second?: string): { from: string; to: string | undefined; fromMergeBase: boolean } {
  const [, left = "", dots, right] = (second === undefined && /^([^:{]*?)(\.{2,3})([^.].*)?$/.exec(first)) || [];
  if (dots === undefined) return { from: first, to: second, fromMergeBase: false };
  return { from: left || "HEAD", to: right ?? "HEAD", fromMergeBase: dots === "..." };
}

async function mergeBase(root: string, from: string, to = "HEAD"): Promise<string> {
  const base = await tryGit(root, ["merge-base", "--end-of-options", from, to]);
  const nextStep = "check both names; in a shallow clone, run: git fetch --unshallow";
  return base?.trim() ?? fail("no-merge-base", `Git finds no merge base of ${from} and ${to}`, nextStep);
}

/** Remote references come from each version's own lock, since today's remote content belongs to neither. */
export function diffPolicy(revision: string | undefined, label = revision): CaseOptions {
  return { at: revision, label, network: "locked", tolerate: "any" };
}

/** From a revision to this case. */
export function diffCase(
  after: Case,
  from: { name: string; revision: string },
  choice: ValidatorChoice,
): Promise<CaseDiff> {
  const compare = async (before: Case): Promise<CaseDiff> => {
    for (const side of [before, after]) await (await requireOrEmpty(side)).read();
    failOnAny(scoringFaults(after));
    const scores = {
      before: await knownScores(before, choice),
      // What Git ignores is unknown on the earlier side. Reading it on this one would show a move that is none.
      after: await knownScores(after, choice, before.project.source),
    };
    const changes = await compareCases(before, after, scores);
    const problems = [...pastProblems(before), ...after.problems.map((fault) => after.labelled(fault))];
    // A broken need must not keep the rest of the change from being shown.
    const needs = await needsChanges(before, after).catch((error: unknown) => {
      for (const { message, ...fault } of diagnosticsOf(error))
        problems.push({ ...fault, severity: "warning", message: `the needs are not compared: ${message}` });
      return undefined;
    });
    return {
      version: 1,
      from: { name: from.name, commit: before.project.source.commit ?? null },
      to: { name: after.label ?? "the work tree", commit: after.project.source.commit ?? null },
      ...changes,
      keys: [...(await settingChanges(before, after)), ...changes.keys],
      ...(needs && { needs }),
      problems,
    };
  };
  return readCase(after.workspace, compare, diffPolicy(from.revision, from.name));
}

/** A revision may have no graph yet, as before the change that starts a case. */
export function requireOrEmpty(open: Case, tolerance?: Tolerance): Promise<Case> {
  if (open.label === undefined || open.exists) return open.require(tolerance);
  open.workspace.runtime.log.info(`${open.label} has no ${open.project.graphPath}, so its graph counts as empty`);
  return Promise.resolve(open);
}

/** Only warnings: the change that mends a broken reference must be able to pass. */
export function pastProblems(before: Case): Diagnostic[] {
  return before.problems.map((fault) => ({ ...before.labelled(fault), severity: "warning" }));
}

/** The folder, the settings, and the modules' pins in the lock. A remote source that changed is among the evidence. */
async function settingChanges(before: Case, after: Case): Promise<KeyChange[]> {
  const pins = async ({ project }: Case): Promise<object> => {
    const lock = await readLock(project.source).catch(ignoreFault);
    return Object.fromEntries(Array.from(lock?.modules ?? [], ([namespace, { sha }]) => [namespace, sha.slice(0, 12)]));
  };
  const folder = ({ project: { source } }: Case): object => ({
    folder: relativePath(gitTop(source.root) ?? source.root, source.root) || ".",
  });
  return [
    ...changedKeys("The case", folder(before), folder(after)),
    ...changedKeys(SETTINGS_FILE, before.project.settings, after.project.settings),
    ...changedKeys(LOCK_FILE, await pins(before), await pins(after), "modules."),
  ];
}

/** Needs have no scores of their own: their validators are for consumers to run. */
async function needsChanges(before: Case, after: Case): Promise<GraphChanges | undefined> {
  const hasNeeds = [before, after].some(({ project }) => project.source.exists(GRAPH_FILES.needs));
  if (after.project.kind === "needs" || !hasNeeds) return undefined;
  const needsOf = async ({ workspace, project, label, runtime }: Case): Promise<Case> =>
    openCase({ ...workspace, runtime, graph: "needs" }, { at: project.source, label, tolerate: "any" });
  const sides = [await needsOf(before), await needsOf(after)] as const;
  try {
    for (const side of sides) await (side.exists ? await side.require() : side).read();
    const scores = { before: validatorRange(sides[0]), after: validatorRange(sides[1]) };
    return { ...(await compareCases(...sides, scores)), scores: [] };
  } finally {
    for (const side of sides) await side.close();
  }
}

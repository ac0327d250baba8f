import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { readCase, WORKSPACE_ONLY } from "../../case/open.ts";
import { fail, failOnAny } from "../../core/model/diagnostic.ts";
import type { Graph, GraphNode } from "../../core/model/graph.ts";
import { fraction } from "../../core/model/schema-parts.ts";
import { jsonErrorOffset } from "../../core/syntax/json.ts";
import { lineAt } from "../../core/syntax/text.ts";
import { readGivenText } from "../../system/files/read.ts";
import { awaitingSchema, type Awaiting } from "../lint/schema.ts";
import { awaitingReview } from "../lint/unreviewed.ts";
import { defineOperation } from "../operation.ts";
import { diagnostics, list, names, text, version } from "../schema-parts.ts";
import type { LinkName } from "./case-diff.ts";
import { pastProblems, requireOrEmpty } from "./diff.ts";

export const diffLintOperation = defineOperation({
  summary: "List the unreviewed items and suspect links that a change adds or removes",
  /** From a revision to this case, or between two files that `manage lint --dump` wrote. */
  input: v.union([v.object({ revision: text }), v.object({ before: text, after: text })]),
  output: v.object({ version, added: awaitingSchema, removed: awaitingSchema, problems: diagnostics }),
  policy: (input) => ("revision" in input ? { tolerate: "any" } : WORKSPACE_ONLY),
  async run(open, input) {
    const { workspace } = open;
    if (!("revision" in input)) {
      const [before, after] = [readLintDump(workspace.root, input.before), readLintDump(workspace.root, input.after)];
      return { version: 1, ...changes(before, after), problems: [] };
    }
    const read = async (side: Case): Promise<Case> => (await requireOrEmpty(side)).read();
    const before = await readCase(workspace, read, { at: input.revision, label: input.revision, tolerate: "any" });
    await read(open);
    const problems = [...pastProblems(before), ...open.problems];
    return { version: 1, ...changes(awaitingReview(before.reviews), awaitingReview(open.reviews)), problems };
  },
});

function changes(before: Awaiting, after: Awaiting): { added: Awaiting; removed: Awaiting } {
  return { added: without(after, before), removed: without(before, after) };
}

function without(findings: Awaiting, others: Awaiting): Awaiting {
  const keyOf = ({ parent, child }: LinkName): string => JSON.stringify([parent, child]);
  const items = new Set(others.unreviewed_items);
  const links = new Set(others.suspect_links.map(keyOf));
  return {
    unreviewed_items: findings.unreviewed_items.filter((name) => !items.has(name)),
    suspect_links: findings.suspect_links.filter((link) => !links.has(keyOf(link))),
  };
}

const NEXT_STEP = "make the report with: surety manage lint --dump FILE.json";

function readLintDump(root: string, file: string): Awaiting {
  const result = v.safeParse(awaitingSchema, parseJson(readGivenText(root, file), file));
  if (result.success) return result.output;
  const key = result.issues[0].path?.map((step) => String(step.key)).join(".") ?? "unreviewed_items";
  fail("bad-report", `this is not a lint report: "${key}" is missing or of the wrong kind`, NEXT_STEP, { file });
}

function parseJson(content: string, file: string): unknown {
  try {
    return JSON.parse(content);
  } catch (error) {
    const position = jsonErrorOffset(error);
    const at = position === undefined ? { file } : { file, line: lineAt(content, position) };
    fail("bad-report", `the report is ${content.trim() === "" ? "empty" : "not valid JSON"}`, NEXT_STEP, at);
  }
}

const judgement = v.union([fraction, v.record(text, fraction)]);

const output = v.object({
  version,
  added: names,
  removed: names,
  /** Those whose stored hash changed, as they are now. */
  changed: list(v.object({ name: text, text, score: v.nullable(judgement) })),
});

export type GraphDiff = v.InferOutput<typeof output>;

export const diffGraphOperation = defineOperation({
  summary: "List the items that a change adds, removes or reviews anew",
  input: v.object({ revision: text }),
  output,
  policy: () => ({ tolerate: "any" }),
  run: diffGraph,
});

/** From `revision` to this case. It compares what the graph files store, so it resolves no reference. */
async function diffGraph(open: Case, { revision }: { revision: string }): Promise<GraphDiff> {
  const before = await readCase(open.workspace, storedGraph, { at: revision, label: revision, tolerate: "any" });
  const { project } = await open.require();
  const after = project.graph;
  const hashOf = (node: GraphNode | undefined): string => node?.attributes.sha ?? "";
  const changed = after.nodes.filter(
    (node) => before.node(node.name) && hashOf(before.node(node.name)) !== hashOf(node),
  );
  const items = await project.readItems(changed.map(({ name }) => name));
  return {
    version: 1,
    added: after.names().filter((name) => !before.node(name)),
    removed: before.names().filter((name) => !after.node(name)),
    changed: Array.from(items.values(), ({ name, text, score }) => ({ name, text, score: score ?? null })),
  };
}

/** A cycle or a stray link in the past does no harm here; an item with two stored hashes does. */
async function storedGraph(open: Case): Promise<Graph> {
  const { graph, stored } = (await requireOrEmpty(open, "shape")).project;
  const ambiguous = stored.faults.filter(({ code }) => code === "merge-conflict" || code.startsWith("repeated-"));
  failOnAny(ambiguous.map((fault) => open.labelled(fault)));
  return graph;
}

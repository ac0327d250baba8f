import type { OpenCase } from "../../../case/case.ts";
import { lintCase } from "../../../case/findings/lint-case.ts";
import { minimumsOf, shortfall } from "../../../case/minimums.ts";
import type { ScoredCase } from "../../../case/score-case.ts";
import { GRAPH_FILES } from "../../../core/model/graph.ts";
import type { Overview, Problem } from "../../../core/protocol/report.ts";
import { explain } from "../../../core/score/explain/explain.ts";
import type { ScoreInput, Scores } from "../../../core/score/types.ts";
import { expertScores } from "./details.ts";
import type { Draft } from "./draft.ts";
import { basicOverview, blockersOf } from "./overview.ts";
import type { Redactor } from "./redact.ts";

const MOST_EXPLAINED = 10;

const MOST_ACTIONS = 10;

/** The overview has lists of its own for these, or works them out with the validators' results. */
const SHOWN_ELSEWHERE = new Set([
  ...["unreviewed-item", "suspect-link", "confirmed-defeater", "open-defeater", "unmet-need"],
  ...["unresolved-reference", "below-minimum", "unchecked-minimum"],
]);

/** The part of the overview that is quick to work out. It has no verdict. */
export function sketchOf({ open, scored, claims, links, needs }: Draft): Omit<Overview, "blockers"> {
  const { items, onCopy } = scored;
  const details = claims.flatMap(({ name }) => items.get(name) ?? []).map((item) => ({ experts: expertScores(item) }));
  const outline = basicOverview(open.project.graph, { claims, links, details }, items);
  return { ...outline, actions: [], needs, history: undefined, onCopy, problems: [] };
}

/** All but the history. `pause` comes between the long steps. */
export async function overviewOf(draft: Draft, pause?: () => Promise<void>): Promise<Overview> {
  const { open, scored, input, redact, claims } = draft;
  const sketch = sketchOf(draft);
  const top = sketch.top.map(({ name }) => name);
  const explanation = await explained(input, scored.scores, top, pause);
  const overview = { ...sketch, ...explanation, problems: await problemsOf(open, scored, redact) };
  return { ...overview, blockers: blockersOf(overview, claims, scored.provisional) };
}

/** Only the weakest claims are explained, since each takes a pass over all beneath it. */
async function explained(
  input: ScoreInput,
  scores: Scores,
  top: readonly string[],
  pause?: () => Promise<void>,
): Promise<Pick<Overview, "top" | "actions">> {
  const argued = top.filter((name) => input.graph.linksFrom(name).length > 0);
  const chosen = new Set([...argued.slice(0, MOST_EXPLAINED), ...top.slice(0, MOST_EXPLAINED)]);
  const found = new Map<string, ReturnType<typeof explain>>();
  for (const name of chosen) {
    found.set(name, explain(input, scores, name, { depth: 0 }));
    await pause?.();
  }
  const all = [...found].flatMap(([claim, { actions }]) => actions.map((action) => ({ ...action, claim })));
  const actions: typeof all = [];
  for (const action of all.sort((a, b) => b.gain - a.gain)) {
    const isNew = !actions.some(({ id, how }) => id === action.id && how === action.how);
    if (isNew && actions.length < MOST_ACTIONS) actions.push(action);
  }
  return {
    top: top.map((name) => ({ name, missing: found.get(name)?.missing })),
    actions,
  };
}

async function problemsOf(open: OpenCase, scored: ScoredCase, redact: Redactor): Promise<Problem[]> {
  const { settings, graphPath } = open.project;
  const findings = await lintCase(open, scored);
  const errors = findings.filter(({ severity, code }) => severity === "error" && !SHOWN_ELSEWHERE.has(code));
  const minimums = graphPath === GRAPH_FILES.needs ? [] : minimumsOf(settings);
  const unmet = minimums.flatMap((minimum) => shortfall(scored.scores, minimum) ?? []);
  return [...scored.problems, ...unmet, ...errors].map(({ code, message, item }) => ({
    code,
    message: redact.all(message),
    ...(item !== undefined && scored.items.has(item) && { item }),
  }));
}

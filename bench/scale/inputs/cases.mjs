// Projects, in the shapes that make careless code quadratic.
import { review } from "../../cases/review.mjs";
import { generateProject, leafOf, nameOf, pathOf } from "../../graph.mjs";
import { generateHistory } from "../../history.mjs";
import * as rows from "../case-rows.mjs";
import { holds, ITEM, times } from "../checks.mjs";

const { CHANGES, EXPLAIN, REMOVE_ALL, SHOW_ALL, TOP, WALKS } = rows;
const STRENGTH = 0.0001;
const ANSWERED = 0.9;

const project =
  (shapeOf) =>
  ({ folder, n }) =>
    generateProject(folder, { items: n, ...shapeOf(n) });
const inEveryItem =
  (from, to) =>
  ({ scores, edit }) => {
    for (const name of scores.keys()) edit(pathOf(name), from, to);
  };
const reword = inEveryItem("stated", "agreed");

/** The top claim has one child, and every other item doubts it. */
function doubted({ folder, n }) {
  const made = generateProject(folder, {
    items: n,
    childrenOf: (index) => (index === 0 ? [1] : []),
    leafOf(index) {
      const leaf = leafOf(index);
      return index < 2 ? leaf : { ...leaf, keys: [...leaf.keys, `defeats: [${TOP}]`, `strength: ${STRENGTH}`] };
    },
  });
  const [top, , ...doubts] = times(n, (index) => made.scores.get(nameOf(index)));
  made.scores.set(
    TOP,
    doubts.reduce((score, answered) => score * (1 - STRENGTH * (1 - answered)), top),
  );
  return { ...made, answered: doubts.filter((score) => Math.round(1000 * score) >= 1000 * ANSWERED).length };
}

/** No review is left, the lines are in reverse order, and the top claim has a fallacy. */
function neglect({ read, write, edit }) {
  const statements = read(".dotstop.dot")
    .replaceAll(/ \[sha="\w+"\]/g, "")
    .match(/^".*\n/gm);
  write(".dotstop.dot", `digraph G {\n${statements.reverse().join("")}}\n`);
  edit(pathOf(TOP), "---\n", "---\nfallacies:\n  small:\n    description: The sample is small.\n");
}

const EXPLAIN_DOUBTS = { ...EXPLAIN, check: ({ stdout }, { n }) => holds(stdout, n, ITEM) };

export const CASES = [
  {
    size: 2000,
    stages: [
      {
        name: "tree",
        make: project(() => ({ fanout: 6 })),
        rows: [...WALKS, EXPLAIN, SHOW_ALL, REMOVE_ALL, ...rows.OTHERS],
      },
      { name: "tree-respaced", make: inEveryItem(" keeps ", "\nkeeps "), rows: [rows.COSMETIC] },
      { name: "tree-changed", make: reword, rows: CHANGES },
      {
        name: "tree-unreviewed",
        make: neglect,
        rows: [rows.LINT_FINDINGS, rows.MANAGE_LINT, rows.REVIEW, rows.DIFF_GRAPH, rows.FORMAT, rows.CONVERT],
      },
    ],
  },
  {
    size: 2000,
    stages: [
      { name: "chain", make: project(() => ({ fanout: 1 })), rows: [...WALKS, EXPLAIN] },
      { name: "chain-changed", make: reword, rows: [...CHANGES, ...rows.OTHER_CHANGES] },
    ],
  },
  {
    size: 2000,
    stages: [
      { name: "wide", make: project((n) => ({ fanout: n })), rows: [...WALKS, EXPLAIN, SHOW_ALL, REMOVE_ALL] },
      { name: "wide-changed", make: reword, rows: CHANGES },
    ],
  },
  {
    size: 2000,
    stages: [
      { name: "defeaters", make: doubted, rows: [...WALKS, EXPLAIN_DOUBTS] },
      { name: "defeaters-changed", make: reword, rows: CHANGES },
    ],
  },
  {
    // Every item is a top claim, and rests on the last one.
    size: 2000,
    stages: [
      {
        name: "roots",
        make: project((n) => ({ childrenOf: (index) => (index < n - 1 ? [n - 1] : []) })),
        rows: [rows.SCORE, rows.STATUS, rows.LINT, rows.MARKDOWN, rows.HTML, rows.EXPORT],
      },
      { name: "roots-changed", make: reword, rows: CHANGES },
    ],
  },
  {
    size: 40,
    stages: [
      {
        name: "commits",
        make: ({ folder, n }) => generateHistory(folder, { items: 300, fanout: 6, commits: n }),
        rows: [
          { command: "review", args: ["--show"], check: review.check },
          {
            command: "history",
            args: ["--since", "first", "--format", "json"],
            check: ({ stdout }, { n }) => JSON.parse(stdout).points.length < n && "commits are missing",
          },
        ],
      },
    ],
  },
];

// Rows for a generated project.
import { setTimeout as sleep } from "node:timers/promises";
import { explain } from "../cases/explain.mjs";
import { score } from "../cases/score.mjs";
import { nameOf, pathOf } from "../graph.mjs";
import { holds, ITEM } from "./checks.mjs";

export const TOP = nameOf(0);
const SECOND = nameOf(1);
const last = ({ n }) => nameOf(n - 1);
const everyItem = ({ scores }) => [...scores.keys()];
const graphHolds = (expected, pattern) => (_, input) => holds(input.read(".dotstop.dot"), expected(input), pattern);
const printsEveryItem = ({ stdout }, { n }) => holds(stdout, n, ITEM);
const writesEveryItem = (command, args, variant) => ({
  command,
  variant,
  args,
  writes: true,
  check: (_, { readAll, n }) => holds(readAll("out"), n, ITEM),
});
const edit = (name, args, check, variant) => ({ command: `manage ${name}`, variant, args, check, writes: true });
const NODE = /^"[^"]+"(?! ->)/;
const LINK = /^"\S+" -> "\S+"/;
const REVIEWED = /^"\S+" (-> "\S+" )?\[sha="\w{64}"/;

async function askForCase(printed) {
  while (printed() === "") await sleep(20);
  const { origin } = new URL(printed().trim());
  return (await fetch(`${origin}/api/case`)).text();
}

export const SCORE = { command: "score", check: score.check };
export const STATUS = {
  command: "status",
  check: ({ stdout }, { n }) => holds(stdout.replaceAll(",", ""), 1, `^${n} items`),
};
export const LINT = { command: "lint", check: ({ stdout, stderr }) => holds(stdout + stderr, 0, /: error: .*/) };
export const EXPLAIN = { command: "explain", args: [TOP, "--sensitivity"], check: explain.check };
export const HTML = writesEveryItem("publish", ["--html", "-o", "out"], "html");
export const MARKDOWN = writesEveryItem("publish", ["-o", "out"]);
export const EXPORT = writesEveryItem("export", ["--artifact", "out/case.json", "-P", "case"]);
const SERVE = {
  command: "serve",
  args: ["--port", "0", "--no-open"],
  whileRunning: askForCase,
  check: ({ answer }, { n }) => holds(answer, n, ITEM),
};

/** They walk the whole graph, so its shape matters. */
export const WALKS = [
  SCORE,
  STATUS,
  LINT,
  { ...LINT, command: "check" },
  MARKDOWN,
  HTML,
  EXPORT,
  SERVE,
  writesEveryItem("plot", ["-o", "out/case.dot"], "dot"),
  writesEveryItem("gsn-export", ["-o", "out"]),
  {
    command: "argue",
    variant: "case",
    args: ["--case", "--labellings"],
    check: ({ stdout }, { n, answered = 0 }) => holds(stdout, n - answered, ITEM),
  },
  edit("strict", [], (_, { read }) => holds(read(".dotstop.dot"), 1, `^"${TOP}" .*terms=`)),
  edit(
    "rename-item",
    [TOP, "NEW-TOP"],
    (_, { read }) => holds(read(".dotstop.dot"), 0, TOP) || holds(read(".dotstop.dot"), 1, '^"NEW-TOP" \\['),
  ),
];

export const SHOW_ALL = { command: "manage show-item", args: everyItem, check: printsEveryItem };
export const REMOVE_ALL = edit(
  "remove-item",
  (input) => everyItem(input).slice(1),
  graphHolds(() => 1, ITEM),
);
const SET_ALL = edit(
  "set-item",
  (input) => ["--links", ...everyItem(input)],
  (_, input) =>
    holds(input.read(".dotstop.dot"), input.n + input.links, REVIEWED) ||
    holds(input.git("diff", "--numstat"), 1, `^${input.n + input.links}\t`),
);

/** One shape shows their growth. */
export const OTHERS = [
  { command: "manage lint", check: ({ stderr }) => holds(stderr, 0, /^WARNING.*/) },
  { command: "manage show-link", args: [TOP, SECOND], check: ({ stdout }) => holds(stdout, 1, /=> LINKED/) },
  { command: "shell", stdin: () => "score\n", check: score.check },
  { command: "completion", args: ["bash", "--line", "surety explain "], check: printsEveryItem },
  {
    command: "explain",
    variant: "what-if",
    args: (input) => [TOP, "--what-if", `${last(input)}=0`],
    check: ({ stdout }, input) => holds(stdout, 1, last(input)),
  },
  {
    command: "score",
    variant: "dump",
    args: ["--dump", "out/scores.csv"],
    writes: true,
    check: (_, { readAll, n }) => holds(readAll("out"), n, ITEM),
  },
  edit(
    "create-item",
    ["NEW", "ONE", "items", "-p", TOP, "--text", "It holds."],
    graphHolds(({ n }) => n + 1, NODE),
  ),
  edit(
    "create-defeater",
    [TOP, "NEW-DOUBT", "--text", "It may not."],
    graphHolds(({ n }) => n + 1, NODE),
  ),
  edit(
    "create-link",
    (input) => [TOP, last(input)],
    graphHolds(({ links }) => links + 1, LINK),
  ),
  edit(
    "remove-link",
    [TOP, SECOND],
    graphHolds(({ links }) => links - 1, LINK),
  ),
  edit(
    "set-link",
    [TOP, SECOND, "--weight", "2"],
    graphHolds(() => 1, /.*weight=.*/),
  ),
  edit("add-reference", [TOP, "--path", pathOf(SECOND)], (_, { read }) => holds(read(pathOf(TOP)), 1, SECOND)),
  edit("reword", [TOP, "Reworded."], (_, { read }) => holds(read(pathOf(TOP)), 1, /^Reworded\./)),
  edit("set-score", [TOP, "0.5", "--completeness"], (_, { read }) => holds(read(pathOf(TOP)), 1, /^completeness: 0.5/)),
  edit("set", [TOP, "asil=D"], (_, { read }) => holds(read(pathOf(TOP)), 1, /^asil: D/)),
  edit(
    "remove-reference",
    (input) => [last(input), "1"],
    (_, { git }) => holds(git("diff"), 1, /^-references:/),
  ),
  edit("handover", ["first", "third", "--yes"], ({ stdout }, { git }) =>
    holds(stdout, git("ls-files", "evidence").split("\n").length - 1, ITEM),
  ),
];

export const LINT_FINDINGS = {
  command: "lint",
  exit: 2,
  check: ({ stdout }, { n, links }) => holds(stdout, n + links, /.*\[(unreviewed-item|suspect-link)\]/),
};
export const REVIEW = {
  command: "review",
  args: ["--show"],
  check: ({ stdout }, { n, links }) => holds(stdout, n + links, /^(Unreviewed item|Suspect link): .*/),
};
export const MANAGE_LINT = {
  command: "manage lint",
  check: ({ stderr }, { n, links }) => holds(stderr, n + links, /^WARNING.*/),
};

/** After a commit that reworded every item. */
export const CHANGES = [LINT_FINDINGS, REVIEW, SET_ALL, { command: "diff", args: ["HEAD~1"], check: printsEveryItem }];
export const OTHER_CHANGES = [
  STATUS,
  HTML,
  { ...LINT_FINDINGS, variant: "since", args: ["--since", "HEAD~1"] },
  { command: "lint", variant: "sarif", args: ["--format", "sarif"], exit: 2, check: printsEveryItem },
  { command: "manage diff lint", args: ["--git-rev", "HEAD~1"], check: printsEveryItem },
  {
    command: "history",
    args: ["--format", "json"],
    check({ stdout }, { scores }) {
      const [before, after] = JSON.parse(stdout).points.map((point) => point.scores[0].score);
      return !(Math.abs(before - scores.get(TOP)) < 1e-6 && after === 0) && `${TOP} moves from ${before} to ${after}`;
    },
  },
];
export const DIFF_GRAPH = { command: "manage diff graph", args: ["--git-rev", "HEAD~1"], check: printsEveryItem };
export const COSMETIC = { ...SET_ALL, command: "review", variant: "cosmetic", args: ["--cosmetic"] };
export const FORMAT = edit("format", [], (_, { read, n }) => {
  // The first item keeps its place.
  const [, ...names] = read(".dotstop.dot").match(new RegExp(NODE, "gm"));
  return !(names.length === n - 1 && names.join() === names.toSorted().join()) && "the items are not in order";
});
export const CONVERT = edit(
  "convert-fallacy",
  [TOP, "small", "NEW-DOUBT"],
  graphHolds(({ n }) => n + 1, NODE),
);
